/* Why a call failed, in words for the user. */
#ifndef PB_ERROR_H
#define PB_ERROR_H

/* What every call that can fail returns. The values are the program's exit statuses. */
typedef enum {
    PB_OK = 0,
    PB_FAILED = 1,     /* memory, disk or the mesher */
    PB_BAD_INPUT = 2,  /* the model or the options are wrong */
    PB_UNSOLVABLE = 3, /* a mechanism, or round-off leaves no digits */
    PB_INACCURATE = 4, /* there are results, but they miss the tolerance */
} pb_status;

#define PB_PRINTF(text, first) __attribute__((format(printf, text, first)))

/* Where something was written. `file` is borrowed and may be NULL; line 0 means the whole file. */
typedef struct {
    const char *file;
    int line;
} pb_place;

/* One line for each fault, with no newline after the last. Start it as {0}. Faults that do not
 * fit are counted in a last line. */
typedef struct {
    char message[8192];
    int count;
    int omitted;
} pb_error;

/* Adds the line "file:line: message". */
void pb_error_add(pb_error *error, pb_place place, const char *format, ...) PB_PRINTF(3, 4);

/* These add a line and have the value of `status`. They are macros so that the static analyser
 * sees that value. */
#define pb_fail_at(error, status, place, ...)                                                      \
    (pb_error_add(error, place, __VA_ARGS__), (pb_status)(status))
#define pb_fail(error, status, ...) pb_fail_at(error, status, (pb_place){0}, __VA_ARGS__)
#define pb_out_of_memory(error) pb_fail(error, PB_FAILED, "out of memory")

#endif
