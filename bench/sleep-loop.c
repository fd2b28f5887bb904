/* A bare loop: the least lateness that this machine allows. It asks for the same priority and timer
 * slack as the scan. `sleep-loop CYCLES PERIOD_US` prints p50, p99 and the worst, in us, and how
 * many cycles began a whole period late. */
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <time.h>

static int ascending(const void *a, const void *b) {
  long left = *(const long *)a, right = *(const long *)b;
  return (left > right) - (left < right);
}

int main(int argc, char **argv) {
  long cycles = argc == 3 ? atol(argv[1]) : 0;
  long *late_us = cycles > 0 ? calloc(cycles, sizeof *late_us) : NULL;
  if (!late_us) return fputs("usage: sleep-loop CYCLES PERIOD_US\n", stderr), 2;
  long period_us = atol(argv[2]), overruns = 0;
  prctl(PR_SET_TIMERSLACK, 1);
  sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){.sched_priority = 49});

  struct timespec due, now;
  clock_gettime(CLOCK_MONOTONIC, &due);
  for (long cycle = 0; cycle < cycles; cycle++) {
    due.tv_nsec += period_us * 1000;
    due.tv_sec += due.tv_nsec / 1000000000;
    due.tv_nsec %= 1000000000;
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL);
    clock_gettime(CLOCK_MONOTONIC, &now);
    late_us[cycle] = ((now.tv_sec - due.tv_sec) * 1000000000 + now.tv_nsec - due.tv_nsec) / 1000;
    overruns += late_us[cycle] >= period_us;
  }
  qsort(late_us, cycles, sizeof *late_us, ascending);
  printf("%ld %ld %ld %ld\n", late_us[cycles / 2], late_us[cycles * 99 / 100],
         late_us[cycles - 1], overruns);
  return 0;
}
