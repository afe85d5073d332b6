/* Standard input and output are files in memory. Unlike a pipe they never make a program wait or
   queue its output, and unlike the case's own file they tell nothing of the course and give no way
   to change it. */
#include "launcher.h"
#include <sys/mman.h>
#include <sys/sendfile.h>

bool copy_contents(int source, int target) {
  enum { MOST_AT_ONCE = 1 << 30 };
  ssize_t sent;
  do {
    sent = sendfile(target, source, NULL, MOST_AT_ONCE);
  } while (sent > 0);
  return sent == 0;
}

static int sealed_copy(const char *path) {
  int copy = memfd_create("input", MFD_CLOEXEC | MFD_ALLOW_SEALING);
  int source = path ? open(path, O_RDONLY | O_CLOEXEC) : -1;
  bool is_filled = !path || (source >= 0 && copy_contents(source, copy));
  int seals = F_SEAL_SEAL | F_SEAL_SHRINK | F_SEAL_GROW | F_SEAL_WRITE;
  /* Older kernels refuse a shared mapping of a sealed file through a writable descriptor. */
  int reader = is_filled && fcntl(copy, F_ADD_SEALS, seals) == 0 ? reopen(copy, O_RDONLY) : -1;
  close_keeping_errno(copy);
  close_keeping_errno(source);
  return reader;
}

/* The kernel locks a file's position for a write only if the file was opened by a path. Without
   that, two processes or threads that print at once would write over each other. */
static int new_output_file(void) {
  int file = memfd_create("output", MFD_CLOEXEC);
  int writer = reopen(file, O_RDWR);
  close_keeping_errno(file);
  return writer;
}

static bool place(int file, int stream) {
  bool placed = file >= 0 && dup2(file, stream) == stream;
  if (file >= 0) close(file);
  return placed;
}

/* The judge holds the other end. If it has died meanwhile, an ordinary open would wait for ever. */
static int open_named_pipe(const char *path, int direction) {
  int end = open(path, direction | O_NONBLOCK | O_CLOEXEC);
  if (end >= 0) fcntl(end, F_SETFL, 0);
  return end;
}

/* The judge reads it through /proc until it sends the next request. */
static bool open_stderr_copy(struct run *run) {
  static int copy = -1;
  if (copy >= 0) close(copy);
  copy = run->request->keep_stderr ? memfd_create("stderr", MFD_CLOEXEC) : -1;
  run->errors.copy = copy;
  return copy >= 0 || !run->request->keep_stderr;
}

bool open_streams(struct run *run) {
  if (!open_stderr_copy(run)) return fail(run, "open a file for standard error");
  const char *input = run->request->input, *output_pipe = run->request->output_pipe;
  int input_file = output_pipe ? open_named_pipe(input, O_RDONLY) : sealed_copy(input);
  if (!place(input_file, STDIN_FILENO)) return fail(run, "open the input");
  int output_file = output_pipe ? open_named_pipe(output_pipe, O_WRONLY) : new_output_file();
  if (!place(output_file, STDOUT_FILENO)) return fail(run, "open the output");
  /* A pipe, so that a correct program may write any amount of it. */
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) < 0) return fail(run, "open a pipe");
  run->errors_in = ends[0];
  if (!place(ends[1], STDERR_FILENO) || fcntl(run->errors_in, F_SETFL, O_NONBLOCK) < 0)
    return fail(run, "set up a pipe");
  return true;
}

/* Closing it would hand its number to the next file opened. */
void release_stream(int stream) {
  static int nothing = -1;
  if (nothing < 0) nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
  dup2(nothing, stream);
}

/* Keeps the start (a compiler's first error) and the end (the exception). Gives false when nothing
   was waiting. */
bool drain_stderr(struct run *run) {
  static char chunk[65536];
  struct stderr_capture *kept = &run->errors;
  ssize_t got = read(run->errors_in, chunk, sizeof chunk);
  ssize_t wanted = kept->copy < 0 ? 0 : smaller(got, run->request->output_bytes - kept->total);
  if (wanted > 0 && write(kept->copy, chunk, (size_t)wanted) != wanted)
    fail(run, "keep standard error");
  for (ssize_t index = 0; index < got; index++, kept->total++) {
    if (kept->total < STDERR_HEAD)
      kept->head[kept->total] = chunk[index];
    else
      kept->tail[(kept->total - STDERR_HEAD) % STDERR_TAIL] = chunk[index];
  }
  return got > 0;
}
