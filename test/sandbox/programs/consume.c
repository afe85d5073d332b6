/* Uses a stated amount of something, and no more. */
#include "actions.h"
#include <sched.h>
#include <sys/prctl.h>

static char block[MIB];

static void *rest(void *unused) {
  return sleep(100), unused;
}
static void *finish(void *unused) {
  return unused;
}
static int rest_raw(void *unused) {
  return (void)unused, syscall(SYS_nanosleep, &(struct timespec){100, 0}, NULL);
}

static void *spin(void *ms) {
  for (struct timespec used = {0}; used.tv_sec * 1000 + used.tv_nsec / 1000000 < (long)ms;) {
    for (volatile int step = 0; step < 100000; step++) {
    }
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
  }
  return NULL;
}

static int touch(volatile char *memory, long bytes, long stride) {
  if (memory == MAP_FAILED) return 0;
  for (long at = 0; at < bytes; at += stride) memory[at] = 1;
  return 1;
}

static char *map(long bytes, int flags) {
  return mmap(NULL, bytes, PROT_READ | PROT_WRITE, flags | MAP_ANONYMOUS, -1, 0);
}

static int fill(int file, long mebibytes) {
  while (mebibytes--)
    if (write(file, block, MIB) != MIB) return 0;
  return 1;
}

static int numbered_file(long number, char name[32]) {
  snprintf(name, 32, "file-%ld", number);
  return open(name, O_RDWR | O_CREAT, 0600);
}

/* Leaves a child asleep, writes its id into the working folder, and goes on. */
static int leave_child(int in_new_session) {
  int told[2];
  pid_t child = pipe(told) ? -1 : fork();
  if (child == 0) {
    if (in_new_session && setsid() < 0) setpgid(0, 0);
    close(1), close(2), close(told[1]), rest(NULL), _exit(0);
  }
  close(told[1]);
  return child > 0 && read(told[0], block, 1) == 0 &&
         dprintf(creat("child", 0644), "%d\n", child) > 0;
}

static int act(const char *action, const char *target, long amount) {
  pthread_t thread;
  char name[32];
  ACTION("nothing") return 1;
  ACTION("exit") exit(amount);
  ACTION("abort") abort();
  ACTION("spin") return !spin((void *)amount);
  ACTION("spin-in-thread")
      return !pthread_create(&thread, NULL, spin, (void *)amount) && !pthread_join(thread, NULL);
  ACTION("spin-in-child") {
    if (fork() == 0) spin((void *)amount), _exit(0);
    return wait(NULL) > 0;
  }
  ACTION("starve") {
    /* Makes no system call that sleeps, but hands its core to whoever else wants it. */
    for (struct timespec start, now = {clock_gettime(CLOCK_MONOTONIC, &start)};
         now.tv_sec < start.tv_sec + amount + 1;)
      sched_yield(), clock_gettime(CLOCK_MONOTONIC, &now);
    return 1;
  }
  ACTION("sleep") return usleep(amount * 1000) == 0;
  ACTION("block") return pipe((int *)name) == 0 && read(*(int *)name, block, 1);
  ACTION("stop-itself") return raise(SIGSTOP) == 0;

  ACTION("touch") return touch(map(amount * MIB, MAP_PRIVATE), amount * MIB, 4096);
  ACTION("touch-and-hold")
      return touch(map(amount * MIB, MAP_PRIVATE), amount * MIB, 4096) && !rest(NULL);
  ACTION("touch-and-free") {
    char *memory = map(amount * MIB, MAP_PRIVATE);
    return touch(memory, amount * MIB, 4096) && munmap(memory, amount * MIB) == 0;
  }
  ACTION("touch-sparsely") {
    char *memory = map(amount * MIB, MAP_PRIVATE | MAP_NORESERVE);
    madvise(memory, amount * MIB, MADV_HUGEPAGE);
    return touch(memory, amount * MIB, 2 * MIB);
  }
  ACTION("anonymous-file") return fill(memfd_create("hoard", 0), amount);
  ACTION("shared-pages") {
    for (char *memory; amount--; madvise(memory, MIB, MADV_DONTNEED))
      if (!touch(memory = map(MIB, MAP_SHARED), MIB, 4096)) return 0;
    return 1;
  }
  ACTION("descriptors") {
    while (amount--)
      if (dup(0) < 0) return 0;
    return 1;
  }
  ACTION("own-descriptors")
          return clone(rest_raw, block + MIB, CLONE_VM | CLONE_SIGHAND | CLONE_THREAD, NULL) > 0 ||
      unshare(CLONE_FILES) == 0 || syscall(436, 900, 900, 2) == 0;
  ACTION("threads") {
    pthread_attr_t small;
    pthread_attr_init(&small), pthread_attr_setstacksize(&small, 1 << 17);
    while (amount--)
      if (pthread_create(&thread, &small, rest, NULL)) return 0;
    return 1;
  }
  ACTION("threads-in-turn") {
    while (amount--)
      if (pthread_create(&thread, NULL, finish, NULL) || pthread_join(thread, NULL)) return 0;
    return 1;
  }
  ACTION("processes") {
    for (pid_t child; amount--;) {
      if ((child = fork()) < 0) return 0;
      if (child == 0) close(1), close(2), rest(NULL), _exit(0);
    }
    return 1;
  }
  ACTION("system") return system(target) == 0;
  ACTION("leave-child") return leave_child(1);
  ACTION("linger") {
    prctl(PR_SET_PDEATHSIG, 0);
    if (amount) leave_child(0);
    return dprintf(creat("program", 0644), "%d\n", getpid()) > 0 && !rest(NULL);
  }

  ACTION("stdout") return fill(1, amount);
  ACTION("stderr")
          return fputs("first", stderr) >= 0 &&
      fill(2, amount) && fputs("last", stderr) >= 0;
  ACTION("files") {
    while (amount--)
      if (close(numbered_file(amount, name)) < 0) return 0;
    return !sleep(*target == '+' ? 100 : 0);
  }
  if (!strncmp(action, "disk", 4)) {
    while (amount--) {
      int file = numbered_file(amount, name);
      if (!fill(file, 1)) return 0;
      if (strcmp(action, "disk")) unlink(name);
      ACTION("disk-mapped") mmap(NULL, 1, PROT_READ, MAP_SHARED, file, 0), close(file);
    }
    return !sleep(*target == '+' ? 100 : 0);
  }
  ACTION("nest") {
    memset(block, 'd', 200);
    while (amount--)
      if (mkdir(block, 0700) || chdir(block)) return 0;
    return 1;
  }
  ACTION("lock-folder") return mkdir("locked", 0300) == 0 && creat("locked/note", 0) >= 0;
  abort();
}
