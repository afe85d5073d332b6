/* Linked into a student's program when it is built with the sanitizers. It is not itself built
   with them, so it may read any memory. It calls little of the C library by name, since a student
   may well define a `read`, a `strcmp` or a `qsort`, which would be called in its place. */
#define _GNU_SOURCE
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/syscall.h>
#include <unistd.h>

/* The sanitizers' interface. Not every compiler installs the headers for it. */
int __sanitizer_install_malloc_and_free_hooks(void (*)(const volatile void *, size_t),
                                              void (*)(const volatile void *));
int __sanitizer_get_module_and_offset_for_pc(void *pc, char *module, size_t size, void **offset);
void __sanitizer_print_stack_trace(void);
size_t __asan_get_alloc_stack(void *block, void **trace, size_t depth, int *thread);
void *__asan_get_current_fake_stack(void);
void *__asan_addr_is_in_fake_stack(void *fake_stack, void *address, void **start, void **end);

struct block {
  uintptr_t start;
  size_t size;
  bool is_reached;
  /* Another block that is not reached points to it. */
  bool is_held_by_leak;
};

/* The names are long because they share a program with the student's. */

/* blocks.c: every block that is allocated and not yet freed. */
void casejudge_track_blocks(void);
/* Ends the tracking. The blocks are sorted by their start. */
struct block *casejudge_live_blocks(size_t *count);
/* Zeroed memory that the search for leaks does not look at. */
void *casejudge_map(size_t bytes);

/* reach.c: sets `is_reached` of each block that the program can still get to. */
void casejudge_mark_reached(struct block *blocks, size_t count);
/* reach.c: sets `is_held_by_leak` of the blocks that casejudge_mark_reached was given. */
void casejudge_mark_held_by_leaks(void);

/* hooks.c: what follows `start` in `text`, or NULL if it does not begin so. */
const char *casejudge_after(const char *text, const char *start);

/* leaks.c */
void casejudge_report_leaks(int file);
