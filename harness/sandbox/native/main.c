#include "launcher.h"
#include <sys/prctl.h>
#include <sys/wait.h>

static FILE *to_judge;

static void print_stderr_as_hex(const struct stderr_capture *kept) {
  int64_t head = kept->total < STDERR_HEAD ? kept->total : STDERR_HEAD, rest = kept->total - head;
  fprintf(to_judge, "\"stderrBytes\":%lld,\"stderrHead\":\"", (long long)kept->total);
  for (int64_t index = 0; index < head; index++) fprintf(to_judge, "%02hhx", kept->head[index]);
  fprintf(to_judge, "\",\"stderrTail\":\"");
  for (int64_t index = rest > STDERR_TAIL ? rest - STDERR_TAIL : 0; index < rest; index++)
    fprintf(to_judge, "%02hhx", kept->tail[index % STDERR_TAIL]);
  fprintf(to_judge, "\"");
}

static void reply(const struct run *run) {
  struct stat output = {0};
  if (run->failed_step) {
    fprintf(to_judge, "{\"failure\":\"could not %s: %s\"}\n", run->failed_step,
            strerror(run->failed_errno));
    return;
  }
  fstat(STDOUT_FILENO, &output);
  fprintf(to_judge, "{\"%s\":%d,", WIFEXITED(run->status) ? "exitCode" : "signal",
          WIFEXITED(run->status) ? WEXITSTATUS(run->status) : WTERMSIG(run->status));
  if (run->stopped_for) fprintf(to_judge, "\"stoppedFor\":\"%s\",", run->stopped_for);
  fprintf(to_judge, "\"cpuUs\":%lld,\"wallUs\":%lld,\"memoryKiB\":%lld,\"outputBytes\":%lld,",
          (long long)run->cpu_us, (long long)run->wall_us, (long long)run->memory_kib,
          (long long)output.st_size);
  fprintf(to_judge, "\"stderrCopy\":%d,\"written\":[", run->errors.copy);
  for (size_t index = 0; index < run->request->collect.count; index++)
    fprintf(to_judge, "%s%d", index ? "," : "", run->written[index]);
  fprintf(to_judge, "],");
  print_stderr_as_hex(&run->errors);
  fprintf(to_judge, "}\n");
}

static void serve(struct run *run) {
  if (open_streams(run) && place_files(run) && prepare_file_rules(run) && spawn(run)) {
    if (run->request->output_pipe) dprintf(fileno(to_judge), "{\"started\":true}\n");
    watch(run);
    collect_files(run);
  }
  close(run->errors_in);
  close(run->ruleset);
  release_stream(STDIN_FILENO);
  /* An output file stays: the judge reads it through /proc until it sends the next request. */
  if (run->request->output_pipe) release_stream(STDOUT_FILENO);
  if (run->request->wipe_folder && run->folder_is_used && !wipe_folder(run->request->folder))
    fail(run, "empty the scratch folder");
}

static bool set_up(void) {
  /* Whatever the judge was left by its own parent must not reach a program. Before Linux 5.9 this
   * fails, as does Landlock. */
  syscall(CLOSE_RANGE, 3, ~0u, 0);
  from_judge = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3);
  to_judge = fdopen(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3), "w");
  signal(SIGPIPE, SIG_IGN);
  /* Programs inherit both. With huge pages, one byte touched would count as 2 MiB on some machines.
   */
  prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0);
  write_setting("/proc/self/oom_score_adj", "1000");
  return from_judge >= 0 && to_judge && prctl(PR_SET_CHILD_SUBREAPER, 1) == 0;
}

int main(int argc, char **argv) {
  static struct request request;
  static struct run run;
  if (!set_up()) return 1;
  bool isolated = argc > 1 && !strcmp(argv[1], "--namespaces") && enter_namespaces();
  fprintf(to_judge, "{\"landlock\":%d,\"namespaces\":%s}\n", landlock_abi(),
          isolated ? "true" : "false");
  while (fflush(to_judge) == 0 && read_request(&request)) {
    release_collected_files();
    run = (struct run){.request = &request, .errors_in = -1, .ruleset = -1};
    serve(&run);
    reply(&run);
  }
  return 0;
}
