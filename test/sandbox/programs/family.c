/* Does with its own processes what a systems course sets. */
#include "actions.h"
#include <semaphore.h>
#include <sys/time.h>

static volatile sig_atomic_t signals_seen;

static void count_signal(int number) {
  (void)number, signals_seen++;
}

/* Without SA_RESTART. */
static void handle(int number) {
  sigaction(number, &(struct sigaction){.sa_handler = count_signal}, NULL);
}

static pid_t sleeping_child(void) {
  pid_t child = fork();
  if (child == 0) sleep(100), _exit(0);
  return child;
}

static int status_of(pid_t child, int options) {
  int status = -1;
  while (waitpid(child, &status, options) < 0 && errno == EINTR) {
  }
  return status;
}

static void spin(long ms) {
  for (struct timespec used = {0}; used.tv_sec * 1000 + used.tv_nsec / 1000000 < ms;)
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
}

static void take_memory(long mebibytes) {
  volatile char *memory = malloc(mebibytes * MIB);
  for (long at = 0; at < mebibytes * MIB; at += 4096) memory[at] = 1;
}

/* Each child works for 5 ms, less than the time between two samples. */
static int work_in_children(long count, int as_orphans) {
  for (int ends[2]; count-- && pipe(ends) == 0; close(ends[0])) {
    if (fork() == 0) {
      if (as_orphans && fork() != 0) _exit(0);
      spin(5), _exit(0);
    }
    close(ends[1]);
    read(ends[0], &(char){0}, 1);
    if (as_orphans) wait(NULL);
  }
  return count < 0;
}

static int calls_survive_signals(long rounds) {
  handle(SIGALRM);
  setitimer(ITIMER_REAL, &(struct itimerval){{0, 500}, {0, 500}}, NULL);
  int all_succeeded = 1;
  while (all_succeeded && rounds--) {
    pid_t child = fork();
    if (child == 0) _exit(0);
    int may_fork = child > 0 || errno != EPERM;
    all_succeeded = (!may_fork || (child > 0 && status_of(child, 0) == 0)) &&
                    close(creat("file", 0600)) == 0 && unlink("file") == 0 &&
                    kill(getpid(), 0) == 0;
  }
  signal(SIGALRM, SIG_IGN);
  return all_succeeded && signals_seen > 0;
}

static int act(const char *action, const char *target, long amount) {
  ACTION("stop-and-continue") {
    if (amount) handle(SIGUSR1);
    pid_t child = sleeping_child();
    return !kill(child, SIGTSTP) && WIFSTOPPED(status_of(child, WUNTRACED)) &&
           !kill(child, SIGCONT) && WIFCONTINUED(status_of(child, WCONTINUED)) &&
           !kill(child, SIGTERM) && WTERMSIG(status_of(child, 0)) == SIGTERM &&
           kill(child, 0) < 0 && errno == ESRCH;
  }
  ACTION("signal-parent") {
    handle(SIGUSR1);
    pid_t child = fork();
    if (child == 0) _exit(sigqueue(getppid(), SIGUSR1, (union sigval){0}));
    return status_of(child, 0) == 0 && signals_seen == 1;
  }
  ACTION("signal-group") {
    pid_t leader = sleeping_child(), member = sleeping_child();
    if (setpgid(leader, leader) || setpgid(member, leader) || kill(leader, SIGKILL)) return 0;
    status_of(leader, 0);
    return !kill(-leader, SIGTERM) && WTERMSIG(status_of(member, 0)) == SIGTERM;
  }
  ACTION("signal-own-group") return handle(SIGUSR1), !kill(0, SIGUSR1) && signals_seen == 1;
  /* Signal 0 only asks whether one could be sent. */
  ACTION("signal-launcher") return !kill(getppid(), 0) || !kill(-getpgid(getppid()), 0);
  ACTION("join-launcher") return !setpgid(0, getpgid(getppid()));
  ACTION("leave-groups") {
    for (pid_t child; amount--; printf("%d\n", child), fflush(stdout))
      if (child = sleeping_child(), setpgid(child, child)) return 0;
    return 1;
  }

  ACTION("calls-survive-signals") return calls_survive_signals(amount);
  ACTION("interrupt-waiting") {
    int ends[2];
    handle(SIGALRM);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 20000}, {0, 20000}}, NULL);
    int is_interrupted = !pipe(ends) && read(ends[0], &(char){0}, 1) < 0 && errno == EINTR &&
                         !mkfifo("pipe", 0600) && creat("pipe", 0600) < 0 && errno == EINTR;
    return signal(SIGALRM, SIG_IGN), is_interrupted;
  }
  ACTION("print-together") {
    for (int child = 0; child < 4; child++)
      if (fork() == 0) {
        while (amount--) write(1, "line\n", 5);
        _exit(0);
      }
    while (wait(NULL) > 0) {
    }
    return 1;
  }

  ACTION("forget-to-wait") {
    if (fork() != 0) _exit(0);
    return spin(amount), 1;
  }
  ACTION("multiply") {
    for (int generation = 0; generation < amount; generation++)
      if (fork() == 0) setpgid(0, 0);
    return !sleep(100);
  }
  ACTION("work-in-orphans") return work_in_children(amount, 1);
  ACTION("work-in-dropped-children") return signal(SIGCHLD, SIG_IGN), work_in_children(amount, 0);
  ACTION("memory-in-children") {
    for (int child = 0; child < 4; child++)
      if (fork() == 0) take_memory(amount), sleep(100), _exit(0);
    return wait(NULL) > 0;
  }
  ACTION("memory-before-children") {
    take_memory(amount);
    for (int child = 0; child < 4; child++) sleeping_child();
    if (vfork() == 0) usleep(200000), _exit(0);
    return 1;
  }

  ACTION("semaphore") {
    sem_t *made = sem_open(target, O_CREAT | O_EXCL, 0600, 0);
    if (made == SEM_FAILED) return 0;
    if (fork() == 0) sem_close(made), _exit(sem_post(sem_open(target, 0)));
    return sem_wait(made) == 0;
  }
  ACTION("fill-shared-memory") {
    for (char name[32]; amount--; shm_unlink(name)) {
      snprintf(name, sizeof name, "/casejudge-test-%d", getpid());
      int file = shm_open(name, O_CREAT | O_RDWR, 0600);
      ftruncate(file, MIB);
      memset(mmap(NULL, MIB, PROT_WRITE, MAP_SHARED, file, 0), 1, MIB);
    }
    return !sleep(100);
  }
  abort();
}
