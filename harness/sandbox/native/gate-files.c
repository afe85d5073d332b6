/* The gate's answers about files. */
#include "gate.h"

static bool names_stdout(const char *path) {
  return !strcmp(path, "/dev/stdout") || !strcmp(path, "/dev/fd/1") ||
         !strcmp(path, "/proc/self/fd/1");
}

/* A shell may have given its child another. */
static bool has_first_stdout(pid_t task) {
  struct stat ours, theirs;
  int file = locate(task, STDOUT_FILENO, "");
  bool is_same = fstat(file, &theirs) == 0 && fstat(STDOUT_FILENO, &ours) == 0 &&
                 ours.st_dev == theirs.st_dev && ours.st_ino == theirs.st_ino;
  close_keeping_errno(file);
  return is_same;
}

/* By the look of the path, which is enough for a message. Landlock decides. */
static bool seems_outside(const char *path, const char *folder) {
  if (path[0] != '/') return starts_with(path, "../");
  return !starts_with(path, folder) && !starts_with(path, "/dev/") && !starts_with(path, "/proc/");
}

/* C's tmpfile() asks for one in /tmp whatever TMPDIR says. It gets one in the working folder. */
static int open_nameless_file(struct run *run, const struct call *call, int flags) {
  int file = open(run->request->folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
  int result = hand_over(call, file, ANY_NUMBER, flags & O_CLOEXEC);
  close_keeping_errno(file);
  return result;
}

int open_file(struct run *run, const struct call *call, uint64_t path_address, int flags) {
  char path[PATH_MAX];
  read_path(call->task, path_address, path);
  const char *shared_name = shared_object_name(path);
  if (shared_name) return open_shared_object(run, call, shared_name, flags);
  bool is_nameless = (flags & O_TMPFILE) == O_TMPFILE;
  if (!is_nameless && !(flags & O_CREAT)) return PROCEED;
  /* Opening it anew would empty what was printed before, which a terminal or a pipe does not do. */
  if (names_stdout(path) && has_first_stdout(call->task))
    return hand_over(call, STDOUT_FILENO, ANY_NUMBER, flags & O_CLOEXEC);
  run->folder_is_used = true;
  if (is_nameless) return open_nameless_file(run, call, flags);
  if (seems_outside(path, run->request->folder)) run->refusals |= REFUSED_FILE;
  return PROCEED;
}

/* The C library leaves the status of standard input and output on the stack, where a program that
   reads unset memory would find another inode and other times on each run. */
int describe_stream(const struct call *call, uint64_t path_address, uint64_t result_address) {
  char first = 0;
  if (path_address && (!read_memory(call->task, path_address, &first, 1) || first)) return PROCEED;
  int stream = (int)call->args[0];
  char link[48];
  struct stat status;
  snprintf(link, sizeof link, "/proc/%d/fd/%d", call->task, stream);
  if (stat(link, &status) < 0) return PROCEED;
  bool is_real_file = status.st_nlink > 0 && !S_ISFIFO(status.st_mode);
  if (is_real_file) return PROCEED;
  status.st_dev = 0;
  status.st_ino = (ino_t)stream + 1;
  status.st_atim = status.st_mtim = status.st_ctim = (struct timespec){0};
  return write_memory(call->task, result_address, &status, sizeof status) ? 0 : PROCEED;
}

/* The limit bounds the depth of the tree that has to be measured and removed. */
int make_folder(struct run *run) {
  run->folder_is_used = true;
  return run->folders_made++ < MAX_FOLDERS ? PROCEED : -ENOSPC;
}

int make_named_pipe(struct run *run) {
  if (!run->request->may_fork) return refuse(run, REFUSED_PROCESS, EPERM);
  run->folder_is_used = run->made_special_files = true;
  return PROCEED;
}

/* Landlock does not govern modes and times, so the launcher sets them, inside the working folder
   only. With no path, `folder` is the file itself. Gives a descriptor, or minus an errno. */
static int locate_own_file(struct run *run, pid_t task, int folder, uint64_t path_address) {
  char path[PATH_MAX] = "";
  if (path_address && !read_path(task, path_address, path)) return -EFAULT;
  if (path_address && !path[0]) return -ENOENT;
  int file = locate(task, folder, path);
  if (file < 0) return -errno;
  if (!lies_within(file, run->request->folder)) {
    close(file);
    return -EPERM;
  }
  run->folder_is_used = true;
  return file;
}

int set_mode(struct run *run, pid_t task, int folder, uint64_t path, mode_t mode) {
  int file = locate_own_file(run, task, folder, path);
  if (file < 0) return file;
  struct stat status;
  bool is_folder = fstat(file, &status) == 0 && S_ISDIR(status.st_mode);
  /* The judge must still be able to measure and remove it; and no other user may write to it. */
  mode_t kept = (mode & ACCESSPERMS) | (is_folder ? S_IRWXU : S_IRUSR);
  if (is_folder) kept &= ~(mode_t)(S_IWGRP | S_IWOTH);
  int result = result_of(chmod(path_of(file).text, kept));
  close(file);
  return result;
}

int set_times(struct run *run, const struct call *call) {
  struct timespec times[2];
  uint64_t times_address = call->args[2];
  if (times_address && !read_memory(call->task, times_address, times, sizeof times)) return -EFAULT;
  int file = locate_own_file(run, call->task, (int)call->args[0], call->args[1]);
  if (file < 0) return file;
  int result = result_of(utimensat(AT_FDCWD, path_of(file).text, times_address ? times : NULL, 0));
  close(file);
  return result;
}
