/* Measures and empties the working folder. A program cannot make a link, so it cannot lead a walk
   outside. */
#include "launcher.h"
#include <dirent.h>

enum removal { REMOVE_NOTHING, REMOVE_SPECIAL_FILES, REMOVE_ALL };

static bool is_special(mode_t mode) {
  return S_ISFIFO(mode) || S_ISSOCK(mode);
}

/* The program chooses the modes of its files, and may choose one that bars the launcher. */
bool grant_owner(int folder, const char *name, mode_t rights) {
  struct stat status;
  if (fstatat(folder, name, &status, AT_SYMLINK_NOFOLLOW) < 0) return false;
  if ((status.st_mode & rights) == rights) return true;
  return fchmodat(folder, name, (status.st_mode & ACCESSPERMS) | rights, 0) == 0;
}

static bool walk(int parent, const char *name, struct disk_usage *usage, enum removal removal) {
  grant_owner(parent, name, S_IRWXU);
  int folder = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
  DIR *entries = folder < 0 ? NULL : fdopendir(folder);
  if (!entries) return false;
  bool succeeded = true;
  for (struct dirent *entry; (entry = readdir(entries));) {
    struct stat status;
    if (!strcmp(entry->d_name, ".") || !strcmp(entry->d_name, "..")) continue;
    if (fstatat(folder, entry->d_name, &status, AT_SYMLINK_NOFOLLOW) < 0) continue;
    usage->files++;
    usage->bytes += bytes_taken(&status);
    if (S_ISDIR(status.st_mode))
      succeeded &= walk(folder, entry->d_name, usage, removal);
    else if (removal == REMOVE_ALL ||
             (removal == REMOVE_SPECIAL_FILES && is_special(status.st_mode)))
      succeeded &= unlinkat(folder, entry->d_name, 0) == 0;
  }
  closedir(entries);
  return succeeded && (removal != REMOVE_ALL || unlinkat(parent, name, AT_REMOVEDIR) == 0);
}

/* The folder itself is made anew, since its times could carry a message to the next case. */
bool wipe_folder(const char *path) {
  return walk(AT_FDCWD, path, &(struct disk_usage){0}, REMOVE_ALL) && mkdir(path, S_IRWXU) == 0;
}

/* From a folder that is kept: the judge would wait for ever if it read a named pipe. */
bool remove_special_files(const char *path) {
  return walk(AT_FDCWD, path, &(struct disk_usage){0}, REMOVE_SPECIAL_FILES);
}

/* Files that have lost their name still take room while a process has them open or mapped. */
struct deleted_files {
  const struct request *request;
  dev_t device;
  ino_t seen[MAX_OPEN_FILES];
  size_t count;
  int64_t bytes;
  bool is_incomplete;
};

static void add_deleted(struct deleted_files *deleted, ino_t inode, int64_t bytes) {
  for (size_t index = 0; index < deleted->count; index++)
    if (deleted->seen[index] == inode) return;
  if (deleted->count < COUNT(deleted->seen)) deleted->seen[deleted->count++] = inode;
  deleted->bytes += bytes;
}

static bool is_living(pid_t task) {
  char status[STATUS_SIZE];
  read_proc(task, "status", status, sizeof status);
  return number_after(status, "\nVmRSS:") > 0;
}

static void add_open_files(pid_t task, struct deleted_files *deleted) {
  char path[32];
  snprintf(path, sizeof path, "/proc/%d/fd", task);
  DIR *files = opendir(path);
  if (!files) {
    /* Linux bars this for a task that has ended, and for a program whose file may not be read. */
    deleted->is_incomplete |= errno == EACCES && is_living(task);
    return;
  }
  struct stat status;
  for (struct dirent *entry; (entry = readdir(files));)
    if (fstatat(dirfd(files), entry->d_name, &status, 0) == 0 && status.st_nlink == 0 &&
        status.st_dev == deleted->device)
      add_deleted(deleted, status.st_ino, bytes_taken(&status));
  closedir(files);
}

/* A mapping does not tell its file's size, so it is charged the most that a file can be. Gives
   false for a thread that has ended, which shows no mapping at all. */
static bool add_mapped_files(pid_t task, struct deleted_files *deleted) {
  char path[32], *line = NULL;
  snprintf(path, sizeof path, "/proc/%d/maps", task);
  FILE *maps = fopen(path, "re");
  if (!maps) return false;
  bool is_alive = false;
  unsigned long inode;
  for (size_t size = 0; getline(&line, &size, maps) > 0; is_alive = true)
    if (strstr(line, deleted->request->folder) && strstr(line, " (deleted)") &&
        sscanf(line, "%*s %*s %*s %*s %lu", &inode) == 1)
      add_deleted(deleted, inode, deleted->request->file_bytes);
  free(line);
  fclose(maps);
  return is_alive;
}

/* Threads share their files, so one living thread is enough. */
static void add_process(pid_t process, struct deleted_files *deleted) {
  struct id_list threads;
  list_threads(process, &threads);
  for (size_t index = 0; index < threads.count; index++) {
    add_open_files(threads.ids[index], deleted);
    if (add_mapped_files(threads.ids[index], deleted)) return;
  }
}

struct disk_usage measure_disk(const struct run *run) {
  struct stat folder = {0};
  stat(run->request->folder, &folder);
  struct deleted_files deleted = {.request = run->request, .device = folder.st_dev};
  struct id_list processes;
  list_processes(run, &processes);
  for (size_t index = 0; index < processes.count; index++)
    add_process(processes.ids[index], &deleted);
  struct disk_usage usage = {.bytes = deleted.bytes + shared_objects_bytes(),
                             .is_incomplete = deleted.is_incomplete};
  walk(AT_FDCWD, run->request->folder, &usage, REMOVE_NOTHING);
  return usage;
}
