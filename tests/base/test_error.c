#include <string.h>

#include "base/utf8.h"
#include "base/warnings.h"
#include "support/check.h"

static void a_long_name_is_not_cut_within_a_character(void **state)
{
    (void)state;
    char name[6001] = "";
    for (size_t i = 0; i + 3 < sizeof name; i += 3)
        memcpy(name + i, "\u20AC", sizeof "\u20AC");
    for (int lead = 0; lead < 3; lead++) {
        pb_error error = {0};
        pb_warnings warnings = {0};
        pb_error_add(&error, (pb_place){name, 1}, "%*s%s", lead, "", name);
        pb_warn(&warnings, PB_WARN_ROUND_OFF, (pb_place){0}, "%*s%s", lead, "", name);
        assert_true(pb_is_utf8(error.message) && pb_is_utf8(warnings.items[0].message));
        assert_contains(error.message, "\u20AC\u20AC");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_long_name_is_not_cut_within_a_character),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
