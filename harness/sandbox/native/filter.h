#pragma once
#include "launcher.h"
#include <linux/seccomp.h>

#define ALLOW SECCOMP_RET_ALLOW
#define ASK_GATE SECCOMP_RET_USER_NOTIF
#define FAIL(code) (SECCOMP_RET_ERRNO | (code))
#define PRETEND FAIL(0)
#define WHOLE (~0u)

/* "If (argument & mask) == value, do this." A call's rules are tried in order; the last has mask 0 and always holds. */
struct rule { int call, argument; uint32_t mask, value, action; };
#define OTHERWISE(call, action) {call, 0, 0, 0, action}

/* Calls with no rule are allowed if allowed-calls.h lists them, and otherwise fail. */
int install_filter(const struct rule *rules, size_t count);
