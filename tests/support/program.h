/* Running the program as a user does. These fail the test if the system lets them down. */
#ifndef TESTS_PROGRAM_H
#define TESTS_PROGRAM_H

#include <jansson.h>
#include <sys/types.h>

/* The text is valid until the next run. */
typedef struct {
    int status; /* 128 plus the signal, if one ended it */
    const char *out, *err;
} program_run;

/* run_program("solve", "slab.cfg", "--quiet") */
#define run_program(...) run_program_with((const char *const[]){__VA_ARGS__, NULL})
program_run run_program_with(const char *const *arguments);
/* The two halves of a run. */
pid_t start_program(const char *const *arguments);
program_run finish_program(pid_t child);

/* The JSON that a successful run printed. Free it with json_decref. */
json_t *printed_json(program_run run);
/* Follows a path such as "cases.0.probes.centre.w", whose list entries go by index or "name". */
json_t *json_at(json_t *root, const char *path);
double number_at(json_t *root, const char *path);

/* A cmocka set-up and tear-down: work in a new folder, and remove it with all that it holds. */
int enter_scratch_folder(void **state);
int leave_scratch_folder(void **state);

void write_text_file(const char *path, const char *text);
/* Free the text. */
char *read_text_file(const char *path);
/* How many entries the working folder has, hidden ones included. */
int count_files(void);
/* A path within the project, valid until the next call. */
const char *project_path(const char *relative);

#endif
