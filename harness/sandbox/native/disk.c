/* Measuring and emptying the working folder. The filter bars links, so a walk cannot be led outside
 * it. */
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
    if (S_ISDIR(status.st_mode))
      whole &= walk(folder, entry->d_name, usage, remove);
    else if (remove)
      whole &= unlinkat(folder, entry->d_name, 0) == 0;
  }
  closedir(entries);
  return whole && (!remove || unlinkat(parent, name, AT_REMOVEDIR) == 0);
}

/* The folder itself is made anew, since its times could carry a message to the next case. */
bool wipe_folder(const char *path) {
  struct disk_usage ignored = {0};
  return walk(AT_FDCWD, path, &ignored, true) && mkdir(path, 0700) == 0;
}

struct deleted_files {
  const struct request *request;
  dev_t device;
  ino_t seen[MAX_OPEN_FILES];
  size_t count;
  int64_t bytes;
  bool process_is_read;
};

static void add_deleted(struct deleted_files *deleted, ino_t inode, int64_t bytes) {
  for (size_t index = 0; index < deleted->count; index++)
    if (deleted->seen[index] == inode) return;
  if (deleted->count < COUNT(deleted->seen)) deleted->seen[deleted->count++] = inode;
  deleted->bytes += bytes;
}

static void add_open_files(pid_t task, struct deleted_files *deleted) {
  char path[32];
  snprintf(path, sizeof path, "/proc/%d/fd", task);
  DIR *files = opendir(path);
  if (!files) return;
  struct stat status;
  for (struct dirent *entry; (entry = readdir(files));)
    if (fstatat(dirfd(files), entry->d_name, &status, 0) == 0 && status.st_nlink == 0 &&
        status.st_dev == deleted->device)
      add_deleted(deleted, status.st_ino, status.st_blocks * 512);
  closedir(files);
}

/* A mapping keeps a whole deleted file alive and does not tell its size, so it is charged the most
 * that a file can be. */
static void add_mapped_files(pid_t task, struct deleted_files *deleted) {
  char path[32], *line = NULL;
  snprintf(path, sizeof path, "/proc/%d/maps", task);
  FILE *maps = fopen(path, "re");
  if (!maps) return;
  unsigned long inode;
  for (size_t size = 0; getline(&line, &size, maps) > 0; deleted->process_is_read = true)
    if (strstr(line, deleted->request->folder) && strstr(line, " (deleted)") &&
        sscanf(line, "%*s %*s %*s %*s %lu", &inode) == 1)
      add_deleted(deleted, inode, deleted->request->file_bytes);
  free(line);
  fclose(maps);
}

/* Threads share their files, so one is enough; but the first may have ended, and then shows
 * nothing. */
static void add_task(pid_t task, void *context) {
  struct deleted_files *deleted = context;
  if (deleted->process_is_read) return;
  add_open_files(task, deleted);
  add_mapped_files(task, deleted);
}

static void add_process(pid_t process, void *deleted) {
  ((struct deleted_files *)deleted)->process_is_read = false;
  for_each_task(process, add_task, deleted);
}

struct disk_usage measure_disk(const struct run *run) {
  struct stat folder = {0};
  stat(run->request->folder, &folder);
  struct deleted_files deleted = {.request = run->request, .device = folder.st_dev};
  for_each_process(run, add_process, &deleted);
  struct disk_usage usage = {.bytes = deleted.bytes};
  walk(AT_FDCWD, run->request->folder, &usage, false);
  return usage;
}
