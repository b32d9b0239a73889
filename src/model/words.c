#include "model/words.h"

#include <stdio.h>
#include <string.h>

int pb_compare_words(const char *a, const char *b)
{
    while (*a && pb_lower(*a) == pb_lower(*b)) {
        a++;
        b++;
    }
    return (unsigned char)pb_lower(*a) - (unsigned char)pb_lower(*b);
}

static void append(pb_choices *choices, const char *quote, const char *text)
{
    if (choices->full)
        return;
    size_t used = strlen(choices->list);
    choices->full = used + strlen(text) + sizeof ", \"\", ..." > sizeof choices->list;
    if (choices->full)
        snprintf(choices->list + used, sizeof choices->list - used, ", ...");
    else
        snprintf(choices->list + used, sizeof choices->list - used, "%s%s%s%s", used ? ", " : "",
                 quote, text, quote);
}

void pb_choices_add(pb_choices *choices, const char *name)
{
    pb_spelling_offer(&choices->spelling, name);
    append(choices, "\"", name);
}

void pb_choices_add_text(pb_choices *choices, const char *text)
{
    append(choices, "", text);
}

pb_advice pb_choices_advice(const pb_choices *choices)
{
    pb_advice advice;
    if (choices->spelling.nearest)
        snprintf(advice.text, sizeof advice.text, "did you mean \"%s\"?",
                 choices->spelling.nearest);
    else
        snprintf(advice.text, sizeof advice.text, "use one of %s", choices->list);
    return advice;
}
