#ifndef PB_CLOCK_H
#define PB_CLOCK_H

/* Wall-clock seconds since an arbitrary moment. */
double pb_clock(void);

#endif
