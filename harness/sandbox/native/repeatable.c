/* Gives a program the same memory on every run, so that one that reads an unset variable or prints
   an address gets one result. Besides the addresses, four things would differ: the random bytes
   from which the C library makes its stack canary and pointer guard, the times that the dynamic
   loader leaves on the stack, the seeds that libraries ask for (seccomp.c), and the status of the
   standard streams (gate-files.c). The judge keeps the paths in the arguments and the environment
   at one length. */
#include "launcher.h"
#include <elf.h>
#include <sys/personality.h>
#include <sys/ptrace.h>
#include <sys/user.h>

enum { AT_RANDOM_BYTES = 16 };

/* Docker's default profile refuses this. The judge finds that out, and tells the instructor. */
void fix_addresses(void) {
  enum { QUERY = -1 };
  int present = personality((unsigned)QUERY);
  personality((unsigned long)present | ADDR_NO_RANDOMIZE);
}

/* Bytes that look random, and depend on `variant` alone. */
bool fill_with_fixed_bytes(pid_t task, uint64_t address, size_t length, uint64_t variant) {
  const uint64_t large_odd_number = 0x9e3779b97f4a7c15;
  unsigned char bytes[64];
  length = (size_t)smaller((int64_t)length, sizeof bytes);
  uint64_t state = variant;
  for (size_t index = 0; index < length; index++) {
    state = ((state ^ (state >> 32)) + 1) * large_odd_number;
    bytes[index] = (unsigned char)(state >> 56);
  }
  return write_memory(task, address, bytes, length);
}

#ifdef __x86_64__

enum { BREAKPOINT = 0xcc, LOADER_STACK_BYTES = 16384 };

static void set_breakpoint(struct run *run, pid_t task, uint64_t address) {
  errno = 0;
  long word = ptrace(PTRACE_PEEKTEXT, task, address, NULL);
  if (errno || ptrace(PTRACE_POKETEXT, task, address, (word & ~0xffL) | BREAKPOINT) < 0) return;
  run->entry_point = address;
  run->entry_word = word;
}

/* If the task has stopped at the breakpoint, takes that away and clears the unused stack. */
bool pass_entry_point(const struct run *run, pid_t task) {
  static const char zeros[LOADER_STACK_BYTES];
  struct user_regs_struct state;
  if (ptrace(PTRACE_GETREGS, task, NULL, &state) < 0 || state.rip != run->entry_point + 1)
    return false;
  state.rip = run->entry_point;
  ptrace(PTRACE_POKETEXT, task, run->entry_point, run->entry_word);
  ptrace(PTRACE_SETREGS, task, NULL, &state);
  write_memory(task, state.rsp - sizeof zeros, zeros, sizeof zeros);
  return true;
}

#else /* Nothing is traced on other processors. */

static void set_breakpoint(struct run *run, pid_t task, uint64_t address) {
  (void)run, (void)task, (void)address;
}

bool pass_entry_point(const struct run *run, pid_t task) {
  (void)run, (void)task;
  return false;
}

#endif

/* For a task that has stopped after exec, before its first instruction. */
void prepare_new_image(struct run *run, pid_t task) {
  Elf64_auxv_t vector[64];
  size_t count = read_proc(task, "auxv", (char *)vector, sizeof vector) / sizeof *vector;
  for (size_t index = 0; index < count; index++) {
    uint64_t type = vector[index].a_type, value = vector[index].a_un.a_val;
    if (type == AT_RANDOM) fill_with_fixed_bytes(task, value, AT_RANDOM_BYTES, 0);
    if (type == AT_ENTRY && task == run->pid) set_breakpoint(run, task, value);
  }
}
