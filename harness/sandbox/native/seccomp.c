/* Which system calls a program may make. A refused call fails with an error, so that the program
   can carry on. */
#include "terminal.h"
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/random.h>
#include <sys/socket.h>

/* Before Landlock's third version, O_TRUNC without write access empties a file unchecked. The gate
   notes new files, and stands in for /dev/shm, whose files are opened with O_NOFOLLOW. */
#define OPEN_RULES(call, flags)                                             \
  WHEN(call, flags, O_TRUNC | O_ACCMODE, O_TRUNC | O_RDONLY, FAIL(EACCES)), \
      WHEN(call, flags, O_ACCMODE, O_ACCMODE, FAIL(EACCES)),                \
      WHEN(call, flags, O_CREAT, O_CREAT, ASK_GATE),                        \
      WHEN(call, flags, O_NOFOLLOW | O_DIRECTORY, O_NOFOLLOW, ASK_GATE),    \
      WHEN(call, flags, O_TMPFILE, O_TMPFILE, ASK_GATE), OTHERWISE(call, ALLOW)
#define ALLOW_IF(call, argument, value) WHEN(call, argument, WHOLE, value, ALLOW)
#define ASK(call) OTHERWISE(call, ASK_GATE)
#define STREAM_RULES(call)                                                                     \
  WHEN(call, 0, WHOLE, STDIN_FILENO, ASK_GATE), WHEN(call, 0, WHOLE, STDOUT_FILENO, ASK_GATE), \
      OTHERWISE(call, ALLOW)
#define NAMED_PIPE_RULES(call, mode) \
  WHEN(call, mode, S_IFMT, S_IFIFO, ASK_GATE), OTHERWISE(call, FAIL(EPERM))

enum {
  ESCAPES = CLONE_PARENT | CLONE_UNTRACED | CLONE_NEWNS | CLONE_NEWCGROUP | CLONE_NEWUTS |
            CLONE_NEWIPC | CLONE_NEWUSER | CLONE_NEWPID | CLONE_NEWNET,
  SHARED_MEMORY = MAP_SHARED | MAP_ANONYMOUS,
  CLOSE_RANGE_ON_EXEC = 1 << 2,
  SOCKET_TYPE_BITS = 0xf,
  LONGEST_SEED = 31,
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

    /* Files: see gate-files.c and shared-memory.c. */
    OPEN_RULES(SYS_openat, 2),
    STREAM_RULES(SYS_fstat),
    STREAM_RULES(SYS_newfstatat),
    ASK(SYS_mkdirat),
    NAMED_PIPE_RULES(SYS_mknodat, 2),
    ASK(SYS_fchmod),
    ASK(SYS_fchmodat),
    ASK(SYS_utimensat),
    ASK(SYS_linkat),
    ASK(SYS_symlinkat),
    ASK(SYS_unlinkat),

    /* Processes and signals: see gate-processes.c. */
    ASK(SYS_execve),
    /* A thread with descriptors of its own would multiply their limit and their buffers. */
    UNLESS(SYS_clone, 0, ESCAPES, 0, FAIL(EPERM)),
    WHEN(SYS_clone, 0, CLONE_THREAD, 0, ASK_GATE),
    WHEN(SYS_clone, 0, CLONE_FILES | CLONE_VFORK, CLONE_FILES, ASK_GATE),
    OTHERWISE(SYS_clone, FAIL(EPERM)),
    WHEN(CLOSE_RANGE, 2, ~(uint32_t)CLOSE_RANGE_ON_EXEC, 0, ALLOW),
    OTHERWISE(CLOSE_RANGE, FAIL(EINVAL)),
#ifdef __x86_64__
    OPEN_RULES(SYS_open, 1),
    ASK(SYS_creat),
    ASK(SYS_mkdir),
    NAMED_PIPE_RULES(SYS_mknod, 1),
    ASK(SYS_chmod),
    ASK(SYS_link),
    ASK(SYS_symlink),
    ASK(SYS_unlink),
    ASK(SYS_fork),
    ASK(SYS_vfork),
#endif
    ASK(SYS_kill),
    ASK(SYS_tgkill),
    ASK(SYS_tkill),
    ASK(SYS_rt_sigqueueinfo),
    ASK(SYS_rt_tgsigqueueinfo),
    ASK(SYS_setpgid),
    ASK(SYS_setsid),
    /* Unless it only asks for the present handler. */
    UNLESS(SYS_rt_sigaction, 1, WHOLE, 0, ASK_GATE),
    FROM_4_GIB(SYS_rt_sigaction, 1, ASK_GATE),
    OTHERWISE(SYS_rt_sigaction, ALLOW),
    /* A few bytes with a flag not to wait are a library's seed, such as malloc's key or that of
       Rust's hash tables, and are made repeatable. A program's own random numbers are not. */
    ALLOW_IF(SYS_getrandom, 2, 0),
    WHEN(SYS_getrandom, 1, ~(uint32_t)LONGEST_SEED, 0, ASK_GATE),
    OTHERWISE(SYS_getrandom, ALLOW),

    /* Sockets: see local-sockets.c. */
    ASK(SYS_socket),
    ASK(SYS_bind),
    ASK(SYS_connect),
    OTHERWISE(SYS_listen, PRETEND),
    UNLESS(SYS_setsockopt, 1, WHOLE, SOL_SOCKET, FAIL(EPERM)),
    WHEN(SYS_setsockopt, 2, WHOLE, SO_REUSEADDR, PRETEND),
    OTHERWISE(SYS_setsockopt, FAIL(EPERM)),
    /* Runtimes talk to themselves over a connected pair; a datagram pair could send to others. */
    UNLESS(SYS_socketpair, 0, WHOLE, AF_UNIX, FAIL(EPERM)),
    WHEN(SYS_socketpair, 1, SOCKET_TYPE_BITS, SOCK_STREAM, ALLOW),
    WHEN(SYS_socketpair, 1, SOCKET_TYPE_BITS, SOCK_SEQPACKET, ALLOW),
    OTHERWISE(SYS_socketpair, FAIL(EPERM)),

    WHEN(SYS_ioctl, 1, WHOLE, FIONBIO, ASK_GATE),
    ALLOW_IF(SYS_ioctl, 1, FIONREAD),
    ALLOW_IF(SYS_ioctl, 1, FIOCLEX),
    ALLOW_IF(SYS_ioctl, 1, FIONCLEX),
    OTHERWISE(SYS_ioctl, FAIL(ENOTTY)),
    /* A lock on a system file would be seen by other programs. F_SETOWN would signal them. */
    ALLOW_IF(SYS_fcntl, 1, F_DUPFD),
    ALLOW_IF(SYS_fcntl, 1, F_GETFD),
    ALLOW_IF(SYS_fcntl, 1, F_SETFD),
    ALLOW_IF(SYS_fcntl, 1, F_GETFL),
    ALLOW_IF(SYS_fcntl, 1, F_SETFL),
    ALLOW_IF(SYS_fcntl, 1, F_DUPFD_CLOEXEC),
    WHEN(SYS_fcntl, 1, WHOLE, F_SETLK, PRETEND),
    WHEN(SYS_fcntl, 1, WHOLE, F_SETLKW, PRETEND),
    OTHERWISE(SYS_fcntl, FAIL(EINVAL)),
    OTHERWISE(SYS_flock, PRETEND),
    /* No scratch file outlives the run, and waiting for the disk would count as neither CPU time
       nor sleep. */
    OTHERWISE(SYS_fsync, PRETEND),
    OTHERWISE(SYS_fdatasync, PRETEND),
    OTHERWISE(SYS_msync, PRETEND),
    /* It could drop from the page cache what other programs are reading. */
    OTHERWISE(SYS_fadvise64, PRETEND),
    /* With this answer, the gold linker writes its file without reserving the space. */
    OTHERWISE(SYS_fallocate, FAIL(EOPNOTSUPP)),
    /* Mono does not start if these fail. */
    OTHERWISE(SYS_sched_setscheduler, PRETEND),
    OTHERWISE(SYS_sched_setparam, PRETEND),
    /* `ls -l` and `cp -p` take this answer in silence. */
    OTHERWISE(SYS_getxattr, FAIL(ENOTSUP)),
    OTHERWISE(SYS_lgetxattr, FAIL(ENOTSUP)),
    OTHERWISE(SYS_fgetxattr, FAIL(ENOTSUP)),
    OTHERWISE(SYS_listxattr, FAIL(ENOTSUP)),
    OTHERWISE(SYS_llistxattr, FAIL(ENOTSUP)),
    OTHERWISE(SYS_flistxattr, FAIL(ENOTSUP)),
    OTHERWISE(SYS_setxattr, FAIL(ENOTSUP)),
    OTHERWISE(SYS_fsetxattr, FAIL(ENOTSUP)),
    /* Process 0 is the caller. */
    ALLOW_IF(SYS_prlimit64, 0, 0),
    OTHERWISE(SYS_prlimit64, FAIL(EPERM)),
    ALLOW_IF(SYS_prctl, 0, PR_SET_NAME),
    ALLOW_IF(SYS_prctl, 0, PR_GET_NAME),
    UNLESS(SYS_prctl, 0, WHOLE, PR_SET_PDEATHSIG, FAIL(EINVAL)),
    ALLOW_IF(SYS_prctl, 1, SIGKILL),
    OTHERWISE(SYS_prctl, FAIL(EINVAL)),
};

/* Filters the calling thread and all that it starts. Gives the descriptor on which the ASK_GATE
   calls arrive. */
int restrict_calls(void) {
  static struct rule_set sets[2];
  sets[0] = (struct rule_set){TERMINAL_RULES, is_terminal ? TERMINAL_RULE_COUNT : 0};
  sets[1] = (struct rule_set){RULES, COUNT(RULES)};
  return install_filter(sets, COUNT(sets));
}
