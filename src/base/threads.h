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

#endif
