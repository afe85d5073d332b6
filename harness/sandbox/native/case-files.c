/* Puts a case's files into the working folder, and takes out those that the program wrote. Both
   happen while no process of the run exists, so nothing can change under the launcher's hands. */
#include "launcher.h"
#include <limits.h>

/* The files of the last run. The judge reads them through /proc until it sends the next request. */
static int collected[MAX_LIST];
static size_t collected_count;

/* Opens the folder that holds `name`, following no link, and points `leaf` at the name's last
   part. The judge has made sure that no part is "..". */
static int open_parent(const char *root, const char *name, bool create, const char **leaf) {
  int folder = open(root, O_PATH | O_DIRECTORY | O_CLOEXEC);
  for (const char *slash; folder >= 0 && (slash = strchr(name, '/')); name = slash + 1) {
    char part[PATH_MAX];
    snprintf(part, sizeof part, "%.*s", (int)(slash - name), name);
    if (create) mkdirat(folder, part, ACCESSPERMS);
    int inner = openat(folder, part, O_PATH | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (inner >= 0 && !create) grant_owner(folder, part, S_IRWXU);
    close_keeping_errno(folder);
    folder = inner;
  }
  *leaf = name;
  return folder;
}

static int create_in(const char *root, const char *name, mode_t mode) {
  const char *leaf;
  int folder = open_parent(root, name, true, &leaf);
  if (folder < 0) return -1;
  int flags = O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC;
  int file = openat(folder, leaf, flags, mode);
  if (file < 0 && errno == EEXIST && unlinkat(folder, leaf, 0) == 0)
    file = openat(folder, leaf, flags, mode);
  close_keeping_errno(folder);
  return file;
}

static bool place_file(struct run *run, const char *name, const char *source_path) {
  struct stat status;
  int source = open(source_path, O_RDONLY | O_CLOEXEC);
  if (source < 0 || fstat(source, &status) < 0) return false;
  int file =
      create_in(run->request->folder, name, status.st_mode & S_IXUSR ? ACCESSPERMS : DEFFILEMODE);
  bool is_copied = file >= 0 && copy_contents(source, file);
  close_keeping_errno(file);
  close_keeping_errno(source);
  run->placed_bytes += status.st_size + status.st_blksize;
  return is_copied;
}

bool place_files(struct run *run) {
  const struct request *request = run->request;
  for (size_t index = 0; index < request->file_names.count; index++) {
    run->folder_is_used = true;
    if (!place_file(run, request->file_names.items[index], request->file_sources.items[index]))
      return fail(run, "copy a file into the working folder");
  }
  return true;
}

/* Gives a descriptor, a FILE_ code, or -1. */
static int take_file(const struct request *request, const char *name) {
  const char *leaf;
  int folder = open_parent(request->folder, name, false, &leaf);
  if (folder < 0) return errno == ENOTDIR || errno == ELOOP ? FILE_NOT_PLAIN : FILE_MISSING;
  struct stat status;
  int result = FILE_MISSING;
  if (fstatat(folder, leaf, &status, AT_SYMLINK_NOFOLLOW) == 0) {
    if (!S_ISREG(status.st_mode)) {
      result = FILE_NOT_PLAIN;
    } else if (status.st_size > request->output_bytes) {
      result = FILE_TOO_LARGE;
    } else {
      grant_owner(folder, leaf, S_IRUSR);
      result = openat(folder, leaf, O_PATH | O_NOFOLLOW | O_CLOEXEC);
    }
  }
  close_keeping_errno(folder);
  return result;
}

void collect_files(struct run *run) {
  const struct list *names = &run->request->collect;
  for (; collected_count < names->count; collected_count++) {
    collected[collected_count] = take_file(run->request, names->items[collected_count]);
    if (collected[collected_count] == -1) fail(run, "open a file that the program wrote");
  }
  run->written = collected;
}

void release_collected_files(void) {
  for (; collected_count > 0; collected_count--)
    if (collected[collected_count - 1] >= 0) close(collected[collected_count - 1]);
}
