/* Named semaphores and shared memory, which Python's multiprocessing needs, are files in /dev/shm.
   The real folder would be a channel between runs, and a private mount needs namespaces. So the
   launcher stands in for it, with files in memory that last for one run. */
#include "gate.h"
#include <sys/mman.h>

enum { MAX_OBJECTS = 1024 };

/* An object stays here after it has lost its name, since it may still be mapped and must count. */
static struct shared_object {
  char *name;
  int file;
} objects[MAX_OBJECTS];
static size_t object_count;

const char *shared_object_name(const char *path) {
  static const char FOLDER[] = "/dev/shm/";
  if (!starts_with(path, FOLDER)) return NULL;
  const char *name = path + strlen(FOLDER);
  return name[0] && !strchr(name, '/') ? name : NULL;
}

static struct shared_object *find(const char *name) {
  for (size_t index = 0; name && index < object_count; index++)
    if (objects[index].name && !strcmp(objects[index].name, name)) return &objects[index];
  return NULL;
}

static struct shared_object *create(const char *name) {
  errno = ENOSPC;
  int file = object_count < MAX_OBJECTS ? memfd_create("shared", MFD_CLOEXEC) : -1;
  if (file < 0) return NULL;
  objects[object_count] = (struct shared_object){strdup(name), file};
  return &objects[object_count++];
}

int open_shared_object(struct run *run, const struct call *call, const char *name, int flags) {
  struct shared_object *object = find(name);
  if (object && flags & O_CREAT && flags & O_EXCL) return -EEXIST;
  if (!object && !(flags & O_CREAT)) return -ENOENT;
  if (!object && !(object = create(name))) return -errno;
  run->folder_is_used = true; /* so that the disk is measured */
  int file = reopen(object->file, flags & (O_ACCMODE | O_TRUNC | O_APPEND));
  int result = hand_over(call, file, ANY_NUMBER, flags & O_CLOEXEC);
  close_keeping_errno(file);
  return result;
}

/* sem_open fills in a file, links it to the semaphore's name, and unlinks the first name, heedless
   of failure. So renaming will do. Any other link is refused. */
int link_file(struct run *run, pid_t task, uint64_t old_address, uint64_t new_address) {
  char old_path[PATH_MAX], new_path[PATH_MAX];
  read_path(task, old_address, old_path);
  read_path(task, new_address, new_path);
  struct shared_object *object = find(shared_object_name(old_path));
  const char *new_name = shared_object_name(new_path);
  if (!object || !new_name) return refuse(run, REFUSED_LINK, EPERM);
  if (find(new_name)) return -EEXIST;
  free(object->name);
  object->name = strdup(new_name);
  return 0;
}

/* Landlock decides about any other file. */
int unlink_file(pid_t task, uint64_t address) {
  char path[PATH_MAX];
  read_path(task, address, path);
  if (!shared_object_name(path)) return PROCEED;
  struct shared_object *object = find(shared_object_name(path));
  if (!object) return -ENOENT;
  free(object->name);
  object->name = NULL;
  return 0;
}

int64_t shared_objects_bytes(void) {
  int64_t bytes = 0;
  struct stat status;
  for (size_t index = 0; index < object_count; index++)
    if (fstat(objects[index].file, &status) == 0) bytes += bytes_taken(&status);
  return bytes;
}

void release_shared_objects(void) {
  for (; object_count > 0; object_count--) {
    free(objects[object_count - 1].name);
    close(objects[object_count - 1].file);
  }
}
