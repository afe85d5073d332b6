/* What the launcher's files share. main.c says how the launcher works. */
#pragma once
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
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

/* What one run may have. */
enum {
  MAX_THREADS = 512,
  MAX_PROCESSES = 64,
  MAX_OPEN_FILES = 256,
  MAX_FILES = 4096,
  MAX_FOLDERS = 512,
};
/* System calls that older headers lack. */
enum { CLOSE_RANGE = 436, LANDLOCK_CREATE = 444, LANDLOCK_ADD_RULE = 445, LANDLOCK_RESTRICT = 446 };
enum { STDERR_HEAD = 32768, STDERR_TAIL = 4096 };

/* The next three are mirrored in ../launcher-protocol.ts. */
enum { MAX_REQUEST_BYTES = 1 << 21, MAX_LIST = 2048 };
/* In place of a collected file's descriptor. */
enum { FILE_MISSING = -2, FILE_NOT_PLAIN = -3, FILE_TOO_LARGE = -4 };
enum refusal {
  REFUSED_PROCESS = 1 << 0,
  REFUSED_PROGRAM = 1 << 1,
  REFUSED_NETWORK = 1 << 2,
  REFUSED_FILE = 1 << 3,
  REFUSED_SIGNAL = 1 << 4,
  REFUSED_SESSION = 1 << 5,
  REFUSED_LINK = 1 << 6,
  REFUSED_MORE_PROCESSES = 1 << 7,
  REFUSED_MORE_THREADS = 1 << 8,
};

struct list {
  size_t count;
  char *items[MAX_LIST + 1]; /* ends with NULL */
};

struct request {
  const char *executable;
  struct list argv, env;
  struct list readable, runnable;
  const char *folder;                       /* the working folder, and the only writable one */
  struct list file_names, file_sources;     /* side by side: copied into the folder first */
  struct list collect;                      /* taken from the folder afterwards */
  const char *input;                        /* a file, or a named pipe if `output_pipe` is set */
  const char *output_pipe;                  /* interactive runs only */
  int64_t partner;                          /* the launcher of an interactive run's other side */
  int64_t by_words, max_portions, enter_at; /* `Typing` in ../terminal.ts */
  int64_t cpu_ms, idle_ms, wall_ms, memory_kib, stack_kib, output_bytes, file_bytes, disk_bytes;
  int64_t may_fork, wipe_folder, keep_stderr;
  const char *step_file; /* this and the next line are `StepLimits` in ../runner.ts */
  int64_t step_cpu_ms, step_idle_ms, step_output_bytes, start_up_cpu_ms;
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
  bool handed_over; /* from here on, the process runs code that is not ours */

  /* What the reply tells. */
  const char *failed_step; /* the sandbox's own failure, with `failed_errno` */
  int failed_errno;
  const char *stopped_for;
  bool has_ended;
  int status;
  int64_t cpu_us, wall_us, memory_kib;
  unsigned refusals;
  struct stderr_capture errors;
  const int *written; /* for each name to collect, a descriptor or a FILE_ code */

  /* What the gate has let through. */
  bool folder_is_used, made_special_files, made_groups;
  int64_t folders_made, threads_made, processes_made, listeners_made, shared_bytes;
  uint64_t largest_request; /* of memory, in bytes, if it was 4 GiB or more */
  uint64_t random_requests;

  int64_t placed_bytes;
  int64_t reaped_cpu_us; /* of the launcher's ended children, with all that they waited for */
  int64_t traced_cpu_us; /* of ended processes that were traced, each for itself */
  bool stays_traced;
  uint64_t entry_point; /* of the program, where a breakpoint replaces `entry_word` */
  long entry_word;
};

/* Room for more than the limit, since several processes can pass the gate at once. */
struct id_list {
  pid_t ids[2 * MAX_THREADS];
  size_t count;
};

struct usage {
  int64_t cpu_us, memory_kib;
  size_t processes;
  bool busy;
};

struct disk_usage {
  int64_t bytes, files;
  bool is_incomplete; /* a process's open files could not be seen */
};

static inline bool fail(struct run *run, const char *step) {
  run->failed_step = step;
  run->failed_errno = errno;
  return false;
}

static inline int64_t larger(int64_t first, int64_t second) {
  return first > second ? first : second;
}

static inline int64_t smaller(int64_t first, int64_t second) {
  return first < second ? first : second;
}

static inline bool starts_with(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

static inline int64_t bytes_taken(const struct stat *status) {
  enum { BLOCK_BYTES = 512 };
  return status->st_blocks * BLOCK_BYTES;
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
/* reply.c */
extern FILE *to_judge;
void reply_with_features(bool has_namespaces);
void reply_started(void);
void reply_with_facts(const struct run *run);
/* streams.c */
bool copy_contents(int source, int target);
bool open_streams(struct run *run);
void release_stream(int stream);
bool drain_stderr(struct run *run);
/* case-files.c */
bool place_files(struct run *run);
void collect_files(struct run *run);
void release_collected_files(void);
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
/* gate.c */
extern int gate;
void answer_gate(struct run *run);
bool let_proceed(uint64_t call_id);
/* shared-memory.c */
int64_t shared_objects_bytes(void);
void release_shared_objects(void);
/* tracer.c */
bool start_tracing(pid_t task);
void keep_tracing(struct run *run, pid_t task);
void resume_traced(struct run *run, pid_t task, int status);
extern bool has_traced;
/* repeatable.c */
void fix_addresses(void);
bool fill_with_fixed_bytes(pid_t task, uint64_t address, size_t length, uint64_t variant);
void prepare_new_image(struct run *run, pid_t task);
bool pass_entry_point(const struct run *run, pid_t task);
/* watch.c */
void watch(struct run *run);
/* processes.c */
extern int child_events;
bool open_child_events(void);
bool has_processes(void);
bool handle_child_event(struct run *run);
void list_threads(pid_t process, struct id_list *threads);
void list_descendants(pid_t launcher, struct id_list *processes);
void list_processes(const struct run *run, struct id_list *processes);
bool belongs_to_run(pid_t task);
bool group_belongs_to_run(pid_t group);
void end_processes(struct run *run);
/* usage.c */
struct usage measure_usage(const struct run *run);
int count_threads(const struct run *run);
bool partner_is_busy(pid_t launcher);
/* oversize.c */
bool died_of_oversize_request(const struct run *run);
/* disk.c */
struct disk_usage measure_disk(const struct run *run);
bool grant_owner(int folder, const char *name, mode_t rights);
bool wipe_folder(const char *path);
bool remove_special_files(const char *path);
/* proc.c */
enum { STATUS_SIZE = 8192 };
size_t read_proc(pid_t task, const char *name, char *text, size_t size);
int64_t number_after(const char *text, const char *label);
void write_setting(const char *path, const char *text);
int reopen(int file, int flags);
bool read_memory(pid_t task, uint64_t address, void *bytes, size_t length);
bool write_memory(pid_t task, uint64_t address, const void *bytes, size_t length);
bool read_path(pid_t task, uint64_t address, char path[PATH_MAX]);
int locate(pid_t task, int folder, const char *path);
bool lies_within(int file, const char *folder);
struct descriptor_path {
  char text[32];
};
struct descriptor_path path_of(int file);
