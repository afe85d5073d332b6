/* Prints what a careless program could come upon: addresses, and memory that it never set. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/random.h>

enum { WORDS = 1500 };

static void print_words(const volatile long *words, int count) {
  for (int index = 0; index < count; index++) printf("%lx\n", words[index]);
}

static void print_unset_stack(void) {
  long unset[WORDS];
  print_words(unset, WORDS);
}

int main(int argc, char **argv) {
  if (argc > 1) {
    long number;
    getrandom(&number, sizeof number, 0);
    print_words(&number, 1);
    return 0;
  }
  print_unset_stack();
  scanf("%d", &argc);
  print_unset_stack();
  long *freed = malloc(32);
  free(freed);
  print_words(freed, 4);
  printf("%s %p %p %p %p %p\n", argv[0], &argc, argv[0], freed, main, malloc(1 << 20));
}
