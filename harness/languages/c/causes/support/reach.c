/* Follows every pointer from the program's variables, as a garbage collector does. Any word that
   looks like a pointer into a block counts as one. */
#include "support.h"
#include <link.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/auxv.h>
#include <unwind.h>

/* glibc's thread descriptor holds what pthread_setspecific keeps and, at its end, the texts that
   strerror and strsignal make. From 2.34 on, glibc tells its size. */
extern const uint32_t _thread_db_sizeof_pthread __attribute__((weak));
enum { LEAST_DESCRIPTOR_BYTES = 1536 };

extern void *__libc_stack_end;

static struct block *blocks, **pending;
static size_t block_count, pending_count;
static uintptr_t loader_start, loader_end;

static void reach(struct block *block) {
  if (block->is_reached) return;
  block->is_reached = true;
  pending[pending_count++] = block;
}

static struct block *block_at(uintptr_t address) {
  size_t low = 0, high = block_count;
  while (low < high) {
    size_t middle = low + (high - low) / 2;
    if (blocks[middle].start <= address)
      low = middle + 1;
    else
      high = middle;
  }
  /* The end counts too, since `new T[0]` points there. */
  bool is_inside = low > 0 && address - blocks[low - 1].start <= blocks[low - 1].size;
  return is_inside ? &blocks[low - 1] : NULL;
}

static void follow(uintptr_t address) {
  struct block *block = block_at(address);
  if (block) reach(block);
}

static void scan(uintptr_t start, uintptr_t end) {
  const size_t word = sizeof(uintptr_t);
  for (uintptr_t at = (start + word - 1) / word * word; at + word <= end; at += word)
    follow(*(const uintptr_t *)at);
}

/* A block can hold a packed structure, whose pointers lie at any offset. */
static void scan_unaligned(const struct block *block) {
  typedef uintptr_t __attribute__((aligned(1), may_alias)) loose_word;
  for (size_t offset = 0; offset + sizeof(loose_word) <= block->size; offset++)
    follow(*(const loose_word *)(block->start + offset));
}

static bool holds(const struct dl_phdr_info *module, uintptr_t address) {
  for (size_t index = 0; index < module->dlpi_phnum; index++) {
    const ElfW(Phdr) *segment = &module->dlpi_phdr[index];
    uintptr_t offset = address - module->dlpi_addr - segment->p_vaddr;
    if (segment->p_type == PT_LOAD && offset < segment->p_memsz) return true;
  }
  return false;
}

static int scan_globals(struct dl_phdr_info *module, size_t size, void *unused) {
  (void)size, (void)unused;
  /* The sanitizer's own library has megabytes of them, and none is the program's. */
  if (holds(module, (uintptr_t)__asan_get_alloc_stack) && !holds(module, (uintptr_t)follow))
    return 0;
  for (size_t index = 0; index < module->dlpi_phnum; index++) {
    const ElfW(Phdr) *segment = &module->dlpi_phdr[index];
    uintptr_t start = module->dlpi_addr + segment->p_vaddr;
    uintptr_t of_thread = (uintptr_t)module->dlpi_tls_data;
    if (segment->p_type == PT_TLS && of_thread) scan(of_thread, of_thread + segment->p_memsz);
    if (segment->p_type != PT_LOAD) continue;
    if (segment->p_flags & PF_W) scan(start, start + segment->p_memsz);
    if (module->dlpi_addr == loader_start) loader_end = start + segment->p_memsz;
  }
  return 0;
}

/* The registers that keep their values across a call, by their numbers in DWARF. */
#if defined(__x86_64__)
static const int KEPT_REGISTERS[] = {3, 6, 12, 13, 14, 15};
#elif defined(__aarch64__)
static const int KEPT_REGISTERS[] = {19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29};
#else
#error "the search for leaks does not know this processor"
#endif
enum { REGISTER_COUNT = sizeof KEPT_REGISTERS / sizeof *KEPT_REGISTERS };

/* The innermost frame that is the program's. */
struct live_frame {
  uintptr_t start, registers[REGISTER_COUNT];
  bool follows_exit;
};

static _Unwind_Reason_Code find_caller_of_exit(struct _Unwind_Context *frame, void *state) {
  struct live_frame *live = state;
  if (live->follows_exit || !live->start) {
    live->start = _Unwind_GetCFA(frame);
    for (size_t index = 0; index < REGISTER_COUNT; index++)
      live->registers[index] = _Unwind_GetGR(frame, KEPT_REGISTERS[index]);
  }
  if (live->follows_exit) return _URC_END_OF_STACK;
  live->follows_exit = _Unwind_GetRegionStart(frame) == (uintptr_t)exit;
  return _URC_NO_REASON;
}

/* AddressSanitizer moves the variables whose address is taken to a stack of its own. */
static void scan_with_fake_frames(const uintptr_t *start, const uintptr_t *end) {
  void *fake_stack = __asan_get_current_fake_stack(), *fake_start, *fake_end;
  for (const uintptr_t *at = start; at < end; at++) {
    follow(*at);
    if (__asan_addr_is_in_fake_stack(fake_stack, (void *)*at, &fake_start, &fake_end))
      scan((uintptr_t)fake_start, (uintptr_t)fake_end);
  }
}

/* Once main has returned, the frames of exit lie over what is left of its variables. */
static void scan_stack(void) {
  struct live_frame live = {0};
  _Unwind_Backtrace(find_caller_of_exit, &live);
  if (!live.start) live.start = (uintptr_t)__builtin_frame_address(0);
  scan_with_fake_frames(live.registers, live.registers + REGISTER_COUNT);
  scan_with_fake_frames((const uintptr_t *)live.start, __libc_stack_end);
}

static void scan_thread_descriptor(void) {
  size_t bytes = &_thread_db_sizeof_pthread ? _thread_db_sizeof_pthread : LEAST_DESCRIPTOR_BYTES;
  scan((uintptr_t)pthread_self(), (uintptr_t)pthread_self() + bytes);
}

/* It keeps the tables of threads that have ended, where no variable leads. */
static bool is_from_loader(const struct block *block) {
  void *trace[2];
  int thread;
  if (__asan_get_alloc_stack((void *)block->start, trace, 2, &thread) < 2) return false;
  return (uintptr_t)trace[1] >= loader_start && (uintptr_t)trace[1] < loader_end;
}

static void scan_pending(void) {
  enum { LARGEST_PACKED_BYTES = 256 };
  while (pending_count > 0) {
    const struct block *block = pending[--pending_count];
    if (block->size <= LARGEST_PACKED_BYTES && block->size % sizeof(void *))
      scan_unaligned(block);
    else
      scan(block->start, block->start + block->size);
  }
}

void casejudge_mark_reached(struct block *all, size_t count) {
  blocks = all;
  block_count = count;
  pending = casejudge_map(count * sizeof *pending);
  loader_start = getauxval(AT_BASE);
  dl_iterate_phdr(scan_globals, NULL);
  scan_thread_descriptor();
  scan_stack();
  scan_pending();
  for (size_t index = 0; index < count; index++)
    if (!blocks[index].is_reached && is_from_loader(&blocks[index])) reach(&blocks[index]);
  scan_pending();
}

void casejudge_mark_held_by_leaks(void) {
  for (const struct block *holder = blocks; holder < blocks + block_count; holder++) {
    if (holder->is_reached) continue;
    const uintptr_t *words = (const uintptr_t *)holder->start;
    for (size_t index = 0; index < holder->size / sizeof *words; index++) {
      struct block *held = block_at(words[index]);
      if (held && held != holder) held->is_held_by_leak = true;
    }
  }
}
