/* The handler records the signal in atomic variables, which the progress callback in monitor.c
 * polls. */
#include "cli/signals.h"

#include "cli/status.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

/* A launcher such as timeout may deliver one signal twice. Signals this close together count as
 * one. */
enum { DUPLICATE_MILLISECONDS = 100 };

static atomic_int first_signal;
static atomic_llong first_time;
static atomic_bool leaving;

void signals_pass_on_interrupt(void) {
    if (first_signal == SIGINT) {
        signal(SIGINT, SIG_DFL);
        raise(SIGINT);
    }
}

static void exit_now(int number) {
    (void)number;
    signals_pass_on_interrupt();
    _exit(EXIT_SIGNAL_BASE + first_signal);
}

/* A second signal allows one more second before the exit, since the results may be about to appear.
 * The kernel repeats SIGXCPU by itself, so SIGXCPU never counts as a second signal. */
static void on_signal(int number) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    long long time = now.tv_sec * 1000LL + now.tv_nsec / 1000000, never = 0;
    if (atomic_compare_exchange_strong(&first_time, &never, time)) {
        first_signal = number;
    } else if (number != SIGXCPU && time > first_time + DUPLICATE_MILLISECONDS &&
               !atomic_exchange(&leaving, true)) {
        signal(SIGALRM, exit_now);
        alarm(1);
    }
}

/* Batch schedulers send SIGUSR1, SIGUSR2 or SIGXCPU to warn that a job's time is nearly over. */
static const int STOP_SIGNALS[] = {SIGINT, SIGTERM, SIGHUP, SIGUSR1, SIGUSR2, SIGXCPU, 0};

void signals_catch(void) {
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART}, old;
    sigemptyset(&action.sa_mask);
    for (const int *number = STOP_SIGNALS; *number; number++)
        if (*number == SIGINT || *number == SIGTERM ||
            (!sigaction(*number, NULL, &old) && old.sa_handler != SIG_IGN))
            sigaction(*number, &action, NULL);
}

void signals_ignore(void) {
    for (const int *number = STOP_SIGNALS; *number; number++)
        signal(*number, SIG_IGN);
}

void signals_survive_closed_pipes(bool on) {
    static void (*inherited)(int);
    static bool is_on;
    if (on && !is_on)
        inherited = signal(SIGPIPE, SIG_IGN);
    else if (!on && is_on)
        signal(SIGPIPE, inherited);
    is_on = on;
}

int signal_caught(void) {
    return first_signal;
}
