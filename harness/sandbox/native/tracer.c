/* Uses ptrace for what the gate cannot do. Every program is traced up to its entry point, for
   repeatable.c. It is traced further, with all that it starts, only if it needs to be:
   - A signal interrupts a call that waits at the gate. If the handler lacks SA_RESTART, a call that
     never fails with EINTR elsewhere, such as fork, would do so. The tracer restarts it.
   - The CPU time of a child whose parent ignores SIGCHLD would be lost.
   Others are let go, since even an ignored signal can cut short a traced program's write. */
#include "filter.h"
#include <sys/ptrace.h>
#include <sys/user.h>

bool has_traced;

#ifdef __x86_64__

/* The kernel's own results for an interrupted call: to restart if SA_RESTART is set, or always. */
enum { RESTART_IF_ASKED = -512, RESTART_ALWAYS = -513 };

bool start_tracing(pid_t task) {
  long options = PTRACE_O_TRACEEXEC | PTRACE_O_TRACECLONE | PTRACE_O_TRACEFORK |
                 PTRACE_O_TRACEVFORK | PTRACE_O_EXITKILL;
  bool is_started = ptrace(PTRACE_SEIZE, task, NULL, options) == 0;
  has_traced |= is_started;
  return is_started;
}

/* Gives 0 where there is no such file. */
static mode_t type_of(pid_t task, int folder, uint64_t path_address) {
  char path[PATH_MAX] = "";
  if (path_address) read_path(task, path_address, path);
  int file = locate(task, folder, path);
  struct stat status;
  mode_t type = fstat(file, &status) == 0 ? status.st_mode & S_IFMT : 0;
  close_keeping_errno(file);
  return type;
}

/* Such a call may have passed the gate, and a signal rightly interrupts it. */
static bool may_wait_by_itself(pid_t task, long call_number, const uint64_t arguments[6]) {
  switch (call_number) {
    case SYS_read:
    case SYS_readv:
      return type_of(task, (int)arguments[0], 0) != S_IFREG;
    case SYS_openat:
      return type_of(task, (int)arguments[0], arguments[1]) == S_IFIFO;
    case SYS_open:
    case SYS_creat:
      return type_of(task, AT_FDCWD, arguments[0]) == S_IFIFO;
    default:
      return false;
  }
}

static void restart_if_at_gate(pid_t task) {
  struct user_regs_struct state;
  if (ptrace(PTRACE_GETREGS, task, NULL, &state) < 0 || (long)state.rax != RESTART_IF_ASKED) return;
  long call_number = (long)state.orig_rax;
  uint64_t arguments[] = {state.rdi, state.rsi, state.rdx, state.r10, state.r8, state.r9};
  if (!waits_at_gate(call_number, arguments) || may_wait_by_itself(task, call_number, arguments))
    return;
  state.rax = (unsigned long)RESTART_ALWAYS;
  ptrace(PTRACE_SETREGS, task, NULL, &state);
}

#else /* The registers of other processors are not provided for. */

bool start_tracing(pid_t task) {
  (void)task;
  return false;
}

static void restart_if_at_gate(pid_t task) {
  (void)task;
}

#endif

/* Handlers belong to the whole process. A thread may start another until it is traced itself. */
void keep_tracing(struct run *run, pid_t task) {
  run->stays_traced = true;
  for (bool found_more = true; found_more;) {
    struct id_list threads;
    list_threads(task, &threads);
    found_more = false;
    for (size_t index = 0; index < threads.count; index++)
      found_more |= start_tracing(threads.ids[index]);
  }
}

static bool is_stop_signal(int signal) {
  return signal == SIGSTOP || signal == SIGTSTP || signal == SIGTTIN || signal == SIGTTOU;
}

/* `status` holds the signal in its low byte, and above that the ptrace event, if it is one. */
void resume_traced(struct run *run, pid_t task, int status) {
  int signal = status & 0xff, event = status >> 8;
  if (event == PTRACE_EVENT_STOP && is_stop_signal(signal)) {
    ptrace(PTRACE_LISTEN, task, NULL, NULL); /* it stays stopped until SIGCONT */
  } else if (event) {
    if (event == PTRACE_EVENT_EXEC) prepare_new_image(run, task);
    ptrace(PTRACE_CONT, task, NULL, NULL);
  } else if (signal == SIGTRAP && pass_entry_point(run, task)) {
    ptrace(run->stays_traced ? PTRACE_CONT : PTRACE_DETACH, task, NULL, NULL);
  } else {
    restart_if_at_gate(task);
    ptrace(PTRACE_CONT, task, NULL, (long)signal);
  }
}
