/* A hash table of the live blocks, kept by hooks in AddressSanitizer's allocator. */
#include "support.h"
#include <stdlib.h>
#include <sys/mman.h>

enum { EMPTY = 0, FREED = 1, FIRST_CAPACITY = 1024 };

static struct block *table;
static size_t capacity, used, live;
static bool is_locked, has_ended;

void *casejudge_map(size_t bytes) {
  long rights = PROT_READ | PROT_WRITE, flags = MAP_PRIVATE | MAP_ANONYMOUS;
  void *memory = (void *)syscall(SYS_mmap, NULL, bytes + 1, rights, flags, -1L, 0L);
  if (memory == MAP_FAILED) __builtin_trap();
  return memory;
}

static void lock(void) {
  while (__atomic_test_and_set(&is_locked, __ATOMIC_ACQUIRE)) syscall(SYS_sched_yield);
}

static void unlock(void) {
  __atomic_clear(&is_locked, __ATOMIC_RELEASE);
}

/* The block's entry, or else the empty one where it belongs. */
static struct block *entry_for(uintptr_t start) {
  const uint64_t large_odd_number = 0x9e3779b97f4a7c15;
  size_t index = (size_t)((start * large_odd_number) >> 32) % capacity;
  while (table[index].start != EMPTY && table[index].start != start) index = (index + 1) % capacity;
  return &table[index];
}

/* Also drops the entries of freed blocks. */
static void make_room(void) {
  struct block *old = table;
  size_t old_capacity = capacity;
  capacity = FIRST_CAPACITY + 3 * live;
  table = casejudge_map(capacity * sizeof *table);
  used = live;
  for (size_t index = 0; index < old_capacity; index++)
    if (old[index].start > FREED) *entry_for(old[index].start) = old[index];
  if (old) syscall(SYS_munmap, old, old_capacity * sizeof *old + 1);
}

static void note_allocation(const volatile void *start, size_t size) {
  lock();
  if (!has_ended) {
    if (3 * used >= 2 * capacity) make_room();
    *entry_for((uintptr_t)start) = (struct block){.start = (uintptr_t)start, .size = size};
    used++;
    live++;
  }
  unlock();
}

static void note_release(const volatile void *start) {
  lock();
  struct block *entry = table && !has_ended ? entry_for((uintptr_t)start) : NULL;
  if (entry && entry->start != EMPTY) {
    entry->start = FREED;
    live--;
  }
  unlock();
}

void casejudge_track_blocks(void) {
  __sanitizer_install_malloc_and_free_hooks(note_allocation, note_release);
}

static int by_start(const void *first, const void *second, void *unused) {
  (void)unused;
  const struct block *a = first, *b = second;
  return (a->start > b->start) - (a->start < b->start);
}

struct block *casejudge_live_blocks(size_t *count) {
  lock();
  has_ended = true;
  unlock();
  *count = 0;
  for (size_t index = 0; index < capacity; index++)
    if (table[index].start > FREED) table[(*count)++] = table[index];
  if (table) qsort_r(table, *count, sizeof *table, by_start, NULL);
  return table;
}
