/* Installing a seccomp filter costs about half as much as running a small program. So one thread
   installs it once, and every program is that thread's child. The thread does nothing but ask for a
   new process, again and again: the gate holds each such call until there is a program to start. */
#include "launcher.h"
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <sys/ioctl.h>

/* Linux 6.6 can switch straight to the other side of the gate, on the same core. */
#define SET_GATE_FLAGS _IOW('!', 4, uint64_t)
enum { WAKE_ON_SAME_CORE = 1 };
enum { CHILD_STACK_BYTES = 65536, COULD_NOT_START = 127 };

static struct {
  pid_t id;
  bool is_held;
  uint64_t call_id;
  sem_t is_set_up;
} spawner;
static struct run *_Atomic current;

static int child_main(void *unused) {
  (void)unused;
  current->pid = getpid();
  become_program(current);
  _exit(COULD_NOT_START);
}

static void *spawner_main(void *unused) {
  static _Alignas(16) char stack[CHILD_STACK_BYTES];
  spawner.id = (pid_t)syscall(SYS_gettid);
  if (!drop_privileges())
    fail(current, "drop privileges");
  else if ((gate = restrict_calls()) < 0)
    fail(current, "apply the seccomp filter");
  bool is_filtered = gate >= 0;
  sem_post(&spawner.is_set_up);
  while (is_filtered)
    if (clone(child_main, stack + sizeof stack, CLONE_VM | CLONE_VFORK | CLONE_FILES | SIGCHLD,
              NULL) < 0)
      fail(current, "create a process");
  return unused;
}

static void start_spawner(struct run *run) {
  pthread_t thread;
  sem_init(&spawner.is_set_up, 0, 0);
  errno = pthread_create(&thread, NULL, spawner_main, NULL);
  if (errno) {
    fail(run, "create a thread");
    return;
  }
  while (sem_wait(&spawner.is_set_up) < 0) {
  }
  ioctl(gate, SET_GATE_FLAGS, WAKE_ON_SAME_CORE);
}

bool hold_if_spawner(pid_t task, uint64_t call_id) {
  if (task != spawner.id) return false;
  spawner.call_id = call_id;
  spawner.is_held = true;
  return true;
}

/* When the spawner is back at the gate, its child has become the program or has failed. It can also
   come back with no child, if the launcher was suspended meanwhile. */
bool spawn(struct run *run) {
  current = run;
  if (gate < 0) start_spawner(run);
  while (!run->pid && !run->failed_step) {
    if (spawner.is_held) let_proceed(spawner.call_id);
    spawner.is_held = false;
    while (!spawner.is_held) answer_gate(run);
  }
  return run->pid > 0;
}
