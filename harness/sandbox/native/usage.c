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

struct tree_walk {
  task_visitor *visit;
  void *context;
  int count;
};

static void visit_children(pid_t task, void *context) {
  struct tree_walk *walk = context;
  char name[40], text[2048], *cursor = text;
  snprintf(name, sizeof name, "task/%d/children", task);
  if (!read_proc(text, sizeof text, task, name)) return;
  for (long child; (child = strtol(cursor, &cursor, 10)) > 0 && *cursor == ' ' &&
                   walk->count++ <= 2 * MAX_PROCESSES;) {
    walk->visit((pid_t)child, walk->context);
    for_each_task((pid_t)child, visit_children, walk);
  }
}

/* Orphans become the launcher's children, so a walk starts there. It finds none on a kernel that
 * lists no children. */
static bool visit_descendants(pid_t launcher, task_visitor *visit, void *context) {
  struct tree_walk walk = {visit, context, 0};
  for_each_task(launcher, visit_children, &walk);
  return walk.count > 0;
}

void for_each_process(const struct run *run, task_visitor *visit, void *context) {
  if (!run->request->may_fork || !visit_descendants(getpid(), visit, context))
    visit(run->pid, context);
}

static int64_t field(const char *status, const char *label) {
  const char *found = strstr(status, label);
  return found ? atoll(found + strlen(label)) : 0;
}

struct process_sample {
  int64_t memory_kib, threads;
  bool busy;
};

/* Other threads are read only while something is unknown: the first one may sleep, or have ended.
 */
static void sample_task(pid_t task, void *context) {
  struct process_sample *sample = context;
  char status[8192];
  if ((sample->busy && sample->memory_kib) || !read_proc(status, sizeof status, task, "status"))
    return;
  /* Running, waiting for a core, or waiting for the disk. */
  sample->busy |= strstr(status, "\nState:\tR") || strstr(status, "\nState:\tD");
  if (sample->memory_kib) return;
  sample->threads = field(status, "\nThreads:");
  sample->memory_kib = field(status, "\nVmRSS:") + field(status, "\nVmSwap:");
  /* Reading untouched pages makes page tables and nothing resident. Small tables are not held
   * against anyone. */
  int64_t tables_kib = field(status, "\nVmPTE:");
  if (tables_kib > 16384) sample->memory_kib += tables_kib;
}

static int64_t cpu_ms(pid_t process) {
  char stat[1024];
  long long user, system, children_user, children_system;
  const char *fields = read_proc(stat, sizeof stat, process, "stat") ? strrchr(stat, ')') : NULL;
  if (!fields || sscanf(fields, ") %*c %*s %*s %*s %*s %*s %*s %*s %*s %*s %*s %lld %lld %lld %lld",
                        &user, &system, &children_user, &children_system) != 4)
    return 0;
  return (user + system + children_user + children_system) * 1000 / sysconf(_SC_CLK_TCK);
}

static void add_process(pid_t process, void *context) {
  struct usage *usage = context;
  struct process_sample sample = {0};
  sample_task(process, &sample);
  if (sample.threads > 1 && !(sample.busy && sample.memory_kib))
    for_each_task(process, sample_task, &sample);
  usage->processes++;
  usage->memory_kib += sample.memory_kib;
  usage->busy |= sample.busy;
  usage->cpu_ms += cpu_ms(process);
}

struct usage measure_usage(const struct run *run) {
  struct usage usage = {0};
  for_each_process(run, add_process, &usage);
  return usage;
}

static void add_threads(pid_t process, void *count) {
  char status[8192];
  if (read_proc(status, sizeof status, process, "status"))
    *(int *)count += (int)field(status, "\nThreads:");
}

int count_threads(const struct run *run) {
  int count = 0;
  for_each_process(run, add_threads, &count);
  return count;
}

bool partner_is_busy(pid_t launcher) {
  struct usage usage = {0};
  struct process_sample judge = {0};
  visit_descendants(launcher, add_process, &usage);
  sample_task(getppid(), &judge);
  return usage.busy || judge.busy;
}
