/* Reports the blocks that nothing points to any more. LeakSanitizer would do that, but it must
   trace the program, which the sandbox forbids. reports.ts reads what is printed here. */
#include "support.h"
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { MOST_SITES = 16, DEPTH = 30 };

/* The leaked blocks that were allocated by one chain of calls. */
struct site {
  void *trace[DEPTH];
  size_t depth, blocks, bytes;
};

static long thread_count(void) {
  char status[4096] = "";
  int file = open("/proc/self/status", O_RDONLY);
  if (file < 0) return 1;
  bool is_read = read(file, status, sizeof status - 1) > 0;
  close(file);
  const char *field = is_read ? strstr(status, "\nThreads:") : NULL;
  return field ? atol(strchr(field, ':') + 1) : 1;
}

/* The stacks of other threads cannot be searched. One that was joined lingers for a moment. */
static bool is_only_thread(void) {
  enum { TRIES = 50, PAUSE_US = 4000 };
  if (syscall(SYS_gettid) != getpid()) return false;
  for (int tried = 0; tried < TRIES; tried++) {
    if (thread_count() == 1) return true;
    usleep(PAUSE_US);
  }
  return false;
}

static void add_to_its_site(struct site sites[MOST_SITES], const struct block *block) {
  struct site found = {0};
  int thread;
  found.depth = __asan_get_alloc_stack((void *)block->start, found.trace, DEPTH, &thread);
  for (struct site *site = sites; site < sites + MOST_SITES; site++) {
    if (site->blocks == 0) *site = found;
    if (memcmp(site->trace, found.trace, sizeof found.trace) != 0) continue;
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
  for (size_t index = 0; index < count; index++)
    if (!blocks[index].is_reached) add_to_its_site(sites, &blocks[index]);
  for (size_t index = 0; index < MOST_SITES && sites[index].blocks > 0; index++)
    print_site(file, &sites[index]);
}
