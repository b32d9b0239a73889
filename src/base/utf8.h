/* The encoding of all text within the library. */
#ifndef PB_UTF8_H
#define PB_UTF8_H

#include <stdbool.h>
#include <stdint.h>

/* The bytes in the character that starts `text`, or 0 if that is not UTF-8. */
int pb_utf8_decode(const char *text, uint32_t *code);
bool pb_is_utf8(const char *text);
/* Puts '?' for each byte that is not UTF-8, such as those of a character that was cut short. */
void pb_utf8_mend(char *text);

#endif
