/* Which files a program may open. The constants are the kernel's, repeated because older headers
   lack them. */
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
  MAKE_FIFO = 1 << 10,
  REFER = 1 << 13,
  TRUNCATE = 1 << 14,
  IOCTL_DEV = 1 << 15,
  FIRST_VERSION_RIGHTS = REFER - 1,
  READ = READ_FILE | READ_DIR,
  OVERWRITE = WRITE_FILE | TRUNCATE,
  WRITE = OVERWRITE | REMOVE_DIR | REMOVE_FILE | MAKE_DIR | MAKE_REG | REFER,
  ON_FILES = EXECUTE | READ_FILE | OVERWRITE,
};
enum { BIND_TCP = 1 << 0, CONNECT_TCP = 1 << 1 };
enum { SCOPE_ABSTRACT_SOCKETS = 1 << 0, SCOPE_SIGNALS = 1 << 1 };
enum { ASK_VERSION = 1, RULE_PATH_BENEATH = 1 };
/* The version of Landlock that brought each. */
enum { SINCE_REFER = 2, SINCE_TRUNCATE = 3, SINCE_TCP = 4, SINCE_IOCTL = 5, SINCE_SCOPES = 6 };

struct ruleset_attributes {
  uint64_t file_rights, network_rights, scopes;
};

struct __attribute__((packed)) path_rule {
  uint64_t rights;
  int32_t file;
};

int landlock_abi(void) {
  static int abi;
  if (!abi) abi = (int)syscall(LANDLOCK_CREATE, NULL, 0, ASK_VERSION);
  return abi;
}

static uint64_t since(int version, uint64_t rights) {
  return landlock_abi() >= version ? rights : 0;
}

static uint64_t known_file_rights(void) {
  return FIRST_VERSION_RIGHTS | since(SINCE_REFER, REFER) | since(SINCE_TRUNCATE, TRUNCATE) |
         since(SINCE_IOCTL, IOCTL_DEV);
}

/* The bars on TCP, sockets and signals stand behind those of the filter. */
static int create_ruleset(void) {
  struct ruleset_attributes handled = {
      .file_rights = known_file_rights(),
      .network_rights = since(SINCE_TCP, BIND_TCP | CONNECT_TCP),
      .scopes = since(SINCE_SCOPES, SCOPE_ABSTRACT_SOCKETS | SCOPE_SIGNALS),
  };
  int ruleset = (int)syscall(LANDLOCK_CREATE, &handled, sizeof handled, 0);
  if (ruleset >= 0 || errno != EINVAL) return ruleset;
  /* RHEL 9.7 and its kin report version 6, but lack the scope for signals. */
  return (int)syscall(LANDLOCK_CREATE, &handled, sizeof handled - sizeof handled.scopes, 0);
}

/* A path that is not there needs no rule. */
static bool allow(int ruleset, const char *path, uint64_t rights) {
  struct path_rule rule = {rights & known_file_rights(), open(path, O_PATH | O_CLOEXEC)};
  if (rule.file < 0) return errno == ENOENT || errno == ENOTDIR || errno == EACCES;
  struct stat status;
  if (fstat(rule.file, &status) == 0 && !S_ISDIR(status.st_mode)) rule.rights &= ON_FILES;
  bool is_added = syscall(LANDLOCK_ADD_RULE, ruleset, RULE_PATH_BENEATH, &rule, 0) == 0;
  close_keeping_errno(rule.file);
  return is_added;
}

static bool allow_all(int ruleset, const struct list *paths, uint64_t rights) {
  for (size_t index = 0; index < paths->count; index++)
    if (!allow(ruleset, paths->items[index], rights)) return false;
  return true;
}

/* For programs that open /dev/stdin or /dev/stdout. A file in memory needs no rule. */
static bool allow_named_pipes(int ruleset, const struct request *request) {
  if (!request->output_pipe) return true;
  return allow(ruleset, request->input, READ_FILE) &&
         allow(ruleset, request->output_pipe, OVERWRITE);
}

bool prepare_file_rules(struct run *run) {
  const struct request *request = run->request;
  uint64_t folder_rights = READ | WRITE | (request->may_fork ? EXECUTE | MAKE_FIFO : 0);
  int ruleset = run->ruleset = create_ruleset();
  bool is_made = ruleset >= 0 && allow_all(ruleset, &request->readable, READ) &&
                 allow_all(ruleset, &request->runnable, READ | EXECUTE) &&
                 allow(ruleset, request->folder, folder_rights) &&
                 allow(ruleset, "/dev/null", READ_FILE | OVERWRITE) &&
                 allow_named_pipes(ruleset, request);
  return is_made || fail(run, "make the Landlock rules");
}

/* Called by the new process, which alone can name its own folder in /proc. */
bool restrict_files(const struct run *run) {
  return allow(run->ruleset, "/proc/self", READ) &&
         syscall(LANDLOCK_RESTRICT, run->ruleset, 0) == 0;
}
