/* Measuring and emptying the working folder. The filter bars links, so a walk cannot be led outside it. */
#include "launcher.h"
#include <dirent.h>

static bool walk(int parent, const char *name, struct disk_usage *usage, bool remove) {
  /* The program chose this folder's mode, and may have chosen one that hides what is in it. */
  fchmodat(parent, name, 0700, 0);
  int folder = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
  DIR *entries = folder < 0 ? NULL : fdopendir(folder);
  if (!entries) return false;
  bool whole = true;
  for (struct dirent *entry; (entry = readdir(entries));) {
    struct stat status;
    if (!strcmp(entry->d_name, ".") || !strcmp(entry->d_name, "..")) continue;
    if (fstatat(folder, entry->d_name, &status, AT_SYMLINK_NOFOLLOW) < 0) continue;
    usage->files++;
    usage->bytes += status.st_blocks * 512;
    if (S_ISDIR(status.st_mode)) whole &= walk(folder, entry->d_name, usage, remove);
    else if (remove) whole &= unlinkat(folder, entry->d_name, 0) == 0;
  }
  closedir(entries);
  return whole && (!remove || unlinkat(parent, name, AT_REMOVEDIR) == 0);
}

/* The folder itself is made anew, since its times could carry a message to the next case. */
bool wipe_folder(const char *path) {
  struct disk_usage ignored = {0};
  return walk(AT_FDCWD, path, &ignored, true) && mkdir(path, 0700) == 0;
}

struct deleted_files { const struct request *request; ino_t seen[MAX_OPEN_FILES]; size_t count; int64_t bytes; };

static bool is_deleted_from(const char *folder, const char *description) {
  return strstr(description, folder) && strstr(description, " (deleted)");
}

static void add_deleted(struct deleted_files *deleted, ino_t inode, int64_t bytes) {
  for (size_t index = 0; index < deleted->count; index++)
    if (deleted->seen[index] == inode) return;
  if (deleted->count < COUNT(deleted->seen)) deleted->seen[deleted->count++] = inode;
  deleted->bytes += bytes;
}

static void add_open_files(pid_t task, void *context) {
  struct deleted_files *deleted = context;
  char path[32], target[4096];
  snprintf(path, sizeof path, "/proc/%d/fd", task);
  DIR *files = opendir(path);
  if (!files) return;
  for (struct dirent *entry; (entry = readdir(files));) {
    struct stat status;
    ssize_t length = readlinkat(dirfd(files), entry->d_name, target, sizeof target - 1);
    target[length > 0 ? length : 0] = 0;
    if (is_deleted_from(deleted->request->folder, target) && fstatat(dirfd(files), entry->d_name, &status, 0) == 0)
      add_deleted(deleted, status.st_ino, status.st_blocks * 512);
  }
  closedir(files);
}

/* A mapping keeps a whole deleted file alive and does not tell its size, so it is charged the most that a file can be. */
static void add_mapped_files(pid_t process, struct deleted_files *deleted) {
  char path[32], line[4352];
  snprintf(path, sizeof path, "/proc/%d/maps", process);
  FILE *maps = fopen(path, "re");
  if (!maps) return;
  for (unsigned long inode; fgets(line, sizeof line, maps);)
    if (is_deleted_from(deleted->request->folder, line) && sscanf(line, "%*s %*s %*s %*s %lu", &inode) == 1)
      add_deleted(deleted, inode, deleted->request->file_bytes);
  fclose(maps);
}

struct disk_usage measure_disk(const struct run *run) {
  struct deleted_files deleted = {.request = run->request};
  for_each_task(run->pid, add_open_files, &deleted);
  add_mapped_files(run->pid, &deleted);
  struct disk_usage usage = {.bytes = deleted.bytes};
  walk(AT_FDCWD, run->request->folder, &usage, false);
  return usage;
}
