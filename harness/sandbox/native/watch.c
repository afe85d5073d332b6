/* Follows a program until it ends or passes a limit, and then ends everything that it started. */
#include "terminal.h"
#include <poll.h>
#include <time.h>

/* A longer wait between two samples was the launcher's own, on a busy machine. */
enum { TICK_US = 10000, LONGEST_TICK_US = 100000 };

/* What the processes that outlive the first one get, to finish in. */
enum { CLOSING_CPU_US = 100000, CLOSING_IDLE_US = 30000 };

/* What the run had used when its latest step began. */
struct step {
  int64_t file_bytes, cpu_us, idle_us, output_bytes;
  bool has_started_up;
};

struct clocks {
  struct step step;
  int64_t sampled_at_us, idle_us;
  int64_t last_cpu_us, last_idle_us; /* set when the first process has ended */
};

static int64_t now_us(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

/* Only time in which the program wants no core is idle, so a busy machine cannot use it up. */
static bool is_idle(const struct run *run, const struct usage *usage) {
  /* Threads that hand work to each other can all be caught asleep, since they are read in turn. */
  bool has_worked = usage->cpu_us > run->cpu_us;
  if (usage->busy || has_worked) return false;
  return !run->request->partner || !partner_is_busy((pid_t)run->request->partner);
}

static bool passed_disk_limit(struct run *run) {
  if (!run->folder_is_used) return false;
  struct disk_usage disk = measure_disk(run);
  if (disk.is_incomplete) {
    errno = EACCES;
    return fail(run, "measure the files of a program that runs from an unreadable file");
  }
  int64_t placed_files = (int64_t)run->request->file_names.count;
  return disk.bytes > run->request->disk_bytes + run->placed_bytes ||
         disk.files > MAX_FILES + placed_files;
}

static bool has_line_feed_at(const char *path, off_t offset) {
  int file = open(path, O_RDONLY | O_NONBLOCK | O_NOFOLLOW | O_CLOEXEC);
  char byte = 0;
  bool is_read = file >= 0 && pread(file, &byte, 1, offset) == 1;
  close_keeping_errno(file);
  return is_read && byte == '\n';
}

/* Names the limit that the latest step has passed, if any. */
static const char *passed_step_limit(const struct run *run, struct clocks *clocks,
                                     int64_t output_bytes) {
  const struct request *request = run->request;
  struct step *step = &clocks->step;
  struct stat file;
  if (lstat(request->step_file, &file) == 0 && file.st_size > step->file_bytes) {
    bool has_started_up = has_line_feed_at(request->step_file, file.st_size - 1);
    *step = (struct step){file.st_size, run->cpu_us, clocks->idle_us, output_bytes, has_started_up};
  }
  int64_t cpu_ms = request->step_cpu_ms + (step->has_started_up ? 0 : request->start_up_cpu_ms);
  if (run->cpu_us - step->cpu_us > cpu_ms * 1000) return "cpu";
  if (output_bytes - step->output_bytes > request->step_output_bytes) return "output";
  return clocks->idle_us - step->idle_us > request->step_idle_ms * 1000 ? "idle" : NULL;
}

/* Takes a sample, and names the limit that the program has passed, if any. */
static const char *sample_limits(struct run *run, struct clocks *clocks) {
  const struct request *request = run->request;
  struct usage usage = measure_usage(run);
  if (is_idle(run, &usage))
    clocks->idle_us += smaller(run->wall_us - clocks->sampled_at_us, LONGEST_TICK_US);
  clocks->sampled_at_us = run->wall_us;
  run->memory_kib = larger(run->memory_kib, usage.memory_kib);
  run->cpu_us = larger(run->cpu_us, usage.cpu_us);

  struct stat output;
  int64_t output_bytes = fstat(STDOUT_FILENO, &output) == 0 ? output.st_size : 0;
  if (usage.memory_kib > request->memory_kib) return "memory";
  if (usage.cpu_us > request->cpu_ms * 1000) return "cpu";
  if (output_bytes > request->output_bytes) return "output";
  if (usage.processes > 2 * MAX_PROCESSES) return "processes"; /* many asked at the gate at once */
  if (passed_disk_limit(run)) return "disk";
  if (clocks->idle_us > request->idle_ms * 1000) return "idle";
  if (run->wall_us > request->wall_ms * 1000) return "wall";
  return request->step_file ? passed_step_limit(run, clocks, output_bytes) : NULL;
}

/* A parent may end without waiting for its children. To end them at once would make what they have
   printed a matter of chance. */
static bool is_over(const struct run *run, struct clocks *clocks) {
  if (!run->has_ended) return false;
  if (run->processes_made == 0 || !has_processes()) return true;
  if (!clocks->last_cpu_us) {
    clocks->last_cpu_us = measure_usage(run).cpu_us + CLOSING_CPU_US;
    clocks->last_idle_us = clocks->idle_us + CLOSING_IDLE_US;
  }
  return run->cpu_us >= clocks->last_cpu_us || clocks->idle_us >= clocks->last_idle_us;
}

static void follow(struct run *run) {
  enum { CHILDREN, JUDGE, ERRORS, GATE, TERMINAL };
  struct pollfd events[] = {
      [CHILDREN] = {child_events, POLLIN, 0},   [JUDGE] = {from_judge, POLLIN, 0},
      [ERRORS] = {run->errors_in, POLLIN, 0},   [GATE] = {gate, POLLIN, 0},
      [TERMINAL] = {terminal_timer, POLLIN, 0},
  };
  struct clocks clocks = {0};
  int64_t started_us = now_us();
  int64_t next_sample_us = TICK_US;
  /* One notice can stand for several children's events. */
  bool may_have_more = false;
  while (!run->failed_step && !run->stopped_for) {
    int ready = poll(events, COUNT(events), may_have_more ? 0 : TICK_US / 1000);
    run->wall_us = now_us() - started_us;
    if (ready < 0) continue;
    if (events[CHILDREN].revents || may_have_more) may_have_more = handle_child_event(run);
    if (is_over(run, &clocks)) return;
    if (events[ERRORS].revents) drain_stderr(run);
    if (events[GATE].revents & POLLIN) answer_gate(run);
    if (events[TERMINAL].revents) retry_held_reads(run);
    /* The judge asked for a stop, or has died. */
    if (events[JUDGE].revents || stop_is_queued()) {
      run->stopped_for = "request";
    } else if (run->wall_us >= next_sample_us) {
      run->stopped_for = sample_limits(run, &clocks);
      /* From its end, so that slow samples still leave time for the gate. */
      next_sample_us = now_us() - started_us + TICK_US;
    }
  }
}

void watch(struct run *run) {
  follow(run);
  end_processes(run);
  run->cpu_us = larger(run->cpu_us, larger(run->reaped_cpu_us, run->traced_cpu_us));
  if (!run->stopped_for && died_of_oversize_request(run)) run->stopped_for = "memory";
  while (drain_stderr(run)) {
  }
}
