/* Which files a program may open. The constants are the kernel's, repeated because older headers
 * lack them. */
#include "launcher.h"

enum {
  EXECUTE = 1 << 0,
  WRITE_FILE = 1 << 1,
  READ_FILE = 1 << 2,
  READ_DIR = 1 << 3,
  REMOVE_DIR = 1 << 4,
  REMOVE_FILE = 1 << 5,
  MAKE_DIR = 1 << 7,
  MAKE_REG = 1 << 8,
  REFER = 1 << 13,
  TRUNCATE = 1 << 14,
  READ = READ_FILE | READ_DIR,
  WRITE = WRITE_FILE | TRUNCATE | REMOVE_DIR | REMOVE_FILE | MAKE_DIR | MAKE_REG | REFER,
  ON_FILES = EXECUTE | WRITE_FILE | READ_FILE | TRUNCATE,
};

int landlock_abi(void) {
  static int abi;
  if (!abi) abi = (int)syscall(LANDLOCK_CREATE, NULL, 0, 1);
  return abi;
}

static uint64_t known_rights(void) {
  int abi = landlock_abi();
  return (1u << (abi >= 5 ? 16 : abi >= 3 ? 15 : abi == 2 ? 14 : 13)) - 1;
}

/* A path that is not there needs no rule. */
static bool allow(int ruleset, const char *path, uint64_t rights) {
  struct __attribute__((packed)) {
    uint64_t rights;
    int32_t fd;
  } rule = {rights & known_rights(), -1};
  rule.fd = open(path, O_PATH | O_CLOEXEC);
  if (rule.fd < 0) return errno == ENOENT || errno == ENOTDIR || errno == EACCES;
  struct stat status;
  if (fstat(rule.fd, &status) == 0 && !S_ISDIR(status.st_mode)) rule.rights &= ON_FILES;
  bool added = syscall(LANDLOCK_ADD_RULE, ruleset, 1, &rule, 0) == 0;
  close(rule.fd);
  return added;
}

static bool allow_all(int ruleset, const struct list *paths, uint64_t rights) {
  for (size_t index = 0; index < paths->count; index++)
    if (!allow(ruleset, paths->items[index], rights)) return false;
  return true;
}

bool prepare_file_rules(struct run *run) {
  const struct request *request = run->request;
  /* Newer kernels can also bar TCP (4) and signals to the outside (6), behind the seccomp filter.
   */
  uint64_t handled[] = {known_rights(), landlock_abi() >= 4 ? 3 : 0, landlock_abi() >= 6 ? 3 : 0};
  int ruleset = run->ruleset = (int)syscall(LANDLOCK_CREATE, handled, sizeof handled, 0);
  bool done = ruleset >= 0 && allow_all(ruleset, &request->readable, READ) &&
              allow_all(ruleset, &request->runnable, READ | EXECUTE) &&
              allow(ruleset, request->folder, READ | WRITE | (request->may_fork ? EXECUTE : 0)) &&
              allow(ruleset, "/dev/null", READ_FILE | WRITE_FILE | TRUNCATE) &&
              /* For programs that open /dev/stdin. A file in memory needs no rule. */
              (!request->output_pipe || allow(ruleset, request->input, READ_FILE));
  return done || fail(run, "make the Landlock rules");
}

/* Called by the new process, which alone can name its own folder in /proc. */
bool restrict_files(const struct run *run) {
  return allow(run->ruleset, "/proc/self", READ) &&
         syscall(LANDLOCK_RESTRICT, run->ruleset, 0) == 0;
}
