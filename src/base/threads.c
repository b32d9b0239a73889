#include "base/threads.h"

#include <cblas.h>
#include <omp.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

#include "base/memory_limit.h"

/* OpenBLAS calls this itself before a fork, and starts new threads when it next needs them. A build
 * without threads does not have it. */
__attribute__((weak)) int blas_thread_shutdown_(void);

static atomic_bool resting;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int serial_users;
static int usual_count; /* OpenBLAS's, while there are any */

void pb_use_threads(int count)
{
    count = pb_affordable_threads(count);
    omp_set_num_threads(count);
    pb_set_blas_threads(count);
}

void pb_set_blas_threads(int count)
{
    pthread_mutex_lock(&lock);
    usual_count = count;
    if (serial_users == 0)
        openblas_set_num_threads(count);
    pthread_mutex_unlock(&lock);
}

int pb_blas_threads(void)
{
    pthread_mutex_lock(&lock);
    int count = serial_users ? usual_count : openblas_get_num_threads();
    pthread_mutex_unlock(&lock);
    return count;
}

void pb_serial_blas_begin(void)
{
    pthread_mutex_lock(&lock);
    if (serial_users++ == 0) {
        usual_count = openblas_get_num_threads();
        openblas_set_num_threads(1);
    }
    pthread_mutex_unlock(&lock);
}

void pb_serial_blas_end(void)
{
    pthread_mutex_lock(&lock);
    if (--serial_users == 0)
        openblas_set_num_threads(usual_count);
    pthread_mutex_unlock(&lock);
}

void pb_rest_blas_threads(void)
{
    pb_serial_blas_begin();
    if (blas_thread_shutdown_)
        blas_thread_shutdown_();
    resting = true;
}

void pb_wake_blas_threads(void)
{
    if (atomic_exchange(&resting, false))
        pb_serial_blas_end();
}
