#include "cli/progress.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "base/clock.h"

enum {
    LINE_SIZE = 160,
    TICK_NANOSECONDS = 200000000,
};

static const double QUIET_SECONDS = 1;

/* A thread of its own draws the line, since a long phase reports nothing. */
static struct {
    pthread_mutex_t lock; /* over `running` and `now` */
    pthread_cond_t stopped;
    pthread_t thread;
    bool running;
    pb_progress now;
    double start;
    atomic_int width; /* of what is on the screen */
    atomic_bool abandoned;
} line = {.lock = PTHREAD_MUTEX_INITIALIZER, .stopped = PTHREAD_COND_INITIALIZER};

/* Covers the old text with spaces, which every terminal understands. */
static void show(const char *text, int length)
{
    char bytes[LINE_SIZE + 2];
    int before = atomic_exchange(&line.width, length);
    int width = before > length ? before : length;
    if (width == 0)
        return;
    memset(bytes, ' ', sizeof bytes);
    memcpy(bytes + 1, text, (size_t)length);
    bytes[0] = bytes[width + 1] = '\r';
    if (write(STDERR_FILENO, bytes, (size_t)width + 2) < 0)
        line.abandoned = true;
}

static int columns(void)
{
    struct winsize size = {0};
    bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    return known ? size.ws_col : 80;
}

static void draw(const pb_progress *now, double seconds)
{
    char step[32] = "", unknowns[32] = "", reached[32] = "", text[LINE_SIZE];
    if (now->step > 0)
        snprintf(step, sizeof step, ", step %d", now->step);
    if (now->unknowns > 0)
        snprintf(unknowns, sizeof unknowns, ", %d unknowns", now->unknowns);
    if (isfinite(now->error))
        snprintf(reached, sizeof reached, ", error %.1e", now->error);
    snprintf(text, sizeof text, "%3.0f s  %s%s%s%s", floor(seconds), now->phase, step, unknowns,
             reached);
    show(text, (int)strnlen(text, (size_t)columns() - 1));
}

static void *keep_drawing(void *unused)
{
    pthread_mutex_lock(&line.lock);
    while (line.running) {
        double seconds = pb_clock() - line.start;
        bool in_background = tcgetpgrp(STDERR_FILENO) > 0 && tcgetpgrp(STDERR_FILENO) != getpgrp();
        if (seconds >= QUIET_SECONDS && !in_background && !line.abandoned)
            draw(&line.now, seconds);
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += TICK_NANOSECONDS;
        until.tv_sec += until.tv_nsec / 1000000000;
        until.tv_nsec %= 1000000000;
        pthread_cond_timedwait(&line.stopped, &line.lock, &until);
    }
    pthread_mutex_unlock(&line.lock);
    return unused;
}

void cli_progress_start(const cli_options *options, const char *phase)
{
    if (cli_given(options, CLI_QUIET) || !isatty(STDERR_FILENO))
        return;
    if (line.start == 0)
        line.start = pb_clock();
    line.now = (pb_progress){.phase = phase, .error = NAN};
    line.running = true;
    if (pthread_create(&line.thread, NULL, keep_drawing, NULL) != 0)
        line.running = false;
}

void cli_progress_update(void *context, const pb_progress *progress)
{
    (void)context;
    pthread_mutex_lock(&line.lock);
    line.now = *progress;
    pthread_mutex_unlock(&line.lock);
}

void cli_progress_stop(void)
{
    if (!line.running)
        return;
    pthread_mutex_lock(&line.lock);
    line.running = false;
    pthread_cond_signal(&line.stopped);
    pthread_mutex_unlock(&line.lock);
    pthread_join(line.thread, NULL);
    show("", 0);
}

void cli_progress_abandon(void)
{
    line.abandoned = true;
    show("", 0);
}
