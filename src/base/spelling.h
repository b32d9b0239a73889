/* The known name that a misspelt word most likely meant. */
#ifndef PB_SPELLING_H
#define PB_SPELLING_H

/* Start it as {.word = ...} and offer it every known name. */
typedef struct {
    const char *word;
    const char *nearest; /* borrowed; NULL while no name is near enough to suggest */
    int distance;
} pb_spelling;

void pb_spelling_offer(pb_spelling *spelling, const char *name);

#endif
