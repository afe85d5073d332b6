/* A read by one thread does not show that the program is waiting: Node reads ahead on a helper
   thread while its main thread is still printing. So a read is held until every other thread is
   asleep, and the place of a cut never depends on which thread was quicker. */
#include "terminal.h"
#include <poll.h>

struct snapshot {
  const struct held_reads *held;
  bool is_busy;
  int64_t tasks, context_switches;
};

static bool is_held(const struct held_reads *held, pid_t task) {
  for (size_t index = 0; index < held->count; index++)
    if (held->items[index].task == task) return true;
  return false;
}

static void add_task(pid_t task, struct snapshot *snapshot) {
  static const char SWITCHES[] = "\nvoluntary_ctxt_switches:";
  char status[8192];
  if (snapshot->is_busy || is_held(snapshot->held, task)) return;
  snapshot->is_busy = !read_proc(task, "status", status, sizeof status) ||
                      strstr(status, "\nState:\tR") || strstr(status, "\nState:\tD") ||
                      strstr(status, "\nState:\tt"); /* t: it waits for the tracer */
  if (snapshot->is_busy) return;
  const char *switches = strstr(status, SWITCHES);
  snapshot->tasks++;
  if (switches) snapshot->context_switches += atoll(switches + strlen(SWITCHES));
}

static struct snapshot take_snapshot(const struct run *run, const struct held_reads *held) {
  struct snapshot snapshot = {.held = held};
  struct id_list processes, threads;
  list_processes(run, &processes);
  for (size_t process = 0; process < processes.count; process++) {
    list_threads(processes.ids[process], &threads);
    for (size_t index = 0; index < threads.count; index++) add_task(threads.ids[index], &snapshot);
  }
  return snapshot;
}

/* An event loop sleeps with the time to its next timer as the timeout of its call. */
static bool has_timer_within(pid_t main_thread, int64_t patience_ms) {
  char text[256];
  long call;
  unsigned long long timeout;
  if (!read_proc(main_thread, "syscall", text, sizeof text) ||
      sscanf(text, "%ld %*x %*x %*x %llx", &call, &timeout) != 2)
    return false;
  bool is_event_loop = call == SYS_epoll_pwait;
#ifdef SYS_epoll_wait
  is_event_loop |= call == SYS_epoll_wait;
#endif
  return is_event_loop && (int)timeout >= 0 && (int)timeout < patience_ms;
}

bool is_at_rest(const struct run *run, const struct held_reads *held, int64_t patience_ms,
                bool *waits_for_timer) {
  if (run->threads_made == 0 && run->processes_made == 0) return true;
  struct snapshot before = take_snapshot(run, held);
  if (before.is_busy) return false;
  *waits_for_timer = has_timer_within(run->pid, patience_ms);
  /* A thread at the gate looks asleep, and goes on as soon as it is answered. */
  struct pollfd unanswered = {gate, POLLIN, 0};
  if (*waits_for_timer || poll(&unanswered, 1, 0) != 0) return false;
  /* Threads are read in turn, so only a second look shows that none woke another meanwhile. */
  struct snapshot after = take_snapshot(run, held);
  return !after.is_busy && after.tasks == before.tasks &&
         after.context_switches == before.context_switches;
}
