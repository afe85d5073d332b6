/* The gate's answers about threads, processes and signals. */
#include "gate.h"

/* Counting the living is slow, and needless until that many have been started. */
int start_thread(struct run *run) {
  if (++run->threads_made < MAX_THREADS || count_threads(run) < MAX_THREADS) return PROCEED;
  return refuse(run, REFUSED_MORE_THREADS, EAGAIN);
}

int start_process(struct run *run) {
  if (!run->request->may_fork) return refuse(run, REFUSED_PROCESS, EPERM);
  if (++run->processes_made < MAX_PROCESSES) return PROCEED;
  struct id_list processes;
  list_processes(run, &processes);
  return processes.count < MAX_PROCESSES ? PROCEED : refuse(run, REFUSED_MORE_PROCESSES, EAGAIN);
}

static bool lies_outside_runnable(const struct request *request, const struct call *call) {
  char path[PATH_MAX];
  int file = read_path(call->task, call->args[0], path) ? locate(call->task, AT_FDCWD, path) : -1;
  if (file < 0) return false;
  bool is_runnable = false;
  for (size_t index = 0; index < request->runnable.count; index++)
    is_runnable |= lies_within(file, request->runnable.items[index]);
  close(file);
  return !is_runnable;
}

/* Landlock decides. The gate only notes what it will refuse. */
int start_program(struct run *run, const struct call *call) {
  if (!run->handed_over) {
    run->handed_over = true;
    start_tracing(call->task);
  } else if (!run->request->may_fork && lies_outside_runnable(run->request, call)) {
    run->refusals |= REFUSED_PROGRAM;
  }
  return PROCEED;
}

/* The kernel allows only groups of the same session. */
int set_group(struct run *run, pid_t group) {
  if (!run->request->may_fork || group == getpid()) return -EPERM;
  run->made_groups |= run->handed_over;
  return PROCEED;
}

/* `target` is as for kill: a task, 0 for the caller's group, -1 for all, or minus a group. */
static bool may_signal(const struct run *run, const struct call *call, pid_t target) {
  if (target == call->task) return true;
  if (!run->request->may_fork) return target == run->pid;
  if (target >= 0) return target == 0 || belongs_to_run(target);
  return target != -1 && target != INT32_MIN && group_belongs_to_run(-target);
}

int send_signal(struct run *run, const struct call *call, pid_t target) {
  if (may_signal(run, call, target)) return PROCEED;
  bool is_gone = kill(target, 0) < 0 && errno == ESRCH;
  return is_gone ? -ESRCH : refuse(run, REFUSED_SIGNAL, EPERM);
}

/* tracer.c says why these processes are traced. */
int set_handler(struct run *run, const struct call *call) {
  struct {
    void (*handler)(int);
    unsigned long flags;
  } action;
  if (!read_memory(call->task, call->args[1], &action, sizeof action)) return PROCEED;
  bool is_handled = action.handler != SIG_DFL && action.handler != SIG_IGN;
  bool interrupts = is_handled && !(action.flags & SA_RESTART);
  bool drops_children =
      (int)call->args[0] == SIGCHLD && (action.handler == SIG_IGN || action.flags & SA_NOCLDWAIT);
  if (interrupts || drops_children) keep_tracing(run, call->task);
  return PROCEED;
}
