/* Where the program and the sanitizers call this code: at the start, on a fault, and at the end. */
#include "support.h"
#include <fcntl.h>
#include <stdio.h>

/* High enough to leave the program the descriptors that it would get otherwise. */
enum { FIRST_SPARE_DESCRIPTOR = 200 };

static int report_file = STDERR_FILENO;
static bool seeks_leaks;
static long first_process;

const char *casejudge_after(const char *text, const char *start) {
  for (; *start; text++, start++)
    if (*text != *start) return NULL;
  return text;
}

static void start(int argc, char **argv, char **environment) {
  (void)argc, (void)argv;
  first_process = syscall(SYS_getpid);
  int copy = (int)syscall(SYS_fcntl, STDERR_FILENO, F_DUPFD_CLOEXEC, FIRST_SPARE_DESCRIPTOR);
  if (copy >= 0) report_file = copy;
  for (; *environment; environment++)
    if (casejudge_after(*environment, "CASEJUDGE_SEEKS_LEAKS=1")) seeks_leaks = true;
  if (seeks_leaks) casejudge_track_blocks();
}

/* Before any library's constructor, which may allocate. */
__attribute__((used, section(".preinit_array"))) static __typeof__(start) *starter = start;

/* After the program's own destructors and exit handlers. */
__attribute__((destructor(101))) static void finish(void) {
  if (!seeks_leaks) return;
  seeks_leaks = false;
  casejudge_report_leaks(report_file);
}

/* A child that ends so has only its parent's blocks, and may still share them. */
void _exit(int status) {
  if (syscall(SYS_getpid) == first_process) finish();
  for (;;) syscall(SYS_exit_group, status);
}

void _Exit(int status) {
  _exit(status);
}

/* The program may have closed or redirected standard error. */
void __asan_on_error(void) {
  syscall(SYS_dup3, report_file, STDERR_FILENO, 0);
}

void __ubsan_on_report(void) {
  __asan_on_error();
}

/* For a program that a Makefile runs as a step of its build. */
const char *__asan_default_options(void) {
  return "detect_leaks=0";
}

/* See return-traps.ts. */
void casejudge_missing_return(void) {
  __asan_on_error();
  dprintf(STDERR_FILENO, "\n: runtime error: end of a value-returning function\n");
  __sanitizer_print_stack_trace();
  seeks_leaks = false;
  _exit(1);
}
