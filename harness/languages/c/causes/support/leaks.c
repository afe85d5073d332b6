/* Reports the blocks that nothing points to any more. LeakSanitizer would do that, but it must
   trace the program, which the sandbox forbids. reports.ts reads what is printed here. */
#include "support.h"
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <time.h>

enum { MOST_SITES = 64, DEPTH = 30 };

/* The leaked blocks that were allocated by one chain of calls. */
struct site {
  void *trace[DEPTH];
  size_t depth, blocks, bytes;
};

static bool has_one_thread(void) {
  static char status[4096];
  long file = syscall(SYS_openat, AT_FDCWD, "/proc/self/status", O_RDONLY);
  /* Only a run's first process may read it. */
  if (file < 0) return true;
  long length = syscall(SYS_read, file, status, sizeof status - 1);
  syscall(SYS_close, file);
  for (long index = 0; index < length; index++)
    if (casejudge_after(status + index, "\nThreads:\t1\n")) return true;
  return false;
}

/* The stacks of other threads cannot be searched. One that was joined lingers for a moment. */
static bool is_only_thread(void) {
  enum { TRIES = 50, PAUSE_NS = 4000000 };
  if (syscall(SYS_gettid) != syscall(SYS_getpid)) return false;
  for (int tried = 0; tried < TRIES; tried++) {
    if (has_one_thread()) return true;
    syscall(SYS_nanosleep, &(struct timespec){0, PAUSE_NS}, NULL);
  }
  return false;
}

static bool have_same_trace(const struct site *a, const struct site *b) {
  for (size_t index = 0; index < DEPTH; index++)
    if (a->trace[index] != b->trace[index]) return false;
  return true;
}

static void add_to_its_site(struct site sites[MOST_SITES], const struct block *block) {
  struct site found = {0};
  int thread;
  found.depth = __asan_get_alloc_stack((void *)block->start, found.trace, DEPTH, &thread);
  for (struct site *site = sites; site < sites + MOST_SITES; site++) {
    if (site->blocks == 0) *site = found;
    if (!have_same_trace(site, &found)) continue;
    site->blocks++;
    site->bytes += block->size;
    return;
  }
}

static void print_site(int file, const struct site *site) {
  dprintf(file, "\ncasejudge-leak %zu %zu\n", site->blocks, site->bytes);
  for (size_t index = 0; index < site->depth; index++) {
    char module[PATH_MAX];
    void *offset;
    if (__sanitizer_get_module_and_offset_for_pc(site->trace[index], module, PATH_MAX, &offset))
      dprintf(file, "casejudge-frame %p %s\n", offset, module);
  }
}

void casejudge_report_leaks(int file) {
  if (!is_only_thread()) {
    dprintf(file, "\ncasejudge-threads\n");
    return;
  }
  size_t count;
  struct block *blocks = casejudge_live_blocks(&count);
  casejudge_mark_reached(blocks, count);
  struct site *sites = casejudge_map(MOST_SITES * sizeof *sites);
  /* The block that was lost comes before those that were lost with it, such as its strings. */
  casejudge_mark_held_by_leaks();
  for (const struct block *block = blocks; block < blocks + count; block++)
    if (!block->is_reached && !block->is_held_by_leak) add_to_its_site(sites, block);
  for (const struct block *block = blocks; block < blocks + count; block++)
    if (!block->is_reached && block->is_held_by_leak) add_to_its_site(sites, block);
  for (size_t index = 0; index < MOST_SITES && sites[index].blocks > 0; index++)
    print_site(file, &sites[index]);
}
