/* Which system calls a program may make. A refused call fails with an error, so that the program can carry on. */
#include "filter.h"
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>

/* Before Landlock's third version, O_TRUNC without write access empties a file unchecked. */
#define OPEN_RULES(call, flags) \
  {call, flags, O_TRUNC | O_ACCMODE, O_TRUNC | O_RDONLY, FAIL(EACCES)}, {call, flags, O_ACCMODE, O_ACCMODE, FAIL(EACCES)}, \
  {call, flags, O_CREAT, O_CREAT, ASK_GATE}, {call, flags, O_TMPFILE, O_TMPFILE, ASK_GATE}, OTHERWISE(call, ALLOW)
#define ONLY_ITSELF(call, self) {call, 0, WHOLE, self, ALLOW}, OTHERWISE(call, FAIL(EPERM))
#define ALLOW_IF(call, argument, value) {call, argument, WHOLE, value, ALLOW}

/* Gives the descriptor on which the ASK_GATE calls arrive. */
int restrict_calls(bool may_fork) {
  const uint32_t self = (uint32_t)getpid(), forking = may_fork ? ALLOW : FAIL(EPERM);
  const uint32_t escapes = CLONE_PARENT | CLONE_NEWNS | CLONE_NEWCGROUP | CLONE_NEWUTS | CLONE_NEWIPC | CLONE_NEWUSER |
                           CLONE_NEWPID | CLONE_NEWNET;
  const struct rule rules[] = {
    {SYS_clone, 0, escapes | CLONE_THREAD, CLONE_THREAD, ASK_GATE}, {SYS_clone, 0, escapes, 0, forking},
    OTHERWISE(SYS_clone, FAIL(EPERM)),
    OPEN_RULES(SYS_openat, 2), OTHERWISE(SYS_mkdirat, ASK_GATE),
#ifdef __x86_64__
    OPEN_RULES(SYS_open, 1), OTHERWISE(SYS_creat, ASK_GATE), OTHERWISE(SYS_mkdir, ASK_GATE),
    OTHERWISE(SYS_fork, forking), OTHERWISE(SYS_vfork, forking),
#endif
    /* Shared anonymous pages can be held without showing as resident. */
    {SYS_mmap, 3, MAP_SHARED | MAP_ANONYMOUS, MAP_SHARED | MAP_ANONYMOUS, ASK_GATE}, OTHERWISE(SYS_mmap, ALLOW),
    ONLY_ITSELF(SYS_kill, self), ONLY_ITSELF(SYS_tgkill, self), ONLY_ITSELF(SYS_tkill, self),
    ONLY_ITSELF(SYS_prlimit64, 0),
    /* Runtimes talk to themselves over a connected pair; a datagram pair could send to others. */
    {SYS_socketpair, 1, 0xf, SOCK_STREAM, ALLOW}, {SYS_socketpair, 1, 0xf, SOCK_SEQPACKET, ALLOW},
    OTHERWISE(SYS_socketpair, FAIL(EPERM)),
    {SYS_ioctl, 1, WHOLE, FIONBIO, ASK_GATE}, ALLOW_IF(SYS_ioctl, 1, FIONREAD), ALLOW_IF(SYS_ioctl, 1, FIOCLEX),
    ALLOW_IF(SYS_ioctl, 1, FIONCLEX), OTHERWISE(SYS_ioctl, FAIL(ENOTTY)),
    /* A lock on a system file would be seen by other programs. F_SETOWN would signal them. */
    {SYS_fcntl, 1, ~3u, F_DUPFD, ALLOW}, ALLOW_IF(SYS_fcntl, 1, F_SETFL), ALLOW_IF(SYS_fcntl, 1, F_DUPFD_CLOEXEC),
    {SYS_fcntl, 1, ~1u, F_SETLK, PRETEND}, OTHERWISE(SYS_fcntl, FAIL(EINVAL)), OTHERWISE(SYS_flock, PRETEND),
    ALLOW_IF(SYS_prctl, 0, PR_SET_NAME), ALLOW_IF(SYS_prctl, 0, PR_GET_NAME), OTHERWISE(SYS_prctl, FAIL(EINVAL)),
  };
  return install_filter(rules, COUNT(rules));
}
