/* A test program is a table of actions. It runs the one named by its first argument, and prints
 * "done" or "refused". */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define MIB (1L << 20)
#define ACTION(name) if (!strcmp(action, name))

static int act(const char *action, const char *target, long amount);

int main(int argc, char **argv) {
  const char *target = argc > 2 ? argv[2] : "";
  alarm(120); /* whatever goes wrong, it ends */
  puts(act(argv[1], target, atol(target)) ? "done" : "refused");
}
