/* A second wall behind the filter, where the system allows it: no network, and no shared System V objects.
   The launcher enters them once, so a run pays nothing. */
#include "launcher.h"
#include <sched.h>

static void write_setting(const char *path, const char *format, unsigned id) {
  int file = open(path, O_WRONLY | O_CLOEXEC);
  if (file < 0) return;
  dprintf(file, format, id, id);
  close(file);
}

bool enter_namespaces(void) {
  unsigned user = geteuid(), group = getegid();
  /* In a user namespace root would lose its access to other users' files. */
  if (user == 0) return unshare(CLONE_NEWNET | CLONE_NEWIPC) == 0;
  if (unshare(CLONE_NEWUSER | CLONE_NEWNET | CLONE_NEWIPC) < 0) return false;
  write_setting("/proc/self/setgroups", "deny", 0);
  write_setting("/proc/self/uid_map", "%u %u 1", user);
  write_setting("/proc/self/gid_map", "%u %u 1", group);
  return true;
}
