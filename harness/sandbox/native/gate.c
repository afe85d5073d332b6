/* Answers the calls that the filter cannot decide from their arguments alone. */
#include "launcher.h"
#include <linux/seccomp.h>
#include <sys/ioctl.h>
#include <sys/uio.h>

enum { PROCEED = INT32_MIN };

static bool names_stdout(pid_t task, uint64_t address) {
  char path[17] = {0};
  struct iovec local = {path, sizeof path - 1}, remote = {(void *)(uintptr_t)address, sizeof path - 1};
  process_vm_readv(task, &local, 1, &remote, 1, 0);
  return !strcmp(path, "/dev/stdout") || !strcmp(path, "/dev/fd/1") || !strcmp(path, "/proc/self/fd/1");
}

static int create_file(struct run *run, const struct seccomp_notif *call) {
  bool has_folder_argument = call->data.nr == SYS_openat || call->data.nr == SYS_mkdirat;
  if (names_stdout((pid_t)call->pid, call->data.args[has_folder_argument])) {
    /* Opening it anew would empty what was printed before, which a terminal or a pipe does not do. */
    struct seccomp_notif_addfd copy = {.id = call->id, .srcfd = (uint32_t)run->output};
    int descriptor = ioctl(run->gate, SECCOMP_IOCTL_NOTIF_ADDFD, &copy);
    return descriptor < 0 ? -errno : descriptor;
  }
  run->files_opened++;
  return PROCEED;
}

/* Gives PROCEED, or the call's result. No decision that confines rests on memory that the program could rewrite. */
static int decide(struct run *run, const struct seccomp_notif *call) {
  switch (call->data.nr) {
    case SYS_clone:
      return measure_usage(run->pid, run->request->may_fork).threads < MAX_THREADS ? PROCEED : -EAGAIN;
    case SYS_mmap:
      if (call->data.args[1] > (uint64_t)(run->request->memory_kib * 1024 - run->shared_bytes)) return -ENOMEM;
      run->shared_bytes += (int64_t)call->data.args[1];
      return PROCEED;
    case SYS_ioctl:
      /* Node makes a pipe non-blocking, then queues in memory what does not fit: a false MLE. Keep it blocking. */
      return call->data.args[0] == STDOUT_FILENO || call->data.args[0] == STDERR_FILENO ? 0 : PROCEED;
    default:
      return create_file(run, call);
  }
}

void answer_gate(struct run *run) {
  struct seccomp_notif call = {0};
  if (ioctl(run->gate, SECCOMP_IOCTL_NOTIF_RECV, &call) < 0) return;
  int result = decide(run, &call);
  struct seccomp_notif_resp reply = {.id = call.id};
  if (result == PROCEED) reply.flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE;
  else if (result < 0) reply.error = result;
  else reply.val = result;
  ioctl(run->gate, SECCOMP_IOCTL_NOTIF_SEND, &reply);
}
