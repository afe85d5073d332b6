#pragma once
#include "launcher.h"
#include <linux/seccomp.h>

#define ALLOW SECCOMP_RET_ALLOW
#define ASK_GATE SECCOMP_RET_USER_NOTIF
#define FAIL(code) (SECCOMP_RET_ERRNO | (code))
#define PRETEND FAIL(0)
#define WHOLE (~0u)

/* "If (argument & mask) == value, do this", or with `unless`, if not. A call's rules stand together
   and are tried in order; the last has mask 0 and always holds. */
struct rule {
  int call, argument;
  uint32_t mask, value, action;
  bool unless, high_half;
};
#define WHEN(call, argument, mask, value, action) \
  { call, argument, mask, value, action, false, false }
#define UNLESS(call, argument, mask, value, action) \
  { call, argument, mask, value, action, true, false }
#define FROM_4_GIB(call, argument, action) \
  { call, argument, WHOLE, 0, action, true, true }
#define OTHERWISE(call, action) WHEN(call, 0, 0, 0, action)

struct rule_set {
  const struct rule *rules;
  size_t count;
};

/* The first set with a rule for a call decides. Calls with no rule are allowed if allowed-calls.h
   lists them, and otherwise fail. */
int install_filter(const struct rule_set *sets, size_t count);
/* Whether the installed filter sends this call to the gate. */
bool waits_at_gate(long call_number, const uint64_t arguments[6]);
