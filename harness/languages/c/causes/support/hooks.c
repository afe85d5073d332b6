/* Where the program and the sanitizers call this code: at the start, on a fault, and at the end. */
#include "support.h"
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

/* High enough to leave the program the descriptors that it would get otherwise. */
enum { FIRST_SPARE_DESCRIPTOR = 200 };

static int report_file = STDERR_FILENO;
static bool seeks_leaks;
static pid_t first_process;

static void start(int argc, char **argv, char **environment) {
  (void)argc, (void)argv;
  first_process = getpid();
  int copy = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, FIRST_SPARE_DESCRIPTOR);
  if (copy >= 0) report_file = copy;
  for (; *environment; environment++)
    if (strcmp(*environment, "CASEJUDGE_SEEKS_LEAKS=1") == 0) seeks_leaks = true;
  if (seeks_leaks) casejudge_track_blocks();
}

/* Before any library's constructor, which may allocate. */
__attribute__((used, section(".preinit_array"))) static void (*starter)(int, char **,
                                                                        char **) = start;

/* After the program's own destructors and exit handlers. */
__attribute__((destructor(101))) static void finish(void) {
  if (!seeks_leaks) return;
  seeks_leaks = false;
  casejudge_report_leaks(report_file);
}

/* A child that ends so has only its parent's blocks, and may still share them. */
void _exit(int status) {
  if (getpid() == first_process) finish();
  for (;;) syscall(SYS_exit_group, status);
}

void _Exit(int status) {
  _exit(status);
}

/* The program may have closed or redirected standard error. */
void __asan_on_error(void) {
  dup2(report_file, STDERR_FILENO);
}

void __ubsan_on_report(void) {
  dup2(report_file, STDERR_FILENO);
}

/* For a program that a Makefile runs as a step of its build. */
const char *__asan_default_options(void) {
  return "detect_leaks=0";
}

/* See return-traps.ts. */
void casejudge_missing_return(void) {
  __asan_on_error();
  dprintf(STDERR_FILENO, "\n: runtime error: end of a value-returning function\n");
  __sanitizer_print_stack_trace();
  seeks_leaks = false;
  _exit(1);
}
