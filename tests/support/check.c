#include "support/check.h"

#include <math.h>
#include <string.h>

void check_near(double got, double expected, double bound, const char *what, const char *file,
                int line)
{
    if (fabs(got - expected) <= bound)
        return;
    print_error("%s is %.15g, not %.15g: off by %.3g, more than %.3g\n", what, got, expected,
                got - expected, bound);
    _fail(file, line);
}

void check_close(double got, double expected, double share, const char *what, const char *file,
                 int line)
{
    check_near(got, expected, share * fabs(expected), what, file, line);
}

void check_contains(const char *text, const char *part, const char *file, int line)
{
    if (text && strstr(text, part))
        return;
    print_error("\"%s\" is not in \"%s\"\n", part, text ? text : "(null)");
    _fail(file, line);
}
