/*
 * Makes a simulator that has loaded its design fork once for each test, so that every test starts from untouched
 * state. It is a VPI module for Icarus. With ASSAY_VERILATOR it is linked into a program that Verilator makes.
 *
 * It prints "ready". Then it answers each line of its input,
 *
 *     FOLDER RECORD SEAL CPU_SECONDS STALL_SECONDS FILE_BYTES
 *
 * with "exited CODE", "stalled", "cpu-limit" or "signal". The test runs in FOLDER, reads RECORD and SEAL from its
 * own input, and prints to the files stdout and stderr beside FOLDER.
 *
 * Under Icarus it forks at time 0, or else when the bench's variable that ASSAY_FORK_AT names becomes 1.
 */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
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

#ifdef ASSAY_VERILATOR

void assay_serve_if_asked(void) {
  if (getenv("ASSAY_FORKS")) serve();
}

#else

/* As IEEE 1364-2005 lays them out. Not every installation of Icarus has vpi_user.h where a compiler looks. */
#define cbValueChange 1
#define cbStartOfSimulation 11
#define vpiSuppressTime 3
#define vpiIntVal 6
struct t_vpi_time {
  int type;
  unsigned high, low;
  double real;
};
struct t_vpi_value {
  int format;
  union {
    int integer;
    double real;
    void *pointer;
  } value;
};
struct t_cb_data {
  int reason;
  int (*cb_rtn)(struct t_cb_data *);
  void *obj;
  struct t_vpi_time *time;
  struct t_vpi_value *value;
  int index;
  char *user_data;
};
extern void *vpi_register_cb(struct t_cb_data *);
extern void *vpi_handle_by_name(const char *, void *);

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)

#include <malloc.h>

#define HUGE_PAGE (2ul << 20)
#define LARGEST_COPY (128ul << 20)
static unsigned long design_start;

static unsigned long round_up(unsigned long address) {
  return (address + HUGE_PAGE - 1) & -HUGE_PAGE;
}

/* Keeps the whole design in the heap proper, from the start of a huge page. */
static void mark_design(void) {
  static void *volatile padding;
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TOP_PAD, 2 * HUGE_PAGE);
  mallopt(M_TRIM_THRESHOLD, LARGEST_COPY);
  design_start = round_up((unsigned long)sbrk(0));
  padding = malloc(design_start - (unsigned long)sbrk(0) + (128ul << 10));
  (void)padding;
}

/* A test writes to most of the design's pages. To copy them all into huge pages is cheaper than a fault for each. */
static void copy_design(void) {
  unsigned long end = (unsigned long)sbrk(0) & -HUGE_PAGE, bytes = end - design_start;
  if (end <= design_start || bytes > LARGEST_COPY) return;
  char *room = mmap(NULL, bytes + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (room == MAP_FAILED) return;
  void *copy = (void *)round_up((unsigned long)room), *design = (void *)design_start;
  madvise(copy, bytes, MADV_HUGEPAGE);
#ifdef MADV_POPULATE_WRITE
  madvise(copy, bytes, MADV_POPULATE_WRITE);
#endif
  memcpy(copy, design, bytes);
  require(mremap(copy, bytes, bytes, MREMAP_MAYMOVE | MREMAP_FIXED, design) == design);
}

#else

static void mark_design(void) {}
static void copy_design(void) {}

#endif

static void serve_design(void) {
  /* Huge pages are also quicker to fork, and to copy from. */
  copy_design();
  serve();
  copy_design();
}

/* While the design settles, the server's own streams are put aside, and what is printed goes to a pipe. */
static int kept_streams[3], printed[2];

static void put_streams_aside(void) {
  require(pipe(printed) == 0);
  for (int end = 0; end < 2; end++) require(fcntl(printed[end], F_SETFL, O_NONBLOCK) == 0);
  for (int stream = 0; stream < 3; stream++) require((kept_streams[stream] = dup(stream)) >= 0);
  redirect(STDIN_FILENO, open("/dev/null", O_RDONLY));
  require(dup2(printed[1], STDERR_FILENO) >= 0);
  redirect(STDOUT_FILENO, printed[1]);
}

static int when_settled(struct t_cb_data *data) {
  static int has_served;
  char letter;
  if (data->value->value.integer != 1 || has_served++) return 0;
  fflush(NULL);
  /* What the design has printed, or tried to read, belongs to each test. It needs a server that forks at time 0. */
  if (read(printed[0], &letter, 1) > 0 || feof(stdin)) _exit(0);
  close(printed[0]);
  for (int stream = 0; stream < 3; stream++) redirect(stream, kept_streams[stream]);
  serve_design();
  return 0;
}

static int at_start(struct t_cb_data *data) {
  static struct t_vpi_time time = {.type = vpiSuppressTime};
  static struct t_vpi_value value = {.format = vpiIntVal};
  const char *variable = getenv("ASSAY_FORK_AT");
  (void)data;
  if (!variable) {
    serve_design();
    return 0;
  }
  struct t_cb_data change = {.reason = cbValueChange, .cb_rtn = when_settled, .time = &time, .value = &value};
  change.obj = vpi_handle_by_name(variable, NULL);
  require(change.obj && vpi_register_cb(&change));
  put_streams_aside();
  return 0;
}

/* Icarus unloads this module before it exits. A tick of the timer would then find no handler, and crash the test. */
__attribute__((destructor)) static void stop_watching(void) {
  signal(SIGPROF, SIG_IGN);
}

static void register_callback(void) {
  struct t_cb_data data = {.reason = cbStartOfSimulation, .cb_rtn = at_start};
  vpi_register_cb(&data);
  mark_design();
}

void (*vlog_startup_routines[])(void) = {register_callback, NULL};

#endif
