/* Turns rules into a seccomp program, and installs it. */
#include "filter.h"
#include "allowed-calls.h"
#include <linux/audit.h>
#include <linux/filter.h>
#include <stddef.h>

#if defined(__x86_64__)
#define ARCHITECTURE AUDIT_ARCH_X86_64
#elif defined(__aarch64__) && defined(__AARCH64EL__)
#define ARCHITECTURE AUDIT_ARCH_AARCH64
#else
#error "the launcher supports x86-64 and AArch64 only"
#endif

/* From this number on, calls are recent enough that libraries fall back when told ENOSYS. */
enum { FIRST_RECENT_CALL = 424 };
/* From Linux 5.19: a signal cannot interrupt a call that the gate has begun to answer. */
enum { FILTER_FLAG_WAIT_KILLABLE = 1 << 5 };

static struct sock_filter code[BPF_MAXINSNS];
static unsigned short length;
static const struct rule_set *installed_sets;
static size_t installed_count;

static void emit(uint16_t operation, size_t operand, uint8_t if_true, uint8_t if_false) {
  code[length++] = (struct sock_filter){operation, if_true, if_false, (uint32_t)operand};
}

static void load(size_t offset) {
  emit(BPF_LD | BPF_W | BPF_ABS, offset, 0, 0);
}

static void return_if_equal(uint32_t value, uint32_t action, bool inverted) {
  emit(BPF_JMP | BPF_JEQ | BPF_K, value, inverted, !inverted);
  emit(BPF_RET | BPF_K, action, 0, 0);
}

/* Emits one call's rules, and gives the first rule of the next call. A filter reads 32 bits at a
   time; of flags and the like, the kernel uses only the low half. */
static const struct rule *emit_call(const struct rule *rule) {
  unsigned short branch = length;
  emit(BPF_JMP | BPF_JEQ | BPF_K, (size_t)rule->call, 0, 0);
  for (; rule->mask; rule++) {
    load(offsetof(struct seccomp_data, args) + sizeof(uint64_t) * (size_t)rule->argument +
         (rule->high_half ? sizeof(uint32_t) : 0));
    emit(BPF_ALU | BPF_AND | BPF_K, rule->mask, 0, 0);
    return_if_equal(rule->value, rule->action, rule->unless);
  }
  emit(BPF_RET | BPF_K, rule->action, 0, 0);
  code[branch].jf = (uint8_t)(length - branch - 1);
  return rule + 1;
}

/* A plain list is fast enough: the kernel remembers which calls are always allowed, and skips the
   filter for them. */
int install_filter(const struct rule_set *sets, size_t count) {
  installed_sets = sets;
  installed_count = count;
  length = 0;
  load(offsetof(struct seccomp_data, arch));
  return_if_equal(ARCHITECTURE, FAIL(ENOSYS), true);
  load(offsetof(struct seccomp_data, nr));
  for (const struct rule_set *set = sets; set < sets + count; set++)
    for (const struct rule *rule = set->rules; rule < set->rules + set->count;)
      rule = emit_call(rule);
  for (size_t index = 0; index < COUNT(ALLOWED_CALLS); index++)
    return_if_equal((uint32_t)ALLOWED_CALLS[index], ALLOW, false);
  emit(BPF_JMP | BPF_JGE | BPF_K, FIRST_RECENT_CALL, 0, 1);
  emit(BPF_RET | BPF_K, FAIL(ENOSYS), 0, 0);
  emit(BPF_RET | BPF_K, FAIL(EPERM), 0, 0);
  /* Without SPEC_ALLOW, some kernels slow a filtered program down with defences that are for its
     own sake. */
  unsigned flags = SECCOMP_FILTER_FLAG_NEW_LISTENER | SECCOMP_FILTER_FLAG_SPEC_ALLOW;
  struct sock_fprog program = {length, code};
  long listener =
      syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, flags | FILTER_FLAG_WAIT_KILLABLE, &program);
  if (listener < 0 && errno == EINVAL)
    listener = syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, flags, &program);
  return (int)listener;
}

static bool holds(const struct rule *rule, const uint64_t arguments[6]) {
  uint32_t half = (uint32_t)(arguments[rule->argument] >> (rule->high_half ? 32 : 0));
  return ((half & rule->mask) == rule->value) != rule->unless;
}

bool waits_at_gate(long call_number, const uint64_t arguments[6]) {
  for (const struct rule_set *set = installed_sets; set < installed_sets + installed_count; set++)
    for (const struct rule *rule = set->rules; rule < set->rules + set->count; rule++)
      if (rule->call == call_number && holds(rule, arguments)) return rule->action == ASK_GATE;
  return false;
}
