/* platebend: finite elements for plate bending. */
#ifndef PLATEBEND_H
#define PLATEBEND_H

/* What every call that can fail returns. The values are the program's exit statuses. */
typedef enum {
    PB_OK = 0,
    PB_FAILED = 1,     /* memory, disk or the mesher */
    PB_BAD_INPUT = 2,  /* the model or the options are wrong */
    PB_UNSOLVABLE = 3, /* a mechanism, or round-off leaves no digits */
    PB_INACCURATE = 4, /* there are results, but they miss the tolerance */
} pb_status;

#endif
