/* What a running program is using, read from /proc. */
#include "launcher.h"
#include <dirent.h>

static bool read_proc(char *text, size_t size, pid_t task, const char *name) {
  char path[64];
  snprintf(path, sizeof path, "/proc/%d/%s", task, name);
  int file = open(path, O_RDONLY | O_CLOEXEC);
  if (file < 0) return false;
  ssize_t got = read(file, text, size - 1);
  close(file);
  text[got > 0 ? got : 0] = 0;
  return got > 0;
}

void for_each_task(pid_t process, task_visitor *visit, void *context) {
  char path[32];
  snprintf(path, sizeof path, "/proc/%d/task", process);
  DIR *tasks = opendir(path);
  if (!tasks) return;
  for (struct dirent *entry; (entry = readdir(tasks));)
    if (entry->d_name[0] != '.') visit(atoi(entry->d_name), context);
  closedir(tasks);
}

void for_each_child(pid_t task, task_visitor *visit, void *context) {
  char name[40], text[2048], *cursor = text;
  snprintf(name, sizeof name, "task/%d/children", task);
  if (!read_proc(text, sizeof text, task, name)) return;
  for (long child; (child = strtol(cursor, &cursor, 10)) > 0 && *cursor == ' ';) visit((pid_t)child, context);
}

static int64_t field(const char *status, const char *label) {
  const char *found = strstr(status, label);
  return found ? atoll(found + strlen(label)) : 0;
}

struct process_sample { int64_t memory_kib, threads; bool busy; };

/* Other threads are read only while something is unknown: the first one may sleep, or have ended. */
static void sample_task(pid_t task, void *context) {
  struct process_sample *sample = context;
  char status[8192];
  if ((sample->busy && sample->memory_kib) || !read_proc(status, sizeof status, task, "status")) return;
  /* Running, waiting for a core, or waiting for the disk. */
  sample->busy |= strstr(status, "\nState:\tR") || strstr(status, "\nState:\tD");
  if (sample->memory_kib) return;
  sample->threads = field(status, "\nThreads:");
  sample->memory_kib = field(status, "\nVmRSS:") + field(status, "\nVmSwap:");
  /* Reading untouched pages makes page tables and nothing resident. Small tables are not held against anyone. */
  int64_t tables_kib = field(status, "\nVmPTE:");
  if (tables_kib > 16384) sample->memory_kib += tables_kib;
}

static int64_t cpu_ms(pid_t process) {
  char stat[1024];
  long long user, system, children_user, children_system;
  const char *fields = read_proc(stat, sizeof stat, process, "stat") ? strrchr(stat, ')') : NULL;
  if (!fields || sscanf(fields, ") %*c %*s %*s %*s %*s %*s %*s %*s %*s %*s %*s %lld %lld %lld %lld", &user, &system,
                        &children_user, &children_system) != 4)
    return 0;
  return (user + system + children_user + children_system) * 1000 / sysconf(_SC_CLK_TCK);
}

static void add_process(pid_t process, struct usage *usage) {
  struct process_sample sample = {0};
  sample_task(process, &sample);
  if (sample.threads > 1 && !(sample.busy && sample.memory_kib)) for_each_task(process, sample_task, &sample);
  usage->processes++;
  usage->threads += (int)sample.threads;
  usage->memory_kib += sample.memory_kib;
  usage->busy |= sample.busy;
  usage->cpu_ms += cpu_ms(process);
}

static void add_tree(pid_t process, void *usage);
static void add_children(pid_t task, void *usage) { for_each_child(task, add_tree, usage); }

static void add_tree(pid_t process, void *context) {
  struct usage *usage = context;
  if (usage->processes > MAX_PROCESSES) return;
  add_process(process, usage);
  for_each_task(process, add_children, usage);
}

struct usage measure_usage(pid_t process, bool with_descendants) {
  struct usage usage = {0};
  /* Orphans become the launcher's children, so the walk starts there. */
  if (with_descendants) add_children(getpid(), &usage);
  if (usage.processes == 0) add_process(process, &usage);
  return usage;
}

bool partner_is_busy(pid_t launcher) {
  struct usage usage = {0};
  struct process_sample judge = {0};
  add_children(launcher, &usage);
  sample_task(getppid(), &judge);
  return usage.busy || judge.busy;
}
