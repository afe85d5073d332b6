/* A request is a series of NUL-terminated fields, each a letter and a value, and then an empty
   field. An empty field alone asks to stop the running program, and is ignored if that has ended.
 */
#include "launcher.h"

int from_judge;
static char buffer[1 << 19];
static size_t filled, consumed;

static char *next_field(void) {
  for (;;) {
    char *start = buffer + consumed, *end = memchr(start, 0, filled - consumed);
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
  return true;
}

static bool store(struct request *request, char key, char *value) {
  int64_t number = atoll(value);
  switch (key) {
    case 'a':
      return append(&request->argv, value);
    case 'e':
      return append(&request->env, value);
    case 'r':
      return append(&request->readable, value);
    case 'x':
      return append(&request->runnable, value);
    case 'n':
      return append(&request->series, value);
    case 'd':
      request->folder = value;
      return true;
    case 'i':
      request->input = value;
      return true;
    case 'o':
      request->output_pipe = value;
      return true;
    case 'C':
      request->cpu_ms = number;
      return true;
    case 'I':
      request->idle_ms = number;
      return true;
    case 'W':
      request->wall_ms = number;
      return true;
    case 'M':
      request->memory_kib = number;
      return true;
    case 'S':
      request->stack_kib = number;
      return true;
    case 'O':
      request->output_bytes = number;
      return true;
    case 'F':
      request->file_bytes = number;
      return true;
    case 'D':
      request->disk_bytes = number;
      return true;
    case 'P':
      request->may_fork = number;
      return true;
    case 'X':
      request->wipe_folder = number;
      return true;
    case 'T':
      request->partner = number;
      return true;
    default:
      return false;
  }
}

bool read_request(struct request *request) {
  memmove(buffer, buffer + consumed, filled - consumed);
  filled -= consumed;
  consumed = 0;
  memset(request, 0, sizeof *request);
  for (char *field; (field = next_field());) {
    if (*field && !store(request, *field, field + 1)) return false;
    if (!*field && request->argv.count > 0) return request->folder != NULL;
  }
  return false;
}

bool stop_is_queued(void) {
  return filled > consumed;
}
