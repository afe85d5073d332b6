/* The processes of a run: finding them, reaping them and ending them. All are in the launcher's
   session, which they cannot leave, and orphans become the launcher's children. */
#include "launcher.h"
#include <dirent.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <time.h>

enum { KILL_AGAIN_AFTER_MS = 10 };

/* Readable when a child has ended or a traced task has stopped. */
int child_events = -1;

/* SIGPIPE is blocked too, so that the judge's death shows as a failed write. */
bool open_child_events(void) {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGCHLD);
  child_events = signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK);
  sigaddset(&signals, SIGPIPE);
  return child_events >= 0 && sigprocmask(SIG_BLOCK, &signals, NULL) == 0;
}

static void add_id(struct id_list *list, pid_t id) {
  for (size_t index = 0; index < list->count; index++)
    if (list->ids[index] == id) return;
  if (list->count < COUNT(list->ids)) list->ids[list->count++] = id;
}

static void list_numbers_in(const char *path, bool (*is_wanted)(pid_t), struct id_list *list) {
  list->count = 0;
  DIR *entries = opendir(path);
  if (!entries) return;
  for (struct dirent *entry; (entry = readdir(entries));) {
    pid_t id = atoi(entry->d_name);
    if (id > 0 && (!is_wanted || is_wanted(id))) add_id(list, id);
  }
  closedir(entries);
}

void list_threads(pid_t process, struct id_list *threads) {
  char path[32];
  snprintf(path, sizeof path, "/proc/%d/task", process);
  list_numbers_in(path, NULL, threads);
}

static void add_children(pid_t parent, struct id_list *processes) {
  struct id_list threads;
  list_threads(parent, &threads);
  for (size_t index = 0; index < threads.count; index++) {
    char name[40], text[4096];
    snprintf(name, sizeof name, "task/%d/children", threads.ids[index]);
    read_proc(parent, name, text, sizeof text);
    /* A space follows each number, unless the number was cut short. */
    char *cursor = text;
    for (long child; (child = strtol(cursor, &cursor, 10)) > 0 && *cursor == ' ';)
      add_id(processes, (pid_t)child);
  }
}

/* Parents come before their children. */
void list_descendants(pid_t launcher, struct id_list *processes) {
  processes->count = 0;
  add_children(launcher, processes);
  for (size_t index = 0; index < processes->count; index++)
    add_children(processes->ids[index], processes);
}

/* For a run that may fork: its processes have left the launcher's group, and cannot join it. */
bool belongs_to_run(pid_t task) {
  pid_t launcher = getpid();
  return task > 0 && getsid(task) == launcher && getpgid(task) != launcher;
}

/* Slower than a walk from parent to child, but it misses none whose parent is just ending. */
static void list_session(struct id_list *processes) {
  list_numbers_in("/proc", belongs_to_run, processes);
}

void list_processes(const struct run *run, struct id_list *processes) {
  processes->count = 0;
  if (run->processes_made == 0) {
    add_id(processes, run->pid);
    return;
  }
  list_descendants(getpid(), processes);
  /* Some kernels list no children. */
  if (processes->count == 0) list_session(processes);
}

bool group_belongs_to_run(pid_t group) {
  if (belongs_to_run(group)) return true;
  /* A group can outlive the process that it is named after. */
  struct id_list processes;
  list_session(&processes);
  for (size_t index = 0; index < processes.count; index++)
    if (getpgid(processes.ids[index]) == group) return true;
  return false;
}

static int64_t microseconds(struct timeval time) {
  return time.tv_sec * 1000000 + time.tv_usec;
}

/* Without its children's. 0 for a thread other than the first. */
static int64_t own_cpu_us(pid_t process) {
  clockid_t clock;
  struct timespec used;
  if (clock_getcpuclockid(process, &clock) != 0 || clock_gettime(clock, &used) < 0) return 0;
  return used.tv_sec * 1000000 + used.tv_nsec / 1000;
}

/* The launcher hears of its own children's ends, and of those of all that it traces. */
static void reap(struct run *run, pid_t task) {
  bool is_child = task == run->pid && !run->has_ended;
  if (run->processes_made > 0) {
    char text[STATUS_SIZE];
    read_proc(task, "status", text, sizeof text);
    is_child = number_after(text, "\nTgid:") == task && number_after(text, "\nPPid:") == getpid();
    if (number_after(text, "\nTracerPid:")) run->traced_cpu_us += own_cpu_us(task);
  }
  int status;
  struct rusage usage;
  if (wait4(task, &status, __WALL | WNOHANG, &usage) <= 0) return;
  run->memory_kib = larger(run->memory_kib, usage.ru_maxrss);
  if (is_child) run->reaped_cpu_us += microseconds(usage.ru_utime) + microseconds(usage.ru_stime);
  if (task == run->pid && !run->has_ended) {
    run->status = status;
    run->has_ended = true;
  }
}

static void resume(struct run *run, pid_t task) {
  siginfo_t stop = {0};
  waitid(P_PID, (id_t)task, &stop, WSTOPPED | WNOHANG | __WALL);
  if (stop.si_pid == task) resume_traced(run, task, stop.si_status);
}

bool has_processes(void) {
  return waitid(P_ALL, 0, &(siginfo_t){0}, WEXITED | WNOHANG | WNOWAIT | __WALL) == 0;
}

/* Gives false when nothing has happened. */
bool handle_child_event(struct run *run) {
  struct signalfd_siginfo notice;
  ssize_t ignored = read(child_events, &notice, sizeof notice);
  (void)ignored;
  siginfo_t event = {0};
  waitid(P_ALL, 0, &event, WEXITED | WNOHANG | WNOWAIT | __WALL);
  if (event.si_pid == 0) return false;
  if (event.si_code == CLD_TRAPPED)
    resume(run, event.si_pid);
  else
    reap(run, event.si_pid);
  return true;
}

static void kill_processes(const struct run *run) {
  if (!run->has_ended) kill(run->pid, SIGKILL);
  if (run->processes_made == 0) return;
  if (!run->made_groups) {
    kill(-run->pid, SIGKILL);
    return;
  }
  struct id_list processes;
  list_session(&processes);
  for (size_t index = 0; index < processes.count; index++) kill(processes.ids[index], SIGKILL);
}

/* The gate is no longer answered, so no new process can be asked for. One that was already being
   made is found in a later round. */
void end_processes(struct run *run) {
  while (has_processes()) {
    kill_processes(run);
    poll(&(struct pollfd){child_events, POLLIN, 0}, 1, KILL_AGAIN_AFTER_MS);
    while (handle_child_event(run)) {
    }
  }
}
