/* The processes of a run may talk over stream sockets in its working folder, as Python's
   multiprocessing.Manager does. Landlock does not govern which socket a path leads to, so the
   launcher binds or connects one of its own, and puts that in the place of the program's. */
#include "gate.h"
#include <libgen.h>
#include <sys/socket.h>
#include <sys/un.h>

/* These bound the memory that connections take while nobody has accepted them. */
enum { MAX_LISTENERS = 32, BACKLOG = MAX_PROCESSES };

int open_socket(struct run *run, int family, int type) {
  if (family == AF_INET || family == AF_INET6) return refuse(run, REFUSED_NETWORK, EPERM);
  /* The C library tries other kinds unasked, so their refusal explains nothing. */
  bool is_stream = (type & ~(SOCK_CLOEXEC | SOCK_NONBLOCK)) == SOCK_STREAM;
  return run->request->may_fork && family == AF_UNIX && is_stream ? PROCEED : -EPERM;
}

/* False for an abstract address, which belongs to no folder. */
static bool read_address(const struct call *call, struct sockaddr_un *address) {
  *address = (struct sockaddr_un){0};
  size_t length = (size_t)smaller((uint32_t)call->args[2], sizeof *address);
  return read_memory(call->task, call->args[1], address, length) &&
         address->sun_family == AF_UNIX && address->sun_path[0] &&
         !address->sun_path[sizeof address->sun_path - 1];
}

/* Gives a descriptor, or minus an errno. */
static int locate_in_folder(const struct run *run, pid_t task, const char *path) {
  int file = locate(task, AT_FDCWD, path);
  if (file < 0) return -errno;
  if (lies_within(file, run->request->folder)) return file;
  close(file);
  return -EACCES;
}

/* It never makes the launcher wait. */
static int new_socket(void) {
  return socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
}

static int replace_socket(const struct call *call, int replacement) {
  int number = (int)call->args[0];
  char name[32], text[256];
  snprintf(name, sizeof name, "fdinfo/%d", number);
  if (!read_proc(call->task, name, text, sizeof text)) return -EBADF;
  int flags = (int)number_after(text, "\nflags:");
  fcntl(replacement, F_SETFL, flags & O_NONBLOCK);
  return (int)smaller(hand_over(call, replacement, number, flags & O_CLOEXEC), 0);
}

/* A program may ask for its socket's name and connect to that, so an absolute one is kept. With no
   ".." in it and no link in the folder, no renaming can make it lead elsewhere. */
static bool is_plainly_inside(const char *path, const char *folder) {
  return starts_with(path, folder) && path[strlen(folder)] == '/' && !strstr(path, "/../");
}

static int listen_in(const struct run *run, int folder, int listener, struct sockaddr_un address) {
  if (!is_plainly_inside(address.sun_path, run->request->folder)) {
    char *slash = strrchr(address.sun_path, '/');
    if (slash) memmove(address.sun_path, slash + 1, strlen(slash));
  }
  /* A path that ended in a slash has become empty, which would be an abstract address. */
  if (!address.sun_path[0]) return -ENOENT;
  /* Only the launcher's absolute paths count, so its working folder is free for this. */
  bool is_bound = fchdir(folder) == 0 && bind(listener, (void *)&address, sizeof address) == 0;
  int result = is_bound ? result_of(listen(listener, BACKLOG)) : -errno;
  return chdir("/") == 0 ? result : -errno;
}

/* The socket listens from here on; the program's own call to listen does nothing. */
int bind_socket(struct run *run, const struct call *call) {
  struct sockaddr_un address;
  if (!run->request->may_fork || !read_address(call, &address)) return -EPERM;
  if (run->listeners_made++ >= MAX_LISTENERS) return -ENOBUFS;
  struct sockaddr_un copy = address;
  int folder = locate_in_folder(run, call->task, dirname(copy.sun_path));
  if (folder < 0) return folder;
  run->folder_is_used = run->made_special_files = true;
  int listener = new_socket();
  int result = listen_in(run, folder, listener, address);
  if (result == 0) result = replace_socket(call, listener);
  close(listener);
  close(folder);
  return result;
}

int connect_socket(struct run *run, const struct call *call) {
  struct sockaddr_un address;
  if (!run->request->may_fork || !read_address(call, &address)) return -EPERM;
  int target = locate_in_folder(run, call->task, address.sun_path);
  if (target < 0) return target;
  snprintf(address.sun_path, sizeof address.sun_path, "%s", path_of(target).text);
  int connection = new_socket();
  int result = result_of(connect(connection, (void *)&address, sizeof address));
  if (result == 0) result = replace_socket(call, connection);
  close(connection);
  close(target);
  return result;
}
