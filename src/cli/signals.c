#include "cli/signals.h"

#include "cli/status.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <time.h>
#include <unistd.h>

/* Launchers such as timeout deliver one signal twice, within this many milliseconds. */
enum { ECHO = 100 };

static atomic_int first_signal;
static atomic_llong first_time;
static atomic_bool leaving;

static void give_up(int number) {
    (void)number;
    _exit(EXIT_SIGNAL_BASE + first_signal);
}

/* A second signal leaves one second for the output, in case that is not what the run waits for. */
static void on_signal(int number) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    long long time = now.tv_sec * 1000LL + now.tv_nsec / 1000000, never = 0;
    if (atomic_compare_exchange_strong(&first_time, &never, time)) {
        first_signal = number;
    } else if (time > first_time + ECHO && !atomic_exchange(&leaving, true)) {
        signal(SIGALRM, give_up);
        alarm(1);
    }
}

void signals_catch(void) {
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART}, hangup;
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    if (!sigaction(SIGHUP, NULL, &hangup) && hangup.sa_handler != SIG_IGN)
        sigaction(SIGHUP, &action, NULL);
}

int signal_caught(void) {
    return first_signal;
}
