/* What a new process gives up before it becomes the program. */
#include "launcher.h"
#include <linux/capability.h>
#include <sys/prctl.h>
#include <sys/resource.h>

enum { MAX_PENDING_SIGNALS = 4096, SPARE_CPU_SECONDS = 2 };

static bool cap_limit(int resource, int64_t value, bool may_be_raised) {
  struct rlimit limit;
  if (getrlimit(resource, &limit) < 0) return false;
  limit.rlim_cur = (rlim_t)value < limit.rlim_max ? (rlim_t)value : limit.rlim_max;
  if (!may_be_raised) limit.rlim_max = limit.rlim_cur;
  return setrlimit(resource, &limit) == 0;
}

/* The CPU limit only backs up watch.c. Students raise the stack limit themselves; the stack counts
   as memory. */
static bool set_limits(const struct run *run) {
  const struct request *request = run->request;
  return cap_limit(RLIMIT_CPU, request->cpu_ms / 1000 + SPARE_CPU_SECONDS, false) &&
         cap_limit(RLIMIT_STACK, request->stack_kib * 1024, true) &&
         cap_limit(RLIMIT_FSIZE, request->file_bytes + run->placed_bytes, false) &&
         cap_limit(RLIMIT_NOFILE, MAX_OPEN_FILES, false) &&
         cap_limit(RLIMIT_SIGPENDING, MAX_PENDING_SIGNALS, false) &&
         cap_limit(RLIMIT_CORE, 0, false);
}

/* Root keeps only the right to pass file modes when reading, for a toolchain in another user's home
   folder. Landlock applies on top of that. */
bool drop_privileges(void) {
  struct __user_cap_header_struct header = {_LINUX_CAPABILITY_VERSION_3, 0};
  struct __user_cap_data_struct held[2], kept[2] = {0};
  if (syscall(SYS_capget, &header, held) < 0) return false;
  kept[0].permitted = kept[0].effective = held[0].permitted & CAP_TO_MASK(CAP_DAC_READ_SEARCH);
  /* Where root could regain a capability by exec, the kernel turns random addresses back on. */
  for (int capability = 0; prctl(PR_CAPBSET_READ, capability) >= 0; capability++)
    if (capability != CAP_DAC_READ_SEARCH || !kept[0].permitted) prctl(PR_CAPBSET_DROP, capability);
  return syscall(SYS_capset, &header, kept) == 0 && prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0;
}

/* Runs under the filter, and shares the launcher's memory and descriptors until it is replaced.
   Returns only on failure. */
bool become_program(struct run *run) {
  const struct request *request = run->request;
  if (prctl(PR_SET_PDEATHSIG, SIGKILL) < 0) return fail(run, "tie the program to the launcher");
  if (request->may_fork && setpgid(0, 0) < 0) return fail(run, "start a process group");
  if (chdir(request->folder) < 0) return fail(run, "enter the working folder");
  if (!restrict_files(run)) return fail(run, "apply the Landlock rules");
  if (!set_limits(run)) return fail(run, "set resource limits");
  /* A program whose interactor has gone is judged by the interactor, not by this signal. */
  if (request->output_pipe) signal(SIGPIPE, SIG_IGN);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, NULL);
  execve(request->executable, request->argv.items, request->env.items);
  return fail(run, "start the program");
}
