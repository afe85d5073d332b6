/* Asks for input in the way that its argument names. It never calls fflush. */
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

int main(int argc, char **argv) {
  long sum = 0, value;
  int next;
  if (!strcmp(argv[1], "reopen")) freopen("/dev/stdin", "r", stdin);
  if (!strcmp(argv[1], "echo")) {
    while ((next = getchar()) != EOF) putchar(next);
  } else if (!strcmp(argv[1], "for-ever")) {
    for (char byte;; read(0, &byte, 1)) write(1, "?", 1);
  } else if (!strcmp(argv[1], "change-input")) {
    fchmod(0, 0666);
    int reopened = open("/proc/self/fd/0", O_RDWR);
    printf("%d", write(0, "x", 1) > 0 || ftruncate(0, 9) == 0 || reopened >= 0);
  } else {
    while (printf("n? "), scanf("%ld", &value) == 1) sum += value;
    printf("%ld\n", sum);
  }
}
