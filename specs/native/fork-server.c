/*
 * Makes a simulator that has loaded its design fork once for each test, so that every test starts from untouched
 * state. It is a VPI module for Icarus. With ASSAY_BEFORE_MAIN it is linked into a program that Verilator makes.
 *
 * It prints "ready". Then it answers each line of its input,
 *
 *     FOLDER RECORD SEAL CPU_SECONDS STALL_SECONDS FILE_BYTES
 *
 * with "exited CODE", "stalled", "cpu-limit" or "signal". The test runs in FOLDER, reads RECORD and SEAL from its
 * own input, and prints to the files stdout and stderr beside FOLDER.
 */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define WATCH_MICROSECONDS 100000
#define SIGNAL_OF_STALL SIGUSR1
#define SIGNAL_OF_CPU_LIMIT SIGUSR2

static struct {
  char folder[64], record[64], seal[64];
  double cpu_seconds, stall_seconds;
  long file_bytes;
} test;

static off_t recorded_bytes;
static double progressed_at;

/* Runs in the test, on a timer of CPU time. A record that has stopped growing shows a frozen simulation. */
static void watch(int signal_number) {
  int saved_errno = errno;
  struct timespec used;
  struct stat record;
  (void)signal_number;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
  double now = used.tv_sec + used.tv_nsec / 1e9;
  if (stat(test.record, &record) == 0 && record.st_size > recorded_bytes) {
    recorded_bytes = record.st_size;
    progressed_at = now;
  }
  if (now > progressed_at + test.stall_seconds) raise(SIGNAL_OF_STALL);
  if (now > test.cpu_seconds) raise(SIGNAL_OF_CPU_LIMIT);
  errno = saved_errno;
}

/* A death by signal has the test run again in a process of its own, so the design is not blamed. */
static void require(int holds) {
  if (!holds) abort();
}

static void redirect(int descriptor, int opened) {
  require(opened >= 0 && dup2(opened, descriptor) >= 0);
  close(opened);
}

static void become_test(void) {
  int input[2];
  require(pipe(input) == 0 && dprintf(input[1], "%s %s\n", test.record, test.seal) > 0);
  close(input[1]);
  redirect(STDIN_FILENO, input[0]);
  redirect(STDOUT_FILENO, open("stdout", O_WRONLY | O_CREAT | O_TRUNC, 0600));
  redirect(STDERR_FILENO, open("stderr", O_WRONLY | O_CREAT | O_TRUNC, 0600));
  require(chdir(test.folder) == 0);

  struct rlimit file_size = {(rlim_t)test.file_bytes, (rlim_t)test.file_bytes};
  struct itimerval timer = {{0, WATCH_MICROSECONDS}, {0, WATCH_MICROSECONDS}};
  struct sigaction action;
  memset(&action, 0, sizeof action);
  action.sa_handler = watch;
  action.sa_flags = SA_RESTART;
  require(setrlimit(RLIMIT_FSIZE, &file_size) == 0);
  require(sigaction(SIGPROF, &action, NULL) == 0 && setitimer(ITIMER_PROF, &timer, NULL) == 0);
}

/* Not through stdio, whose buffer the test would inherit. One request comes at a time. */
static int read_request(void) {
  char line[256] = {0};
  size_t length = 0;
  while (!strchr(line, '\n')) {
    ssize_t count = read(STDIN_FILENO, line + length, sizeof line - 1 - length);
    if (count <= 0) return 0;
    length += (size_t)count;
  }
  return sscanf(line, "%63s %63s %63s %lf %lf %ld", test.folder, test.record, test.seal, &test.cpu_seconds,
                &test.stall_seconds, &test.file_bytes) == 6;
}

static void report(int status) {
  if (WIFEXITED(status)) dprintf(STDOUT_FILENO, "exited %d\n", WEXITSTATUS(status));
  else if (WTERMSIG(status) == SIGNAL_OF_STALL) dprintf(STDOUT_FILENO, "stalled\n");
  else if (WTERMSIG(status) == SIGNAL_OF_CPU_LIMIT) dprintf(STDOUT_FILENO, "cpu-limit\n");
  else dprintf(STDOUT_FILENO, "signal\n");
}

/* Returns only in a test, which then goes on to simulate. */
static void serve(void) {
  dprintf(STDOUT_FILENO, "ready\n");
  while (read_request()) {
    int status;
    pid_t child = fork();
    if (child == 0) {
      become_test();
      return;
    }
    if (child < 0 || waitpid(child, &status, 0) < 0) _exit(1);
    report(status);
  }
  _exit(0);
}

#ifdef ASSAY_BEFORE_MAIN

__attribute__((constructor)) static void serve_if_asked(void) {
  if (getenv("ASSAY_FORKS")) serve();
}

#else

/* As IEEE 1364-2005 lays them out. Not every installation of Icarus has vpi_user.h where a compiler looks. */
#define cbStartOfSimulation 11
struct t_cb_data {
  int reason;
  int (*cb_rtn)(struct t_cb_data *);
  void *obj, *time, *value;
  int index;
  char *user_data;
};
extern void *vpi_register_cb(struct t_cb_data *);

#ifdef MADV_POPULATE_WRITE

#define LARGEST_COPY (128ul << 20)
static unsigned long design_start;

static unsigned long end_of_heap(void) {
  return (unsigned long)sbrk(0) & -(unsigned long)getpagesize();
}

static void mark_design(void) {
  design_start = end_of_heap();
}

/* Settling at time 0 writes to most of the design's pages. To copy them in one call is cheaper than a fault each. */
static void copy_design(void) {
  unsigned long bytes = end_of_heap() - design_start;
  if (bytes <= LARGEST_COPY) madvise((void *)design_start, bytes, MADV_POPULATE_WRITE);
}

#else

static void mark_design(void) {}
static void copy_design(void) {}

#endif

static int at_start(struct t_cb_data *data) {
  (void)data;
  serve();
  copy_design();
  return 0;
}

static void register_callback(void) {
  struct t_cb_data data = {.reason = cbStartOfSimulation, .cb_rtn = at_start};
  vpi_register_cb(&data);
  mark_design();
}

void (*vlog_startup_routines[])(void) = {register_callback, NULL};

#endif
