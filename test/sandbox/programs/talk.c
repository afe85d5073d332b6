/* Uses its streams and its surroundings in the ways that programs do. */
#include "actions.h"

static int copy(FILE *from, FILE *to) {
  for (int byte; from && to && (byte = getc(from)) != EOF;) putc(byte, to);
  return from && to && fflush(to) == 0;
}

static int act(const char *action, const char *target, long amount) {
  ACTION("echo") return copy(stdin, stdout);
  ACTION("echo-by-path")
  return puts("before") && !fflush(stdout) &&
         copy(fopen("/dev/stdin", "r"), fopen("/dev/stdout", "w"));
  ACTION("map-input")
  return write(1, mmap(NULL, amount, PROT_READ, MAP_SHARED, 0, 0), amount) == amount;
  ACTION("environment") {
    for (char **entry = environ; *entry; entry++) puts(*entry);
    return 1;
  }
  ACTION("descriptors") {
    for (int file = 3; file < 1024; file++)
      if (fcntl(file, F_GETFD) >= 0) printf("%d\n", file);
    return 1;
  }
  ACTION("recall") {
    int was_there = access(target, F_OK) == 0;
    creat(target, 0600);
    return was_there;
  }
  ACTION("scratch") {
    FILE *notes = tmpfile();
    return notes && fputs("x", notes) >= 0 && !fflush(notes) && !fsync(fileno(notes)) &&
           !mkdir("a", 0700) && creat("a/b", 0600) >= 0 && !rename("a/b", "a/c") &&
           !unlink("a/c") && !rmdir("a");
  }
  ACTION("double") {
    FILE *input = fopen("/dev/stdin", "r");
    for (int number; input && fscanf(input, "%d", &number) == 1; fflush(stdout))
      printf("%d\n", 2 * number);
    return input != NULL;
  }
  ACTION("say-all-then-listen") {
    puts(target), fclose(stdout);
    exit(copy(stdin, stderr) ? 0 : 1);
  }
  ACTION("write-to-nobody") {
    getchar();
    exit(write(1, "x", 1) < 0 && errno == EPIPE ? 5 : 6);
  }
  abort();
}
