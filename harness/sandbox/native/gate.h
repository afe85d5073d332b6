/* What the parts of the gate share. Each gives a call's result, which is minus an errno for a
   failure, or PROCEED to have the kernel make the call. */
#pragma once
#include "launcher.h"
#include <linux/seccomp.h>

enum { PROCEED = INT32_MIN };

struct call {
  uint64_t id;
  pid_t task;
  const __u64 *args;
};

static inline int refuse(struct run *run, enum refusal refusal, int code) {
  run->refusals |= refusal;
  return -code;
}

/* For work that the launcher has done in the program's place. */
static inline int result_of(int returned) {
  return returned < 0 ? -errno : returned;
}

/* gate.c */
enum { ANY_NUMBER = -1 };
int hand_over(const struct call *call, int file, int number, bool closes_on_exec);
/* gate-files.c */
int open_file(struct run *run, const struct call *call, uint64_t path, int flags);
int describe_stream(const struct call *call, uint64_t path, uint64_t result);
int make_folder(struct run *run);
int make_named_pipe(struct run *run);
int set_mode(struct run *run, pid_t task, int folder, uint64_t path, mode_t mode);
int set_times(struct run *run, const struct call *call);
/* gate-processes.c */
int start_thread(struct run *run);
int start_process(struct run *run);
int start_program(struct run *run, const struct call *call);
int set_group(struct run *run, pid_t group);
int send_signal(struct run *run, const struct call *call, pid_t target);
int set_handler(struct run *run, const struct call *call);
/* shared-memory.c */
const char *shared_object_name(const char *path);
int open_shared_object(struct run *run, const struct call *call, const char *name, int flags);
int link_file(struct run *run, pid_t task, uint64_t old_path, uint64_t new_path);
int unlink_file(pid_t task, uint64_t path);
/* local-sockets.c */
int open_socket(struct run *run, int family, int type);
int bind_socket(struct run *run, const struct call *call);
int connect_socket(struct run *run, const struct call *call);
