/* System calls that are harmless whatever their arguments, given the Landlock rules and the
   resource limits. Landlock does not govern modes, owners, times or attributes, so no call that
   sets one may be listed here. */
/* clang-format off */
static const int ALLOWED_CALLS[] = {
  /* Open files. */
  SYS_read, SYS_write, SYS_readv, SYS_writev, SYS_pread64, SYS_pwrite64, SYS_preadv, SYS_pwritev,
  SYS_preadv2, SYS_pwritev2, SYS_lseek, SYS_close, SYS_dup, SYS_dup3, SYS_pipe2, SYS_sendfile,
  SYS_copy_file_range, SYS_ftruncate, SYS_fstatfs, SYS_getdents64,
  /* Paths. */
  SYS_statx, SYS_statfs, SYS_faccessat, SYS_readlinkat, SYS_getcwd, SYS_chdir,
  SYS_fchdir, SYS_umask, SYS_renameat, SYS_renameat2,
  /* Memory. */
  SYS_brk, SYS_munmap, SYS_mremap, SYS_mprotect, SYS_madvise, SYS_mincore, SYS_membarrier,
  SYS_get_mempolicy,
  /* Threads. */
  SYS_futex, SYS_set_robust_list, SYS_set_tid_address, SYS_rseq, SYS_sched_yield,
  SYS_sched_getaffinity, SYS_sched_getparam, SYS_sched_getscheduler, SYS_sched_get_priority_max,
  SYS_sched_get_priority_min, SYS_getpriority, SYS_getcpu,
  /* Receiving signals. */
  SYS_rt_sigprocmask, SYS_rt_sigreturn, SYS_rt_sigpending, SYS_rt_sigsuspend, SYS_rt_sigtimedwait,
  SYS_sigaltstack, SYS_signalfd4, SYS_restart_syscall,
  /* Time. */
  SYS_clock_gettime, SYS_clock_getres, SYS_clock_nanosleep, SYS_nanosleep, SYS_gettimeofday,
  SYS_times, SYS_getitimer, SYS_setitimer, SYS_timer_create, SYS_timer_settime, SYS_timer_gettime,
  SYS_timer_getoverrun, SYS_timer_delete, SYS_timerfd_create, SYS_timerfd_settime,
  SYS_timerfd_gettime,
  /* Waiting for events, and sockets that the program already has. */
  SYS_ppoll, SYS_pselect6, SYS_epoll_create1, SYS_epoll_ctl, SYS_epoll_pwait, SYS_eventfd2,
  SYS_accept, SYS_accept4, SYS_sendto, SYS_recvfrom, SYS_recvmsg, SYS_shutdown, SYS_getsockname,
  SYS_getpeername, SYS_getsockopt,
  /* Asking about itself and the machine. */
  SYS_getpid, SYS_getppid, SYS_gettid, SYS_getpgid, SYS_getsid, SYS_getuid, SYS_geteuid,
  SYS_getgid, SYS_getegid, SYS_getresuid, SYS_getresgid, SYS_getgroups, SYS_capget, SYS_getrlimit,
  SYS_setrlimit, SYS_getrusage, SYS_uname, SYS_sysinfo,
  /* With no capability, these can name only the ids that it has. make calls them for each job. */
  SYS_setuid, SYS_setgid, SYS_setreuid, SYS_setregid, SYS_setresuid, SYS_setresgid,
  SYS_wait4, SYS_waitid, SYS_exit, SYS_exit_group,
  /* For the new process, which is handed a ruleset. A program has none, and cannot make one. */
  LANDLOCK_ADD_RULE, LANDLOCK_RESTRICT,
#ifdef __x86_64__
  SYS_dup2, SYS_pipe, SYS_stat, SYS_lstat, SYS_access, SYS_readlink, SYS_getdents, SYS_rmdir,
  SYS_rename, SYS_poll, SYS_select, SYS_epoll_create, SYS_epoll_wait, SYS_eventfd, SYS_alarm,
  SYS_pause, SYS_time, SYS_getpgrp, SYS_arch_prctl,
#endif
};
/* clang-format on */
