/* Loops shared among threads. How a loop is cut depends on its size alone, never on the number of
 * threads, so neither do its results. */
#ifndef PB_PARALLEL_H
#define PB_PARALLEL_H

#include <stdbool.h>

enum {
    PB_PARTS_MAX = 16,
};

/* A loop's items from `first` up to `end`. */
typedef struct {
    int index;
    int first, end;
} pb_part;

/* False when memory has run out. */
typedef bool pb_task(void *context, pb_part part);

/* Runs a task on parts that cover `count` items, each of which takes about `operations`. A loop
 * too short to repay waking a thread is one part. False if any part failed. */
bool pb_share(int count, double operations, pb_task *task, void *context);

typedef void pb_job(void *context);

/* Runs `own` on the calling thread and `other` beside it, or after it if there is no second thread.
 * Both write numbers in the caller's locale. Threads that are free help with the loops that either
 * shares. */
void pb_run_both(pb_job *own, pb_job *other, void *context);

#endif
