/* Follows a program until it ends or passes a limit, and then ends everything that it started. */
#include "launcher.h"
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>

enum { TICK_US = 10000, LONGEST_TICK_US = 100000 };

static int64_t microseconds(struct timeval time) {
  return time.tv_sec * 1000000 + time.tv_usec;
}

static int64_t now_us(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

static const char *passed_limit(struct run *run, int64_t tick_us, int64_t *idle_us) {
  const struct request *request = run->request;
  struct usage usage = measure_usage(run);
  if (usage.memory_kib > run->memory_kib) run->memory_kib = usage.memory_kib;
  /* Threads that hand work to each other can all be caught asleep, since they are read in turn. */
  usage.busy |= usage.cpu_ms * 1000 > run->cpu_us;
  if (usage.cpu_ms * 1000 > run->cpu_us) run->cpu_us = usage.cpu_ms * 1000;
  /* Only time in which it did not want a core counts, so a busy machine cannot run this clock down.
   */
  if (!usage.busy && !(request->partner && partner_is_busy((pid_t)request->partner)))
    *idle_us += tick_us < LONGEST_TICK_US ? tick_us : LONGEST_TICK_US;

  struct stat output;
  if (usage.memory_kib > request->memory_kib) return "memory";
  if (usage.cpu_ms > request->cpu_ms) return "cpu";
  if (fstat(STDOUT_FILENO, &output) == 0 && output.st_size > request->output_bytes) return "output";
  if (usage.processes > 2 * MAX_PROCESSES) return "processes"; /* many asked at the gate at once */
  if (run->folder_is_used) {
    struct disk_usage disk = measure_disk(run);
    if (disk.bytes > request->disk_bytes + run->placed_bytes || disk.files > MAX_FILES)
      return "disk";
  }
  if (*idle_us > request->idle_ms * 1000) return "idle";
  return run->wall_us > request->wall_ms * 1000 ? "wall" : NULL;
}

/* The filter keeps every descendant in the program's group, and orphans come to the launcher. */
static void end_all(struct run *run) {
  if (run->request->may_fork) kill(-run->pid, SIGKILL);
  kill(run->pid, SIGKILL);
  struct rusage usage;
  int status;
  int64_t cpu_us = 0;
  for (pid_t ended; (ended = wait4(-1, &status, __WALL, &usage)) > 0;) {
    if (ended == run->pid) run->status = status;
    cpu_us += microseconds(usage.ru_utime) + microseconds(usage.ru_stime);
    if (usage.ru_maxrss > run->memory_kib) run->memory_kib = usage.ru_maxrss;
  }
  /* Children that nobody waited for show only in the samples. */
  if (cpu_us > run->cpu_us) run->cpu_us = cpu_us;
}

void watch(struct run *run) {
  enum { ENDED, JUDGE, ERRORS, GATE };
  struct pollfd events[] = {
      [ENDED] = {(int)syscall(SYS_pidfd_open, run->pid, 0), POLLIN, 0},
      [JUDGE] = {from_judge, POLLIN, 0},
      [ERRORS] = {run->errors_in, POLLIN, 0},
      [GATE] = {gate, POLLIN, 0},
  };
  if (events[ENDED].fd < 0) fail(run, "watch the program");
  int64_t started = now_us(), sampled_at = 0, idle_us = 0;
  while (!run->failed_step && !run->stopped_for) {
    int ready = poll(events, COUNT(events), TICK_US / 1000);
    run->wall_us = now_us() - started;
    if (ready < 0) continue;
    if (events[ENDED].revents) break;
    if (events[ERRORS].revents) drain_stderr(run);
    if (events[GATE].revents & POLLIN) answer_gate(run);
    /* The judge asked for a stop, or has died. */
    if (events[JUDGE].revents || stop_is_queued())
      run->stopped_for = "request";
    else if (run->wall_us - sampled_at >= TICK_US) {
      run->stopped_for = passed_limit(run, run->wall_us - sampled_at, &idle_us);
      sampled_at = run->wall_us;
    }
  }
  end_all(run);
  if (!run->stopped_for && died_of_oversize_request(run)) run->stopped_for = "memory";
  close(events[ENDED].fd);
  while (drain_stderr(run)) {
  }
}
