/* Answers the calls that the filter cannot decide from their arguments alone. seccomp.c says which
   calls come here, and why. */
#include "gate.h"
#include "terminal.h"
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

int gate = -1;

/* Gives the caller a copy of the launcher's descriptor, and the copy's number. */
int hand_over(const struct call *call, int file, int number, bool closes_on_exec) {
  if (file < 0) return -errno;
  struct seccomp_notif_addfd copy = {
      .id = call->id,
      .srcfd = (uint32_t)file,
      .flags = number == ANY_NUMBER ? 0 : SECCOMP_ADDFD_FLAG_SETFD,
      .newfd = number == ANY_NUMBER ? 0 : (uint32_t)number,
      .newfd_flags = closes_on_exec ? O_CLOEXEC : 0,
  };
  return result_of(ioctl(gate, SECCOMP_IOCTL_NOTIF_ADDFD, &copy));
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

/* Node makes a pipe non-blocking, then queues in memory what does not fit: a false MLE. */
static int set_non_blocking(int file) {
  return file == STDOUT_FILENO || file == STDERR_FILENO ? 0 : PROCEED;
}

/* If the bytes cannot be written, the kernel gives real ones or the error. */
static int give_seed(struct run *run, const struct call *call) {
  size_t length = (uint32_t)call->args[1];
  bool is_given = fill_with_fixed_bytes(call->task, call->args[0], length, ++run->random_requests);
  return is_given ? (int)length : PROCEED;
}

static int decide(struct run *run, int number, const struct call *call) {
  const __u64 *args = call->args;
  /* clang-format off */
  switch (number) {
    case SYS_clone: return args[0] & CLONE_THREAD ? start_thread(run) : start_process(run);
    case SYS_execve: return start_program(run, call);
    case SYS_setpgid: return set_group(run, (pid_t)args[1]);
    case SYS_setsid: return refuse(run, REFUSED_SESSION, EPERM);
    case SYS_kill:
    case SYS_tkill:
    case SYS_tgkill:
    case SYS_rt_sigqueueinfo:
    case SYS_rt_tgsigqueueinfo: return send_signal(run, call, (pid_t)args[0]);
    case SYS_rt_sigaction: return set_handler(run, call);

    case SYS_openat: return open_file(run, call, args[1], (int)args[2]);
    case SYS_fstat: return describe_stream(call, 0, args[1]);
    case SYS_newfstatat: return describe_stream(call, args[1], args[2]);
    case SYS_mkdirat: return make_folder(run);
    case SYS_mknodat: return make_named_pipe(run);
    case SYS_fchmod: return set_mode(run, call->task, (int)args[0], 0, (mode_t)args[1]);
    case SYS_fchmodat: return set_mode(run, call->task, (int)args[0], args[1], (mode_t)args[2]);
    case SYS_utimensat: return set_times(run, call);
    case SYS_symlinkat: return refuse(run, REFUSED_LINK, EPERM);
    case SYS_linkat: return link_file(run, call->task, args[1], args[3]);
    case SYS_unlinkat: return unlink_file(call->task, args[1]);

    case SYS_socket: return open_socket(run, (int)args[0], (int)args[1]);
    case SYS_bind: return bind_socket(run, call);
    case SYS_connect: return connect_socket(run, call);

    case SYS_mmap: return map_memory(run, args[1], args[3]);
    case SYS_ioctl: return set_non_blocking((int)args[0]);
    case SYS_getrandom: return give_seed(run, call);
#ifdef __x86_64__
    case SYS_fork:
    case SYS_vfork: return start_process(run);
    case SYS_open: return open_file(run, call, args[0], (int)args[1]);
    case SYS_creat: return open_file(run, call, args[0], O_CREAT | O_WRONLY | O_TRUNC);
    case SYS_mkdir: return make_folder(run);
    case SYS_mknod: return make_named_pipe(run);
    case SYS_chmod: return set_mode(run, call->task, AT_FDCWD, args[0], (mode_t)args[1]);
    case SYS_symlink: return refuse(run, REFUSED_LINK, EPERM);
    case SYS_link: return link_file(run, call->task, args[0], args[1]);
    case SYS_unlink: return unlink_file(call->task, args[0]);
#endif
    default: return -EPERM;
  }
  /* clang-format on */
}

bool let_proceed(uint64_t call_id) {
  struct seccomp_notif_resp reply = {.id = call_id, .flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE};
  return ioctl(gate, SECCOMP_IOCTL_NOTIF_SEND, &reply) == 0;
}

void answer_gate(struct run *run) {
  struct seccomp_notif notice = {0};
  if (ioctl(gate, SECCOMP_IOCTL_NOTIF_RECV, &notice) < 0) return;
  struct call call = {notice.id, (pid_t)notice.pid, notice.data.args};
  if (hold_if_spawner(call.task, call.id)) return;
  if (is_terminal && answer_terminal_call(run, &notice)) return;
  int result = decide(run, notice.data.nr, &call);
  if (result == PROCEED) {
    let_proceed(call.id);
    return;
  }
  struct seccomp_notif_resp reply = {
      .id = call.id, .val = result, .error = result < 0 ? result : 0};
  ioctl(gate, SECCOMP_IOCTL_NOTIF_SEND, &reply);
}
