/* Text and binary data inside XML and HTML. */
#ifndef PB_MARKUP_H
#define PB_MARKUP_H

#include <stdio.h>

/* Safe between tags and in a quoted attribute. What XML cannot hold becomes U+FFFD. */
void pb_markup_text(FILE *stream, const char *text);

/* Base64 (RFC 4648). Start it as {.stream = ...}. */
typedef struct {
    FILE *stream;
    int held;
    unsigned char bytes[3 * 1024];
} pb_base64;

void pb_base64_add(pb_base64 *encoder, const void *data, size_t size);
/* Writes the rest and its padding; the encoder can then start again. */
void pb_base64_end(pb_base64 *encoder);

#endif
