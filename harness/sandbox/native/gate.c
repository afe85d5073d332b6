/* Answers the calls that the filter cannot decide from their arguments alone. */
#include "launcher.h"
#include <linux/seccomp.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/uio.h>

enum { PROCEED = INT32_MIN };

int gate = -1;

static bool names_stdout(pid_t task, uint64_t address) {
  char path[17] = {0};
  struct iovec local = {path, sizeof path - 1},
               remote = {(void *)(uintptr_t)address, sizeof path - 1};
  process_vm_readv(task, &local, 1, &remote, 1, 0);
  return !strcmp(path, "/dev/stdout") || !strcmp(path, "/dev/fd/1") ||
         !strcmp(path, "/proc/self/fd/1");
}

/* Gives the caller a copy of the launcher's descriptor, as the result of its call. */
static int hand_over(const struct seccomp_notif *call, int file) {
  struct seccomp_notif_addfd copy = {.id = call->id, .srcfd = (uint32_t)file};
  int descriptor = file < 0 ? -1 : ioctl(gate, SECCOMP_IOCTL_NOTIF_ADDFD, &copy);
  return descriptor < 0 ? -errno : descriptor;
}

static int create_file(struct run *run, const struct seccomp_notif *call) {
  bool has_folder_argument = call->data.nr == SYS_openat;
  /* Opening it anew would empty what was printed before, which a terminal or a pipe does not do. */
  if (names_stdout((pid_t)call->pid, call->data.args[has_folder_argument]))
    return hand_over(call, STDOUT_FILENO);
  run->folder_is_used = true;
  if (!has_folder_argument || (call->data.args[2] & O_TMPFILE) != O_TMPFILE) return PROCEED;
  /* C's tmpfile() asks for a nameless file in /tmp whatever TMPDIR says. It gets one in the working
   * folder. */
  int file = open(run->request->folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0600),
      result = hand_over(call, file);
  close(file);
  return result;
}

/* Counting the living is slow, and needless until that many have been started. */
static int start_thread(struct run *run) {
  return ++run->threads_made < MAX_THREADS || count_threads(run) < MAX_THREADS ? PROCEED : -EAGAIN;
}

static int start_process(struct run *run) {
  if (!run->request->may_fork) return -EPERM;
  return ++run->processes_made < MAX_PROCESSES || measure_usage(run).processes < MAX_PROCESSES
             ? PROCEED
             : -EAGAIN;
}

static int map_memory(struct run *run, uint64_t bytes, uint64_t flags) {
  if (!(flags & MAP_SHARED && flags & MAP_ANONYMOUS)) {
    /* A size that was negative before it became unsigned is a fault of another kind. */
    if (bytes > run->largest_request && bytes <= INT64_MAX) run->largest_request = bytes;
    return PROCEED;
  }
  if (bytes > (uint64_t)(run->request->memory_kib * 1024 - run->shared_bytes)) return -ENOMEM;
  run->shared_bytes += (int64_t)bytes;
  return PROCEED;
}

/* Gives PROCEED, or the call's result. No decision that confines rests on memory that the program
 * could rewrite. */
static int decide(struct run *run, const struct seccomp_notif *call) {
  switch (call->data.nr) {
    case SYS_clone:
      return call->data.args[0] & CLONE_THREAD ? start_thread(run) : start_process(run);
#ifdef __x86_64__
    case SYS_fork:
    case SYS_vfork:
      return start_process(run);
    case SYS_mkdir:
#endif
    case SYS_mkdirat:
      /* This bounds the depth of the tree that has to be measured and removed. */
      run->folder_is_used = true;
      return run->folders_made++ < MAX_FOLDERS ? PROCEED : -ENOSPC;
    case SYS_kill:
    case SYS_tgkill:
    case SYS_tkill:
      return (pid_t)call->data.args[0] == run->pid || (uint32_t)call->data.args[0] == call->pid
                 ? PROCEED
                 : -EPERM;
    case SYS_setpgid:
      return run->handed_over ? -EPERM : PROCEED;
    case SYS_mmap:
      return map_memory(run, call->data.args[1], call->data.args[3]);
    case SYS_ioctl:
      /* Node makes a pipe non-blocking, then queues in memory what does not fit: a false MLE. Keep
       * it blocking. */
      return call->data.args[0] == STDOUT_FILENO || call->data.args[0] == STDERR_FILENO ? 0
                                                                                        : PROCEED;
    default:
      return create_file(run, call);
  }
}

bool let_proceed(uint64_t call_id) {
  struct seccomp_notif_resp reply = {.id = call_id, .flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE};
  return ioctl(gate, SECCOMP_IOCTL_NOTIF_SEND, &reply) == 0;
}

void answer_gate(struct run *run) {
  struct seccomp_notif call = {0};
  if (ioctl(gate, SECCOMP_IOCTL_NOTIF_RECV, &call) < 0 || hold_if_spawner((pid_t)call.pid, call.id))
    return;
  int result = decide(run, &call);
  struct seccomp_notif_resp reply = {
      .id = call.id, .val = result, .error = result < 0 ? result : 0};
  if (result == PROCEED)
    let_proceed(call.id);
  else
    ioctl(gate, SECCOMP_IOCTL_NOTIF_SEND, &reply);
}
