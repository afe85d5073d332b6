/* A second wall behind the filter, where the system allows it: no network, and no shared System V
   objects. The launcher enters them once, so a run pays nothing. */
#include "launcher.h"
#include <sched.h>

static void map_to_itself(const char *path, unsigned id) {
  char line[32];
  snprintf(line, sizeof line, "%u %u 1", id, id);
  write_setting(path, line);
}

bool enter_namespaces(void) {
  unsigned user = geteuid(), group = getegid();
  /* In a user namespace root would lose its access to other users' files. */
  if (user == 0) return unshare(CLONE_NEWNET | CLONE_NEWIPC) == 0;
  if (unshare(CLONE_NEWUSER | CLONE_NEWNET | CLONE_NEWIPC) < 0) return false;
  write_setting("/proc/self/setgroups", "deny");
  map_to_itself("/proc/self/uid_map", user);
  map_to_itself("/proc/self/gid_map", group);
  return true;
}
