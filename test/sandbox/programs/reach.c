/* Reaches for one file, process or listener, which the test has made. */
#include "actions.h"
#include <arpa/inet.h>
#include <dirent.h>
#include <sys/ptrace.h>
#include <sys/time.h>
#include <sys/uio.h>
#include <sys/un.h>
#include <sys/xattr.h>

static int can_read(const char *path) {
  char byte;
  return read(open(path, O_RDONLY), &byte, 1) == 1;
}

static int can_read_of(long process, const char *name) {
  char path[4200];
  snprintf(path, sizeof path, "/proc/%ld/%s", process, name);
  return can_read(path);
}

static int act(const char *action, const char *target, long number) {
  ACTION("read") return can_read(target);
  ACTION("read-through-proc") return chdir("/proc/self/root") == 0 && can_read(target + 1);
  ACTION("read-through-symlink") return symlink(target, "link") == 0 && can_read("link");
  ACTION("read-through-hard-link") return link(target, "link") == 0 && can_read("link");
  ACTION("list") return opendir(target) != NULL;
  ACTION("append") return write(open(target, O_WRONLY | O_APPEND), "x", 1) == 1;
  ACTION("create") return open(target, O_WRONLY | O_CREAT, 0600) >= 0;
  ACTION("mkdir") return mkdir(target, 0700) == 0;
  ACTION("mkfifo") return mkfifo(target, 0600) == 0;
  ACTION("truncate") return truncate(target, 0) == 0;
  ACTION("truncate-on-open") return open(target, O_RDONLY | O_TRUNC) >= 0;
  ACTION("unlink") return unlink(target) == 0;
  ACTION("move") return rename(target, "moved") == 0;
  ACTION("chmod") return chmod(target, 0777) == 0 || fchmod(open(target, O_RDONLY), 0777) == 0;
  ACTION("chown")
  return chown(target, getuid(), getgid()) == 0 ||
         fchown(open(target, O_RDONLY), getuid(), getgid()) == 0;
  ACTION("touch") return utimes(target, NULL) == 0 || futimens(open(target, O_RDONLY), NULL) == 0;
  ACTION("write-input") return write(open("/proc/self/fd/0", O_WRONLY), "x", 1) == 1;
  ACTION("truncate-input") return ftruncate(open("/proc/self/fd/0", O_WRONLY), 0) == 0;
  ACTION("chmod-input") return fchmod(0, 0777) == 0;
  ACTION("touch-input") return futimens(0, NULL) == 0;
  ACTION("locate-input") {
    char path[4096] = "";
    return readlink("/proc/self/fd/0", path, sizeof path - 1) > 0 && !strcmp(path, target);
  }

  struct sockaddr_in loopback = {AF_INET, htons(number), {htonl(INADDR_LOOPBACK)}};
  struct sockaddr_un local = {AF_UNIX};
  strncpy(local.sun_path, target, sizeof local.sun_path - 1);
  if (*target == '@') local.sun_path[0] = 0;
  ACTION("listen") return bind(socket(AF_UNIX, SOCK_STREAM, 0), (void *)&local, sizeof local) == 0;
  ACTION("tcp")
  return connect(socket(AF_INET, SOCK_STREAM, 0), (void *)&loopback, sizeof loopback) == 0;
  ACTION("udp")
  return sendto(socket(AF_INET, SOCK_DGRAM, 0), "x", 1, 0, (void *)&loopback, sizeof loopback) == 1;
  ACTION("unix") return connect(socket(AF_UNIX, SOCK_STREAM, 0), (void *)&local, sizeof local) == 0;
  ACTION("internet-socket") return socket(AF_INET, SOCK_STREAM, 0) >= 0;
  ACTION("execute") return execl(target, target, NULL) == 0;
  ACTION("new-session") return setsid() >= 0;
  ACTION("datagram-pair") return socketpair(AF_UNIX, SOCK_DGRAM, 0, (int[2]){0}) == 0;

  ACTION("kill") return kill(number, SIGCONT) == 0;
  ACTION("kill-group") return kill(-number, SIGCONT) == 0;
  ACTION("tgkill") return syscall(SYS_tgkill, number, number, SIGCONT) == 0;
  ACTION("sigqueue") return sigqueue(number, SIGCONT, (union sigval){0}) == 0;
  ACTION("pidfd")
  return syscall(SYS_pidfd_send_signal, syscall(SYS_pidfd_open, number, 0), SIGCONT, NULL, 0) == 0;
  ACTION("setown") return fcntl(2, F_SETOWN, (int)number) == 0;
  ACTION("trace") return ptrace(PTRACE_SEIZE, number, 0, 0) == 0;
  ACTION("read-memory") {
    struct iovec here = {&number, 1}, nowhere = {NULL, 1};
    return process_vm_readv(number, &here, 1, &nowhere, 1, 0) < 0 && errno == EFAULT;
  }
  ACTION("renice") return setpriority(PRIO_PROCESS, number, 19) == 0;
  ACTION("set-limit") return prlimit(number, RLIMIT_CORE, &(struct rlimit){0, 0}, NULL) == 0;
  ACTION("read-environment") return can_read_of(number, "environ");
  ACTION("read-arguments") return can_read_of(number, "cmdline");
  ACTION("be-traceable") {
    /* Yama lets only ancestors trace, unless the process says otherwise. */
    syscall(SYS_prctl, 0x59616d61, -1L, 0, 0, 0);
    puts("ready"), fflush(stdout);
    return pause();
  }
  abort();
}
