/* Tells the judge, in lines of JSON. */
#include "terminal.h"
#include <sys/wait.h>

FILE *to_judge;

static const char *boolean(bool value) {
  return value ? "true" : "false";
}

static void print_number(const char *name, int64_t value) {
  fprintf(to_judge, "\"%s\":%lld,", name, (long long)value);
}

/* In hexadecimal, since it may hold any bytes. The tail is a ring. */
static void print_stderr(const struct stderr_capture *kept) {
  int64_t head_bytes = smaller(kept->total, STDERR_HEAD);
  int64_t later_bytes = kept->total - head_bytes;
  print_number("stderrBytes", kept->total);
  print_number("stderrCopy", kept->copy);
  fputs("\"stderrHead\":\"", to_judge);
  for (int64_t index = 0; index < head_bytes; index++)
    fprintf(to_judge, "%02hhx", kept->head[index]);
  fputs("\",\"stderrTail\":\"", to_judge);
  for (int64_t index = larger(later_bytes - STDERR_TAIL, 0); index < later_bytes; index++)
    fprintf(to_judge, "%02hhx", kept->tail[index % STDERR_TAIL]);
  fputs("\",", to_judge);
}

void reply_with_features(bool has_namespaces) {
  fprintf(to_judge, "{\"landlock\":%d,\"namespaces\":%s}\n", landlock_abi(),
          boolean(has_namespaces));
}

void reply_started(void) {
  fputs("{\"started\":true}\n", to_judge);
  fflush(to_judge);
}

void reply_with_facts(const struct run *run) {
  fputs("{", to_judge);
  if (run->failed_step) {
    print_number("errno", run->failed_errno);
    fprintf(to_judge, "\"failure\":\"could not %s: %s\"}\n", run->failed_step,
            strerror(run->failed_errno));
    return;
  }
  struct stat output = {0};
  fstat(STDOUT_FILENO, &output);
  if (WIFEXITED(run->status)) print_number("exitCode", WEXITSTATUS(run->status));
  if (WIFSIGNALED(run->status)) print_number("signal", WTERMSIG(run->status));
  if (run->stopped_for) fprintf(to_judge, "\"stoppedFor\":\"%s\",", run->stopped_for);
  print_number("cpuUs", run->cpu_us);
  print_number("wallUs", run->wall_us);
  print_number("memoryKiB", run->memory_kib);
  print_number("outputBytes", output.st_size);
  print_number("refusals", run->refusals);
  if (is_terminal) finish_typing(to_judge);
  print_stderr(&run->errors);
  fprintf(to_judge, "\"traces\":%s,\"written\":[", boolean(has_traced));
  for (size_t index = 0; index < run->request->collect.count; index++)
    fprintf(to_judge, "%s%d", index > 0 ? "," : "", run->written[index]);
  fputs("]}\n", to_judge);
}
