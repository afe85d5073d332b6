/* What a running program is using, over all its processes. */
#include "launcher.h"
#include <linux/kcmp.h>

/* Reading untouched pages makes page tables and nothing resident. Below this size they are not
   held against anyone. */
enum { FREE_PAGE_TABLES_KIB = 16384 };

struct sample {
  pid_t task; /* a living thread; the first one may have ended */
  pid_t parent;
  int64_t threads, resident_kib, tables_kib;
  bool busy;
};

static void sample_thread(pid_t task, struct sample *sample) {
  char status[STATUS_SIZE];
  if (!read_proc(task, "status", status, sizeof status)) return;
  /* Running, waiting for a core, or waiting for the disk. */
  sample->busy |= strstr(status, "\nState:\tR") || strstr(status, "\nState:\tD");
  if (sample->resident_kib) return;
  sample->task = task;
  sample->parent = (pid_t)number_after(status, "\nPPid:");
  sample->threads = number_after(status, "\nThreads:");
  sample->resident_kib = number_after(status, "\nVmRSS:") + number_after(status, "\nVmSwap:");
  int64_t tables_kib = number_after(status, "\nVmPTE:");
  sample->tables_kib = tables_kib > FREE_PAGE_TABLES_KIB ? tables_kib : 0;
}

static bool is_complete(const struct sample *sample) {
  return sample->busy && sample->resident_kib;
}

/* Other threads are read only while something is unknown. */
static struct sample sample_process(pid_t process) {
  struct sample sample = {0};
  sample_thread(process, &sample);
  if (sample.threads <= 1 || is_complete(&sample)) return sample;
  struct id_list threads;
  list_threads(process, &threads);
  for (size_t index = 0; index < threads.count && !is_complete(&sample); index++)
    sample_thread(threads.ids[index], &sample);
  return sample;
}

/* As a child does between vfork and exec. Containers may bar kcmp; equal sizes must then do. */
static bool shares_memory_with_parent(const struct sample *child) {
  long order = syscall(SYS_kcmp, child->task, child->parent, KCMP_VM, 0, 0);
  if (order >= 0) return order == 0;
  return sample_process(child->parent).resident_kib == child->resident_kib;
}

/* Counts a page once, however many of the processes share it. This takes the kernel much longer. */
static int64_t proportional_memory_kib(const struct id_list *processes) {
  int64_t total_kib = 0;
  for (size_t index = 0; index < processes->count; index++) {
    struct sample sample = sample_process(processes->ids[index]);
    char text[STATUS_SIZE];
    if (!sample.resident_kib || shares_memory_with_parent(&sample)) continue;
    if (read_proc(sample.task, "smaps_rollup", text, sizeof text))
      total_kib += number_after(text, "\nPss:") + number_after(text, "\nSwapPss:");
    else
      total_kib += sample_process(processes->ids[index]).resident_kib;
    total_kib += sample.tables_kib;
  }
  return total_kib;
}

struct cpu_time {
  int64_t own_us, children_us;
};

static struct cpu_time cpu_time_of(pid_t process) {
  char stat[1024];
  long long user, system, children_user, children_system;
  /* The name, in brackets, may hold anything. Eleven fields lie between it and the times. */
  const char *fields = read_proc(process, "stat", stat, sizeof stat) ? strrchr(stat, ')') : NULL;
  if (!fields || sscanf(fields, ") %*c %*s %*s %*s %*s %*s %*s %*s %*s %*s %*s %lld %lld %lld %lld",
                        &user, &system, &children_user, &children_system) != 4)
    return (struct cpu_time){0};
  int64_t tick_us = 1000000 / sysconf(_SC_CLK_TCK);
  return (struct cpu_time){(user + system) * tick_us, (children_user + children_system) * tick_us};
}

struct usage measure_usage(const struct run *run) {
  struct id_list processes;
  list_processes(run, &processes);
  struct usage usage = {.processes = processes.count};
  /* The kernel adds an ended child's time to its parent's, unless that ignores SIGCHLD. Such a
     parent is traced, and the launcher counts its children itself. Neither sum counts any twice. */
  int64_t by_parents_us = run->reaped_cpu_us, by_tracing_us = run->traced_cpu_us;
  for (size_t index = 0; index < processes.count; index++) {
    struct cpu_time time = cpu_time_of(processes.ids[index]);
    struct sample sample = sample_process(processes.ids[index]);
    bool is_alive = sample.resident_kib > 0;
    by_parents_us += time.own_us + time.children_us;
    if (is_alive) by_tracing_us += time.own_us;
    usage.memory_kib += sample.resident_kib + sample.tables_kib;
    usage.busy |= sample.busy;
  }
  usage.cpu_us = larger(by_parents_us, by_tracing_us);
  /* The shares shift when a process starts or ends during a reading, so an excess must last. */
  enum { READINGS = 3 };
  for (int reading = 0; reading < READINGS && processes.count > 1; reading++)
    if (usage.memory_kib > run->request->memory_kib)
      usage.memory_kib = proportional_memory_kib(&processes);
  return usage;
}

int count_threads(const struct run *run) {
  struct id_list processes;
  list_processes(run, &processes);
  int count = 0;
  for (size_t index = 0; index < processes.count; index++) {
    char status[STATUS_SIZE];
    read_proc(processes.ids[index], "status", status, sizeof status);
    count += (int)number_after(status, "\nThreads:");
  }
  return count;
}

/* Whether the other side of an interactive run is at work, or the judge, which carries the
   messages between them. */
bool partner_is_busy(pid_t launcher) {
  struct sample judge = {0};
  sample_thread(getppid(), &judge);
  if (judge.busy) return true;
  struct id_list processes;
  list_descendants(launcher, &processes);
  for (size_t index = 0; index < processes.count; index++)
    if (sample_process(processes.ids[index]).busy) return true;
  return false;
}
