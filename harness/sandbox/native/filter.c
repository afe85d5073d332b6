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
enum { FIRST_RECENT_CALL = 424, CALL_COUNT = 512 };

struct filter { struct sock_filter code[1024]; unsigned short length; const struct rule *first_rule[CALL_COUNT]; };

static void emit(struct filter *filter, uint16_t code, uint32_t operand, uint8_t if_true, uint8_t if_false) {
  filter->code[filter->length++] = (struct sock_filter){code, if_true, if_false, operand};
}

static void emit_rules(struct filter *filter, const struct rule *rule) {
  for (int loaded = -1; rule->mask; rule++) {
    if (loaded != rule->argument)
      emit(filter, BPF_LD | BPF_W | BPF_ABS, (uint32_t)(offsetof(struct seccomp_data, args) + 8u * (unsigned)rule->argument), 0, 0);
    if (rule->mask != WHOLE) emit(filter, BPF_ALU | BPF_AND | BPF_K, rule->mask, 0, 0);
    loaded = rule->mask == WHOLE ? rule->argument : -1;
    emit(filter, BPF_JMP | BPF_JEQ | BPF_K, rule->value, 0, 1);
    emit(filter, BPF_RET | BPF_K, rule->action, 0, 0);
  }
  emit(filter, BPF_RET | BPF_K, rule->action, 0, 0);
}

/* A binary search over the runs of calls that share their rules. The kernel evaluates a new filter once for every call
   number, so a linear one would slow each start. */
static void emit_search(struct filter *filter, const int *starts, int count) {
  if (count == 1) {
    emit_rules(filter, filter->first_rule[starts[0]]);
    return;
  }
  unsigned short branch = filter->length;
  emit(filter, BPF_JMP | BPF_JGE | BPF_K, (uint32_t)starts[count / 2], 0, 0);
  emit_search(filter, starts, count / 2);
  int distance = filter->length - branch - 1;
  if (distance > UINT8_MAX) _exit(126);
  filter->code[branch].jt = (uint8_t)distance;
  emit_search(filter, starts + count / 2, count - count / 2);
}

int install_filter(const struct rule *rules, size_t count) {
  static const struct rule allowed = OTHERWISE(0, ALLOW), refused = OTHERWISE(0, FAIL(EPERM)),
                           unknown = OTHERWISE(0, FAIL(ENOSYS));
  static struct filter filter;
  for (int call = 0; call < CALL_COUNT; call++) filter.first_rule[call] = call < FIRST_RECENT_CALL ? &refused : &unknown;
  for (size_t index = 0; index < COUNT(ALLOWED_CALLS); index++) filter.first_rule[ALLOWED_CALLS[index]] = &allowed;
  while (count--) filter.first_rule[rules[count].call] = &rules[count];

  int starts[CALL_COUNT], runs = 0;
  for (int call = 0; call < CALL_COUNT; call++)
    if (call == 0 || filter.first_rule[call] != filter.first_rule[call - 1]) starts[runs++] = call;
  filter.length = 0;
  emit(&filter, BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, arch), 0, 0);
  emit(&filter, BPF_JMP | BPF_JEQ | BPF_K, ARCHITECTURE, 1, 0);
  emit_rules(&filter, &unknown);
  emit(&filter, BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr), 0, 0);
  emit_search(&filter, starts, runs);
  struct sock_fprog program = {filter.length, filter.code};
  return (int)syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, SECCOMP_FILTER_FLAG_NEW_LISTENER, &program);
}
