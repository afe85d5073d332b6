/* The resident launcher: it reads requests, runs one confined program for each, and replies with
   facts. It decides no verdict. The other end of the protocol is ../launcher-runner.ts. */
#pragma once
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum {
  MAX_THREADS = 512,
  MAX_PROCESSES = 64,
  MAX_OPEN_FILES = 256,
  MAX_FILES = 4096,
  MAX_FOLDERS = 512
};
/* System calls that older headers lack. */
enum { CLOSE_RANGE = 436, LANDLOCK_CREATE = 444, LANDLOCK_ADD_RULE = 445, LANDLOCK_RESTRICT = 446 };
/* In place of a collected file's descriptor. */
enum { FILE_MISSING = -2, FILE_NOT_PLAIN = -3, FILE_TOO_LARGE = -4 };
enum { MAX_REQUEST_BYTES = 1 << 21, MAX_LIST = 2048, STDERR_HEAD = 32768, STDERR_TAIL = 4096 };

struct list {
  char *items[MAX_LIST + 1];
  size_t count;
};

struct request {
  struct list argv, env, readable, runnable;
  struct list file_names, file_sources; /* side by side: copied into the working folder */
  struct list collect;                  /* taken from it afterwards */
  const char *executable;
  const char *folder;      /* the working folder, and the only writable one */
  const char *input;       /* a file, or a named pipe if `output_pipe` is set */
  const char *output_pipe; /* interactive runs only */
  int64_t cpu_ms, idle_ms, wall_ms, memory_kib, stack_kib, output_bytes, file_bytes, disk_bytes;
  int64_t may_fork, wipe_folder, keep_stderr;
  int64_t partner; /* the launcher of the other side of an interactive run */
};

struct stderr_capture {
  char head[STDERR_HEAD], tail[STDERR_TAIL];
  int64_t total;
  int copy; /* a file that gets all of it, up to the output limit, or -1 */
};

/* The program's streams are the launcher's own descriptors 0, 1 and 2, which it inherits. */
struct run {
  const struct request *request;
  int errors_in, ruleset;
  _Atomic pid_t pid;
  _Atomic bool handed_over; /* from here on, the process runs code that is not ours */
  const char *failed_step;  /* the sandbox's own failure, with `failed_errno` */
  int failed_errno;
  const char *stopped_for;
  int status;
  int64_t cpu_us, wall_us, memory_kib, shared_bytes;
  bool folder_is_used;
  int64_t placed_bytes;
  const int *written; /* for each name to collect, a descriptor or a FILE_ code */
  int64_t folders_made, threads_made, processes_made; /* as asked for at the gate */
  uint64_t largest_request; /* of memory, in bytes, if it was 4 GiB or more */
  struct stderr_capture errors;
};

struct usage {
  int64_t cpu_ms, memory_kib;
  int processes;
  bool busy;
};
struct disk_usage {
  int64_t bytes, files;
};

static inline bool fail(struct run *run, const char *step) {
  run->failed_step = step;
  run->failed_errno = errno;
  return false;
}

static inline bool starts_with(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

static inline void close_keeping_errno(int file) {
  int cause = errno;
  if (file >= 0) close(file);
  errno = cause;
}

/* request.c */
extern int from_judge;
bool read_request(struct request *request);
bool stop_is_queued(void);
/* case-files.c */
bool place_files(struct run *run);
void collect_files(struct run *run);
void release_collected_files(void);
/* streams.c */
bool copy_contents(int source, int target);
bool open_streams(struct run *run);
void release_stream(int stream);
bool drain_stderr(struct run *run);
/* spawner.c */
bool spawn(struct run *run);
bool hold_if_spawner(pid_t task, uint64_t call_id);
/* program.c */
bool drop_privileges(void);
bool become_program(struct run *run);
/* landlock.c */
int landlock_abi(void);
bool prepare_file_rules(struct run *run);
bool restrict_files(const struct run *run);
/* seccomp.c */
int restrict_calls(void);
/* namespaces.c */
bool enter_namespaces(void);
void write_setting(const char *path, const char *text);
/* gate.c */
extern int gate;
void answer_gate(struct run *run);
bool let_proceed(uint64_t call_id);
/* watch.c */
void watch(struct run *run);
/* usage.c */
typedef void task_visitor(pid_t task, void *context);
void for_each_task(pid_t process, task_visitor *visit, void *context);
void for_each_process(const struct run *run, task_visitor *visit, void *context);
struct usage measure_usage(const struct run *run);
int count_threads(const struct run *run);
/* Whether the other side of an interactive run is at work, or the judge, which carries the
 * messages. */
bool partner_is_busy(pid_t launcher);
/* oversize.c */
bool died_of_oversize_request(const struct run *run);
/* disk.c */
struct disk_usage measure_disk(const struct run *run);
bool wipe_folder(const char *path);
