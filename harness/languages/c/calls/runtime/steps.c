/* Takes the steps of one case, as protocol.ts describes. script.ts writes them as operations on
 * numbered cells, and the generated sites make the calls. The linker starts here, not at main. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "runtime.h"

enum { MOST_SENTENCE_PARTS = 8, FIRST_CONSTRUCTOR = 101 };

/* The places in a step, and in each operation after its name. */
enum { STEP_IS_CHECKED, STEP_OPERATIONS, STEP_RESULT, STEP_IN_PLACE };
enum { CALL_SITE = 1, CALL_RESULT, CALL_ARGUMENTS, CALL_SUBJECT, CALL_GIVEN, CALL_IS_IMPLIED };

/* Absent from a build that only finds out whether the submission compiles by itself. */
extern const casejudge_site casejudge_sites[] __attribute__((weak));

static casejudge_cell *cells;
static unsigned cell_count;
const char *casejudge_subject = "";
/* As "a list and a string". */
static const char *given_kinds = "";
static int real_input, real_output;

/* exceptions.cpp replaces these two in C++. */
__attribute__((weak)) int casejudge_guard(void (*body)(void *), void *argument) {
  body(argument);
  return 1;
}

__attribute__((weak)) void casejudge_flush_streams(void) {
}

static void redirect(int stream, int to) {
  casejudge_flush_streams();
  fflush(stdout);
  dup2(to, stream);
}

static int nothing(void) {
  static FILE *device;
  if (!device) device = fopen("/dev/null", "r+");
  return device ? fileno(device) : -1;
}

/* The constructors of C++ globals run before main, and may print or read. */
__attribute__((constructor(FIRST_CONSTRUCTOR))) static void shut_streams(void) {
  casejudge_open_replies();
  real_input = dup(STDIN_FILENO);
  real_output = dup(STDOUT_FILENO);
  dup2(nothing(), STDIN_FILENO);
  dup2(nothing(), STDOUT_FILENO);
}

/* By exit, since a search for leaks runs there. What destructors print belongs to no step. */
__attribute__((noreturn)) static void finish(int destroys_objects) {
  redirect(STDOUT_FILENO, nothing());
  for (unsigned index = cell_count; destroys_objects && index-- > 0;) {
    if (cells[index].destroy) cells[index].destroy(cells[index].object);
  }
  exit(0);
}

void casejudge_unfit(const char *first, ...) {
  const char *parts[MOST_SENTENCE_PARTS] = {first};
  va_list rest;
  va_start(rest, first);
  for (int index = 0; parts[index]; index++) parts[index + 1] = va_arg(rest, const char *);
  va_end(rest);
  casejudge_reply_unfit(parts);
  finish(0);
}

static const char *kind_of(const casejudge_value *value) {
  switch (value->kind) {
    case 'n':
      return "null";
    case 'b':
      return "a boolean";
    case 'i':
      return "a whole number";
    case 'f':
      return "a number with a point";
    case 's':
      return "a string";
    case 'l':
      return "a list";
    case 't':
      return "a tuple";
    case 'e':
      return "a set";
    case 'm':
      return "a map";
    default:
      return value->content;
  }
}

void casejudge_misfit(const casejudge_value *given, const char *taken) {
  casejudge_unfit(casejudge_subject, ", but is given ", kind_of(given), " where it takes ", taken,
                  ".", NULL);
}

void casejudge_given(const char *what) {
  casejudge_unfit(casejudge_subject, ", but is given ", what, ".", NULL);
}

void casejudge_refuse_arguments(void) {
  casejudge_given(given_kinds);
}

void casejudge_refuse(const char *reason) {
  casejudge_unfit(casejudge_subject, ", but ", reason, ".", NULL);
}

void casejudge_refuse_case(const char *sentence) {
  casejudge_unfit(sentence, NULL);
}

casejudge_cell *casejudge_cell_at(const casejudge_value *number) {
  return &cells[casejudge_small_number(number)];
}

/* Gives 0 if the submission threw. */
static int call(const casejudge_value *parts) {
  const casejudge_value *numbers = &parts[CALL_ARGUMENTS];
  casejudge_call call = {casejudge_allocate(numbers->size * sizeof(casejudge_cell *)),
                         casejudge_cell_at(&parts[CALL_RESULT])};
  for (unsigned index = 0; index < numbers->size; index++) {
    call.arguments[index] = casejudge_cell_at(&casejudge_items(numbers)[index]);
  }
  casejudge_subject = parts[CALL_SUBJECT].content;
  given_kinds = parts[CALL_GIVEN].content;
  int is_implied = casejudge_small_number(&parts[CALL_IS_IMPLIED]);
  if (is_implied) redirect(STDOUT_FILENO, nothing());
  int ended = casejudge_guard(casejudge_sites[casejudge_small_number(&parts[CALL_SITE])], &call);
  if (is_implied) redirect(STDOUT_FILENO, real_output);
  if (is_implied && !ended) casejudge_refuse("that constructor threw an exception");
  return ended;
}

/* Gives 0 if the submission threw. */
static int perform(const casejudge_value *parts) {
  if (casejudge_has_text(parts, "call")) return call(parts);
  if (casejudge_has_text(parts, "length")) casejudge_measure(parts);
  if (casejudge_has_text(parts, "resize")) casejudge_resize(parts);
  if (casejudge_has_text(parts, "rowLengths")) {
    casejudge_list_row_lengths(casejudge_cell_at(&parts[1]),
                               casejudge_current(casejudge_cell_at(&parts[2])));
  }
  if (casejudge_has_text(parts, "variable")) casejudge_cell_at(&parts[1])->is_variable = 1;
  if (casejudge_has_text(parts, "room")) {
    unsigned room = (unsigned)casejudge_small_number(&parts[2]);
    casejudge_cell_at(&parts[1])->value = (casejudge_value){'r', room, "an empty array"};
  }
  if (casejudge_has_text(parts, "code")) {
    /* It replies to its own steps. */
    casejudge_site site = casejudge_sites[casejudge_small_number(&parts[1])];
    if (!casejudge_guard(site, NULL)) casejudge_reply_thrown();
    finish(0);
  }
  if (casejudge_has_text(parts, "stop")) {
    casejudge_reply_line(parts[1].content);
    finish(1);
  }
  return 1;
}

static void take(const casejudge_value *step) {
  const casejudge_value *operations = &step[STEP_OPERATIONS];
  int is_checked = casejudge_small_number(&step[STEP_IS_CHECKED]);
  for (unsigned index = 0; index < operations->size; index++) {
    if (perform(casejudge_items(&casejudge_items(operations)[index]))) continue;
    casejudge_reply_thrown();
    if (is_checked) return;
    finish(1);
  }
  if (!is_checked) {
    casejudge_reply_line("{\"returned\":null}");
    return;
  }
  const casejudge_value *in_place = &step[STEP_IN_PLACE];
  casejudge_reply_values(
      casejudge_current(casejudge_cell_at(&step[STEP_RESULT])),
      in_place->kind == 'n' ? NULL : casejudge_current(casejudge_cell_at(in_place)));
}

int __wrap_main(void);

int __wrap_main(void) {
  casejudge_value request = casejudge_read_request();
  const casejudge_value *literals = &casejudge_items(&request)[0];
  const casejudge_value *steps = &casejudge_items(&request)[1];
  cell_count = literals->size;
  cells = casejudge_allocate(cell_count * sizeof *cells);
  for (unsigned index = 0; index < cell_count; index++) {
    cells[index].value = casejudge_items(literals)[index];
  }
  redirect(STDOUT_FILENO, real_output);
  redirect(STDIN_FILENO, real_input);
  clearerr(stdin);
  casejudge_reply_line("{\"ready\":true}");
  for (unsigned index = 0; index < steps->size; index++) {
    take(casejudge_items(&casejudge_items(steps)[index]));
  }
  finish(1);
}
