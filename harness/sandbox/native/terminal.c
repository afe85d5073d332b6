/* The gate's part of the terminal: see terminal.h. */
#include "terminal.h"
#include <sys/ioctl.h>
#include <sys/sysmacros.h>
#include <sys/timerfd.h>

#define STAT_RULES(call) WHEN(call, 0, ~1u /* 0 or 1 */, 0, ASK_GATE), OTHERWISE(call, ALLOW)

const struct rule TERMINAL_RULES[] = {
    /* On any descriptor, since a program may open /dev/stdin. */
    OTHERWISE(SYS_read, ASK_GATE),
    OTHERWISE(SYS_readv, ASK_GATE),
    STAT_RULES(SYS_fstat),
    STAT_RULES(SYS_newfstatat),
    /* These would take what has been typed so far for the whole input. Their callers fall back on
       fstat and read. */
    WHEN(SYS_statx, 0, WHOLE, STDIN_FILENO, FAIL(ENOSYS)),
    OTHERWISE(SYS_statx, ALLOW),
    OTHERWISE(SYS_sendfile, FAIL(EINVAL)),
    OTHERWISE(SYS_copy_file_range, FAIL(ENOSYS)),
};
const size_t TERMINAL_RULE_COUNT = COUNT(TERMINAL_RULES);

enum {
  PSEUDO_TERMINAL_MAJOR = 136,
  FIRST_RETRY_US = 50,
  LONGEST_RETRY_US = 2000,
  /* For a whole run, so that a timer which repeats for ever cannot hold the input back. */
  TIMER_PATIENCE_US = 1000000,
};

bool is_terminal;
int terminal_timer = -1;
static struct held_reads held;
static int64_t retry_us, timer_patience_us;

bool open_terminal(struct run *run) {
  held.count = 0;
  timer_patience_us = TIMER_PATIENCE_US;
  if (terminal_timer < 0)
    terminal_timer = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
  return (terminal_timer >= 0 && start_typing(run->request)) || fail(run, "set up the terminal");
}

/* Whether the task's descriptor is open on the launcher's `stream`, whose status it then gives. */
static bool is_open_on(pid_t task, int descriptor, int stream, struct stat *ours) {
  char path[48];
  struct stat theirs;
  snprintf(path, sizeof path, "/proc/%d/fd/%d", task, descriptor);
  return stat(path, &theirs) == 0 && fstat(stream, ours) == 0 && theirs.st_dev == ours->st_dev &&
         theirs.st_ino == ours->st_ino;
}

static bool asks_for_more(const struct held_read *reading) {
  struct stat input;
  char name[24], text[64];
  long long position;
  if (!is_open_on(reading->task, reading->descriptor, STDIN_FILENO, &input)) return false;
  snprintf(name, sizeof name, "fdinfo/%d", reading->descriptor);
  return read_proc(reading->task, name, text, sizeof text) &&
         sscanf(text, "pos: %lld", &position) == 1 && position >= input.st_size;
}

static bool is_still_waiting(uint64_t call_id) {
  return ioctl(gate, SECCOMP_IOCTL_NOTIF_ID_VALID, &call_id) == 0;
}

static void schedule_retry(void) {
  struct itimerspec once = {.it_value.tv_nsec = retry_us * 1000};
  timerfd_settime(terminal_timer, 0, &once, NULL);
}

/* A signal takes a read away from the gate; the program then makes it anew. */
static void forget_interrupted_reads(void) {
  size_t kept = 0;
  for (size_t index = 0; index < held.count; index++)
    if (is_still_waiting(held.items[index].call_id)) held.items[kept++] = held.items[index];
  held.count = kept;
}

static void release_first_read(struct run *run) {
  if (asks_for_more(&held.items[0]) && !type_next_portion()) fail(run, "type the input");
  let_proceed(held.items[0].call_id);
  memmove(held.items, held.items + 1, --held.count * sizeof *held.items);
}

void retry_held_reads(struct run *run) {
  uint64_t expirations;
  bool is_due = read(terminal_timer, &expirations, sizeof expirations) > 0;
  bool waits_for_timer = false;
  forget_interrupted_reads();
  if (held.count == 0) return;
  if (is_at_rest(run, &held, timer_patience_us / 1000, &waits_for_timer)) release_first_read(run);
  if (is_due && waits_for_timer) timer_patience_us -= retry_us;
  if (is_due && retry_us < LONGEST_RETRY_US) retry_us *= 2;
  if (held.count > 0) schedule_retry();
}

static void answer_read(struct run *run, const struct seccomp_notif *call) {
  struct held_read reading = {call->id, (pid_t)call->pid, (int)call->data.args[0]};
  if (call->data.args[2] == 0 || held.count == MAX_HELD_READS || !asks_for_more(&reading)) {
    let_proceed(call->id);
    return;
  }
  held.items[held.count++] = reading;
  retry_us = FIRST_RETRY_US;
  retry_held_reads(run);
}

static bool has_empty_path(const struct seccomp_notif *call) {
  char first = 0;
  read_memory((pid_t)call->pid, call->data.args[1], &first, 1);
  return first == 0;
}

/* The C library prints what it has buffered before a read only if fstat shows both streams to be
   terminals. isatty() stays false, so that no runtime starts to colour, echo or edit lines. */
static void answer_stat(struct run *run, const struct seccomp_notif *call) {
  bool takes_path = call->data.nr == SYS_newfstatat;
  int stream = (int)call->data.args[0];
  struct stat status;
  if ((takes_path && !has_empty_path(call)) ||
      !is_open_on((pid_t)call->pid, stream, stream, &status)) {
    let_proceed(call->id);
    return;
  }
  status = (struct stat){.st_mode = S_IFCHR | S_IRUSR | S_IWUSR,
                         .st_rdev = makedev(PSEUDO_TERMINAL_MAJOR, 0),
                         .st_nlink = 1,
                         .st_blksize = BUFSIZ};
  struct seccomp_notif_resp reply = {.id = call->id};
  if (!is_still_waiting(call->id)) return;
  errno = 0;
  if (!write_memory((pid_t)call->pid, call->data.args[takes_path ? 2 : 1], &status, sizeof status))
    reply.error = -EFAULT;
  if (errno != 0 && errno != EFAULT && errno != ESRCH)
    fail(run, "act as a terminal for `prompts: ignore`, which needs the right to trace programs");
  ioctl(gate, SECCOMP_IOCTL_NOTIF_SEND, &reply);
}

bool answer_terminal_call(struct run *run, const struct seccomp_notif *call) {
  switch (call->data.nr) {
    case SYS_read:
    case SYS_readv:
      answer_read(run, call);
      return true;
    case SYS_fstat:
    case SYS_newfstatat:
      answer_stat(run, call);
      return true;
    default:
      return false;
  }
}
