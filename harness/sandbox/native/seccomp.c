/* Which system calls a program may make. A refused call fails with an error, so that the program
 * can carry on. */
#include "filter.h"
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>

/* Before Landlock's third version, O_TRUNC without write access empties a file unchecked. */
#define OPEN_RULES(call, flags)                                             \
  WHEN(call, flags, O_TRUNC | O_ACCMODE, O_TRUNC | O_RDONLY, FAIL(EACCES)), \
      WHEN(call, flags, O_ACCMODE, O_ACCMODE, FAIL(EACCES)),                \
      WHEN(call, flags, O_CREAT, O_CREAT, ASK_GATE),                        \
      WHEN(call, flags, O_TMPFILE, O_TMPFILE, ASK_GATE), OTHERWISE(call, ALLOW)
#define ALLOW_IF(call, argument, value) WHEN(call, argument, WHOLE, value, ALLOW)
#define ASK(call) OTHERWISE(call, ASK_GATE)

enum {
  ESCAPES = CLONE_PARENT | CLONE_NEWNS | CLONE_NEWCGROUP | CLONE_NEWUTS | CLONE_NEWIPC |
            CLONE_NEWUSER | CLONE_NEWPID | CLONE_NEWNET,
  SHARED_MEMORY = MAP_SHARED | MAP_ANONYMOUS,
};

static const struct rule RULES[] = {
    /* Shared anonymous pages can be held without showing as resident. */
    WHEN(SYS_mmap, 3, SHARED_MEMORY, SHARED_MEMORY, ASK_GATE),
    /* A huge request is only noted, for oversize.c. The kernel refuses none that merely reserves
       addresses. */
    WHEN(SYS_mmap, 3, MAP_NORESERVE, MAP_NORESERVE, ALLOW),
    WHEN(SYS_mmap, 2, PROT_WRITE, 0, ALLOW),
    FROM_4_GIB(SYS_mmap, 1, ASK_GATE),
    OTHERWISE(SYS_mmap, ALLOW),
    OPEN_RULES(SYS_openat, 2),
    ASK(SYS_mkdirat),
    /* A thread with descriptors of its own would multiply their limit, and the buffers behind them.
     */
    UNLESS(SYS_clone, 0, ESCAPES, 0, FAIL(EPERM)),
    WHEN(SYS_clone, 0, CLONE_THREAD, 0, ASK_GATE),
    WHEN(SYS_clone, 0, CLONE_FILES | CLONE_VFORK, CLONE_FILES, ASK_GATE),
    OTHERWISE(SYS_clone, FAIL(EPERM)),
    WHEN(CLOSE_RANGE, 2, ~4u /* close on exec */, 0, ALLOW),
    OTHERWISE(CLOSE_RANGE, FAIL(EINVAL)),
#ifdef __x86_64__
    OPEN_RULES(SYS_open, 1),
    ASK(SYS_creat),
    ASK(SYS_mkdir),
    ASK(SYS_fork),
    ASK(SYS_vfork),
#endif
    ASK(SYS_kill),
    ASK(SYS_tgkill),
    ASK(SYS_tkill),
    ASK(SYS_setpgid),
    ALLOW_IF(SYS_prlimit64, 0, 0),
    OTHERWISE(SYS_prlimit64, FAIL(EPERM)),
    /* Runtimes talk to themselves over a connected pair; a datagram pair could send to others. */
    UNLESS(SYS_socketpair, 0, WHOLE, AF_UNIX, FAIL(EPERM)),
    WHEN(SYS_socketpair, 1, 0xf, SOCK_STREAM, ALLOW),
    WHEN(SYS_socketpair, 1, 0xf, SOCK_SEQPACKET, ALLOW),
    OTHERWISE(SYS_socketpair, FAIL(EPERM)),
    WHEN(SYS_ioctl, 1, WHOLE, FIONBIO, ASK_GATE),
    ALLOW_IF(SYS_ioctl, 1, FIONREAD),
    ALLOW_IF(SYS_ioctl, 1, FIOCLEX),
    ALLOW_IF(SYS_ioctl, 1, FIONCLEX),
    OTHERWISE(SYS_ioctl, FAIL(ENOTTY)),
    /* A lock on a system file would be seen by other programs. F_SETOWN would signal them. */
    WHEN(SYS_fcntl, 1, ~3u, F_DUPFD, ALLOW),
    ALLOW_IF(SYS_fcntl, 1, F_SETFL),
    ALLOW_IF(SYS_fcntl, 1, F_DUPFD_CLOEXEC),
    WHEN(SYS_fcntl, 1, ~1u, F_SETLK, PRETEND),
    OTHERWISE(SYS_fcntl, FAIL(EINVAL)),
    OTHERWISE(SYS_flock, PRETEND),
    /* No scratch file outlives the run, and waiting for the disk would count as neither CPU time
       nor sleep. */
    OTHERWISE(SYS_fsync, PRETEND),
    OTHERWISE(SYS_fdatasync, PRETEND),
    OTHERWISE(SYS_msync, PRETEND),
    /* It could drop from the page cache what other programs are reading. */
    OTHERWISE(SYS_fadvise64, PRETEND),
    ALLOW_IF(SYS_prctl, 0, PR_SET_NAME),
    ALLOW_IF(SYS_prctl, 0, PR_GET_NAME),
    UNLESS(SYS_prctl, 0, WHOLE, PR_SET_PDEATHSIG, FAIL(EINVAL)),
    ALLOW_IF(SYS_prctl, 1, SIGKILL),
    OTHERWISE(SYS_prctl, FAIL(EINVAL)),
};

/* Filters the calling thread and all that it starts. Gives the descriptor on which the ASK_GATE
 * calls arrive. */
int restrict_calls(void) {
  return install_filter(RULES, COUNT(RULES));
}
