/* Reads the judge's requests. A request is a list of NUL-terminated fields "name=value", closed by
   an empty field. An empty field alone asks to stop the running program, and is ignored if that
   has already ended. */
#include "launcher.h"
#include <stddef.h>

enum field_kind { LIST, TEXT, NUMBER };

struct field {
  const char *prefix;
  enum field_kind kind;
  size_t offset;
};

#define FIELD(name, kind) \
  { #name "=", kind, offsetof(struct request, name) }

static const struct field FIELDS[] = {
    FIELD(argv, LIST),           FIELD(env, LIST),
    FIELD(readable, LIST),       FIELD(runnable, LIST),
    FIELD(file_names, LIST),     FIELD(file_sources, LIST),
    FIELD(collect, LIST),        FIELD(executable, TEXT),
    FIELD(folder, TEXT),         FIELD(input, TEXT),
    FIELD(output_pipe, TEXT),    FIELD(cpu_ms, NUMBER),
    FIELD(idle_ms, NUMBER),      FIELD(wall_ms, NUMBER),
    FIELD(memory_kib, NUMBER),   FIELD(stack_kib, NUMBER),
    FIELD(output_bytes, NUMBER), FIELD(file_bytes, NUMBER),
    FIELD(disk_bytes, NUMBER),   FIELD(may_fork, NUMBER),
    FIELD(wipe_folder, NUMBER),  FIELD(keep_stderr, NUMBER),
    FIELD(partner, NUMBER),      FIELD(by_words, NUMBER),
    FIELD(max_portions, NUMBER), FIELD(enter_at, NUMBER),
    FIELD(step_file, TEXT),      FIELD(step_output_bytes, NUMBER),
    FIELD(step_cpu_ms, NUMBER),  FIELD(start_up_cpu_ms, NUMBER),
    FIELD(step_idle_ms, NUMBER),
};

int from_judge;
static char buffer[MAX_REQUEST_BYTES];
static size_t filled, consumed;

static char *next_field(void) {
  for (;;) {
    char *start = buffer + consumed;
    char *end = memchr(start, 0, filled - consumed);
    if (end) {
      consumed = (size_t)(end - buffer) + 1;
      return start;
    }
    ssize_t got = read(from_judge, buffer + filled, sizeof buffer - filled);
    if (got <= 0) return NULL;
    filled += (size_t)got;
  }
}

static bool append(struct list *list, char *item) {
  if (list->count == MAX_LIST) return false;
  list->items[list->count++] = item;
  list->items[list->count] = NULL;
  return true;
}

static bool store(struct request *request, char *text) {
  for (const struct field *field = FIELDS; field < FIELDS + COUNT(FIELDS); field++) {
    if (!starts_with(text, field->prefix)) continue;
    char *value = text + strlen(field->prefix);
    void *member = (char *)request + field->offset;
    if (field->kind == LIST) return append(member, value);
    if (field->kind == TEXT) *(const char **)member = value;
    if (field->kind == NUMBER) *(int64_t *)member = atoll(value);
    return true;
  }
  return false;
}

/* Clearing the lists whole would make their pages resident, and a new process starts with the
   launcher's peak of memory. */
static void clear(struct request *request) {
  for (const struct field *field = FIELDS; field < FIELDS + COUNT(FIELDS); field++) {
    void *member = (char *)request + field->offset;
    if (field->kind == LIST) ((struct list *)member)->count = 0;
    if (field->kind == LIST) ((struct list *)member)->items[0] = NULL;
    if (field->kind == TEXT) *(const char **)member = NULL;
    if (field->kind == NUMBER) *(int64_t *)member = 0;
  }
}

bool read_request(struct request *request) {
  memmove(buffer, buffer + consumed, filled - consumed);
  filled -= consumed;
  consumed = 0;
  clear(request);
  for (char *field; (field = next_field());) {
    if (*field && !store(request, field)) return false;
    if (!*field && request->argv.count > 0)
      return request->executable && request->folder &&
             request->file_names.count == request->file_sources.count;
  }
  return false;
}

bool stop_is_queued(void) {
  return filled > consumed;
}
