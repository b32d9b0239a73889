/* How many threads OpenMP and OpenBLAS use. OpenBLAS has one setting for the whole process. */
#ifndef PB_THREADS_H
#define PB_THREADS_H

/* Sets both, to no more than a limit on memory allows. */
void pb_use_threads(int count);
void pb_set_blas_threads(int count);
int pb_blas_threads(void);

/* Between these, each call to BLAS stays on its caller's thread. They nest, and several threads may
 * use them at once. */
void pb_serial_blas_begin(void);
void pb_serial_blas_end(void);

/* For a program, before it starts any work. OpenBLAS's idle threads spin for a tenth of a second,
 * which is all of a short run, on the processors that OpenMP needs. So they are ended, and BLAS
 * stays serial until some work is large enough to wake them. */
void pb_rest_blas_threads(void);
void pb_wake_blas_threads(void);

#endif
