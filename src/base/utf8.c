#include "base/utf8.h"

/* RFC 3629: no overlong forms, no surrogates, nothing past U+10FFFF. */
int pb_utf8_decode(const char *text, uint32_t *code)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *code = bytes[0];
    if (*code < 0x80)
        return 1;
    if (*code < 0xc0 || *code >= 0xf8)
        return 0;
    int size = 2 + (*code >= 0xe0) + (*code >= 0xf0);
    *code &= 0x7fU >> size;
    for (int i = 1; i < size; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        *code = *code << 6 | (bytes[i] & 0x3fU);
    }
    bool surrogate = *code >= 0xd800 && *code <= 0xdfff;
    return *code < least[size] || *code > 0x10ffff || surrogate ? 0 : size;
}

bool pb_is_utf8(const char *text)
{
    uint32_t code;
    for (int size; *text; text += size) {
        size = pb_utf8_decode(text, &code);
        if (size == 0)
            return false;
    }
    return true;
}

void pb_utf8_mend(char *text)
{
    uint32_t code;
    while (*text) {
        int size = pb_utf8_decode(text, &code);
        if (size == 0)
            *text = '?';
        text += size;
    }
}
