#include "launcher.h"
#include <sys/prctl.h>
#include <sys/wait.h>

static void print_stderr_as_hex(const struct stderr_capture *kept) {
  int64_t head = kept->total < STDERR_HEAD ? kept->total : STDERR_HEAD, rest = kept->total - head;
  printf("\"stderrBytes\":%lld,\"stderrHead\":\"", (long long)kept->total);
  for (int64_t index = 0; index < head; index++) printf("%02hhx", kept->head[index]);
  printf("\",\"stderrTail\":\"");
  for (int64_t index = rest > STDERR_TAIL ? rest - STDERR_TAIL : 0; index < rest; index++)
    printf("%02hhx", kept->tail[index % STDERR_TAIL]);
  printf("\"");
}

static void reply(const struct run *run) {
  struct stat output = {0};
  if (run->failed_step) {
    printf("{\"failure\":\"could not %s: %s\"}\n", run->failed_step, strerror(run->failed_errno));
    return;
  }
  fstat(run->output, &output);
  printf("{\"%s\":%d,", WIFEXITED(run->status) ? "exitCode" : "signal",
         WIFEXITED(run->status) ? WEXITSTATUS(run->status) : WTERMSIG(run->status));
  if (run->stopped_for) printf("\"stoppedFor\":\"%s\",", run->stopped_for);
  printf("\"cpuUs\":%lld,\"wallUs\":%lld,\"memoryKiB\":%lld,\"outputFd\":%d,\"outputBytes\":%lld,", (long long)run->cpu_us,
         (long long)run->wall_us, (long long)run->memory_kib, run->output, (long long)output.st_size);
  print_stderr_as_hex(&run->errors);
  printf("}\n");
}

static void serve(struct run *run) {
  if (open_streams(run) && spawn(run)) {
    if (run->request->output_pipe) dprintf(STDOUT_FILENO, "{\"started\":true}\n");
    watch(run);
  }
  close(run->input);
  close(run->errors_in);
  close(run->errors_out);
  close(run->gate);
  if (run->request->wipe_folder && run->files_opened && !wipe_folder(run->request->folder))
    fail(run, "empty the scratch folder");
}

int main(int argc, char **argv) {
  static struct request request;
  static struct run run = {.output = -1};
  signal(SIGPIPE, SIG_IGN);
  if (prctl(PR_SET_CHILD_SUBREAPER, 1) < 0) return 1;
  bool isolated = argc > 1 && !strcmp(argv[1], "--namespaces") && enter_namespaces();
  printf("{\"landlock\":%d,\"namespaces\":%s}\n", landlock_abi(), isolated ? "true" : "false");
  while (fflush(stdout) == 0 && read_request(&request)) {
    /* The judge reads the last output through /proc until it sends the next request. */
    close(run.output);
    run = (struct run){.request = &request, .input = -1, .output = -1, .errors_in = -1, .errors_out = -1, .gate = -1};
    serve(&run);
    reply(&run);
    if (request.output_pipe) {
      close(run.output);
      run.output = -1;
    }
  }
  return 0;
}
