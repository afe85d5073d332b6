/* Looks into processes: their files in /proc, their memory, and the files that they name. */
#include "launcher.h"
#include <sys/uio.h>

enum { SMALLEST_PAGE = 4096 };

/* Gives the length read, or 0. A NUL follows the text. */
size_t read_proc(pid_t task, const char *name, char *text, size_t size) {
  char path[64];
  snprintf(path, sizeof path, "/proc/%d/%s", task, name);
  int file = open(path, O_RDONLY | O_CLOEXEC);
  size_t length = file < 0 ? 0 : (size_t)larger(read(file, text, size - 1), 0);
  close_keeping_errno(file);
  text[length] = 0;
  return length;
}

int64_t number_after(const char *text, const char *label) {
  const char *found = strstr(text, label);
  return found ? strtoll(found + strlen(label), NULL, 0) : 0;
}

void write_setting(const char *path, const char *text) {
  int file = open(path, O_WRONLY | O_CLOEXEC);
  if (file < 0) return;
  dprintf(file, "%s", text);
  close(file);
}

/* A path that leads to the very file that the launcher has open, whatever is renamed meanwhile. */
struct descriptor_path path_of(int file) {
  struct descriptor_path path;
  snprintf(path.text, sizeof path.text, "/proc/self/fd/%d", file);
  return path;
}

/* Unlike dup, this gives a position and an access mode of its own. */
int reopen(int file, int flags) {
  return file < 0 ? -1 : open(path_of(file).text, flags | O_CLOEXEC);
}

bool read_memory(pid_t task, uint64_t address, void *bytes, size_t length) {
  struct iovec local = {bytes, length}, remote = {(void *)(uintptr_t)address, length};
  return process_vm_readv(task, &local, 1, &remote, 1, 0) == (ssize_t)length;
}

bool write_memory(pid_t task, uint64_t address, const void *bytes, size_t length) {
  struct iovec local = {(void *)bytes, length}, remote = {(void *)(uintptr_t)address, length};
  return process_vm_writev(task, &local, 1, &remote, 1, 0) == (ssize_t)length;
}

/* A page at a time, since the one after the path's end may not be mapped. */
bool read_path(pid_t task, uint64_t address, char path[PATH_MAX]) {
  for (size_t done = 0; done < PATH_MAX;) {
    size_t rest_of_page = SMALLEST_PAGE - (address + done) % SMALLEST_PAGE;
    size_t length = (size_t)smaller((int64_t)rest_of_page, (int64_t)(PATH_MAX - done));
    if (!read_memory(task, address + done, path + done, length)) break;
    if (memchr(path + done, 0, length)) return true;
    done += length;
  }
  path[0] = 0;
  return false;
}

/* Finds the file that a task means by a path from `folder`, which is one of its descriptors or
   AT_FDCWD. An empty path means that descriptor's own file. Gives an O_PATH descriptor. */
int locate(pid_t task, int folder, const char *path) {
  static const char SELF[] = "/proc/self/";
  char start_path[64];
  if (starts_with(path, SELF)) {
    snprintf(start_path, sizeof start_path, "/proc/%d", task);
    path += strlen(SELF);
  } else if (path[0] == '/') {
    return open(path, O_PATH | O_CLOEXEC);
  } else if (folder == AT_FDCWD) {
    snprintf(start_path, sizeof start_path, "/proc/%d/cwd", task);
  } else {
    snprintf(start_path, sizeof start_path, "/proc/%d/fd/%d", task, folder);
  }
  int start = open(start_path, O_PATH | O_CLOEXEC);
  if (start < 0 || !path[0]) return start;
  int file = openat(start, path, O_PATH | O_CLOEXEC);
  close_keeping_errno(start);
  return file;
}

/* Whether an open file is `folder` or lies below it. */
bool lies_within(int file, const char *folder) {
  char file_path[PATH_MAX] = {0}, folder_path[PATH_MAX];
  if (readlink(path_of(file).text, file_path, sizeof file_path - 1) < 0) return false;
  if (!realpath(folder, folder_path) || !starts_with(file_path, folder_path)) return false;
  char next = file_path[strlen(folder_path)];
  return next == '/' || next == 0;
}
