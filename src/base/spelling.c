#include "base/spelling.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>
#include <strings.h>

enum {
    LONGEST = 40,
    SHORTEST_PREFIX = 3,
};

static int smaller(int a, int b)
{
    return a < b ? a : b;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, changes and swaps of neighbours, in any letter case. */
static int edit_distance(const char *a, int m, const char *b, int n)
{
    int d[LONGEST + 1][LONGEST + 1] = {0};
    for (int i = 0; i <= m; i++) {
        for (int j = 0; j <= n; j++) {
            if (i == 0 || j == 0) {
                d[i][j] = i + j;
                continue;
            }
            d[i][j] = smaller(smaller(d[i - 1][j], d[i][j - 1]) + 1,
                              d[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                d[i][j] = smaller(d[i][j], d[i - 2][j - 2] + 1);
        }
    }
    return d[m][n];
}

void pb_spelling_offer(pb_spelling *spelling, const char *name)
{
    int m = (int)strnlen(spelling->word, LONGEST + 1), n = (int)strnlen(name, LONGEST + 1);
    if (m > LONGEST || n > LONGEST)
        return;
    int distance = edit_distance(spelling->word, m, name, n);
    bool prefix = m >= SHORTEST_PREFIX && strncasecmp(spelling->word, name, (size_t)m) == 0;
    bool near = prefix || 3 * distance <= (m > n ? m : n) + 1;
    if (near && (!spelling->nearest || distance < spelling->distance)) {
        spelling->nearest = name;
        spelling->distance = distance;
    }
}
