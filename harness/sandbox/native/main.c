/* The launcher runs programs confined, one at a time, and reports facts about each run. It decides
   no verdict. The judge starts one for each runner, and speaks to it through
   ../launcher-protocol.ts.

   One run goes like this:
   1. request.c reads the request. streams.c and case-files.c lay out the input and the files.
   2. spawner.c has a thread under a seccomp filter (seccomp.c) start a process. That process takes
      on the Landlock rules (landlock.c) and resource limits, and becomes the program (program.c).
   3. watch.c follows it. It samples time, memory and disk (usage.c, disk.c), and serves two things:
      - The gate (gate.c). The filter allows or refuses most calls by itself. Those that depend on
        a count, a process or a path wait at the gate for the launcher's answer. With --terminal,
        so do reads (terminal.h).
      - The tracer (tracer.c), which gives each program the same start (repeatable.c), and restarts
        a call that a signal interrupts at the gate. No confinement depends on it, but it counts
        the time of children whose parent ignores SIGCHLD.
   4. processes.c ends all that is left. The written files are collected, the scratch folder is
      emptied, and reply.c tells the judge. The output stays open for it until the next request.

   The program can rewrite its memory at any time. So the gate lets a call proceed only on the
   strength of its registers, or where Landlock checks it afterwards. For any other call with a
   path, the launcher copies the path, checks the copy and does the work itself. */
#include "terminal.h"
#include <sys/prctl.h>
#include <sys/resource.h>

static void clear_up(struct run *run) {
  const struct request *request = run->request;
  close(run->errors_in);
  close(run->ruleset);
  release_shared_objects();
  release_stream(STDIN_FILENO);
  if (request->output_pipe) release_stream(STDOUT_FILENO);
  if (request->wipe_folder) {
    if (run->folder_is_used && !wipe_folder(request->folder)) fail(run, "empty the scratch folder");
  } else if (run->made_special_files && !remove_special_files(request->folder)) {
    fail(run, "remove a named pipe or socket");
  }
}

static void serve(struct run *run) {
  release_collected_files();
  bool has_streams = open_streams(run) && (!is_terminal || open_terminal(run));
  if (has_streams && place_files(run) && prepare_file_rules(run) && spawn(run)) {
    if (run->request->output_pipe) {
      /* Now the judge sees the end of the output when the program closes it. */
      release_stream(STDOUT_FILENO);
      reply_started();
    }
    watch(run);
    collect_files(run);
  }
  clear_up(run);
}

/* The launcher holds the collected files and shared objects open. */
static void allow_many_open_files(void) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_NOFILE, &limit) < 0) return;
  limit.rlim_cur = limit.rlim_max;
  setrlimit(RLIMIT_NOFILE, &limit);
}

static bool set_up(void) {
  /* Whatever the judge was left by its own parent must not reach a program. Before Linux 5.9 this
     fails, as does Landlock. */
  syscall(CLOSE_RANGE, STDERR_FILENO + 1, ~0u, 0);
  from_judge = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  to_judge = fdopen(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1), "w");
  allow_many_open_files();

  /* Programs inherit these. With huge pages, one byte touched would count as 2 MiB on some
     machines. When the machine is short of memory, a program should be the first to go. */
  prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0);
  write_setting("/proc/self/oom_score_adj", "1000");
  umask(S_IWGRP | S_IWOTH);
  fix_addresses();

  /* A run's processes are known by their session, and its orphans come to the launcher. */
  setsid();
  bool leads_session = getsid(0) == getpid();
  return from_judge >= 0 && to_judge && leads_session && open_child_events() &&
         prctl(PR_SET_CHILD_SUBREAPER, 1) == 0;
}

static bool has_flag(int argc, char **argv, const char *flag) {
  for (int index = 1; index < argc; index++)
    if (!strcmp(argv[index], flag)) return true;
  return false;
}

int main(int argc, char **argv) {
  static struct request request;
  static struct run run;
  if (!set_up()) return 1;
  is_terminal = has_flag(argc, argv, "--terminal");
  reply_with_features(has_flag(argc, argv, "--namespaces") && enter_namespaces());
  while (fflush(to_judge) == 0 && read_request(&request)) {
    run = (struct run){.request = &request, .errors_in = -1, .ruleset = -1};
    serve(&run);
    reply_with_facts(&run);
  }
  return 0;
}
