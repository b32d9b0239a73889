#include "base/quadrature.h"

#include "support/check.h"

static void gauss_is_exact_to_its_degree(void **state)
{
    (void)state;
    for (int count = 1; count <= PB_GAUSS_MAX; count++) {
        pb_gauss rule = pb_gauss_rule(count);
        for (int power = 0; power < 2 * count; power++) {
            double sum = 0;
            for (int i = 0; i < count; i++)
                sum += rule.weight[i] * pow(rule.at[i], power);
            assert_close(sum, 1.0 / (power + 1), 1e-13);
        }
    }
}

static void triangle_rule_is_exact_to_its_degree(void **state)
{
    (void)state;
    static pb_sample samples[PB_GAUSS_MAX * PB_GAUSS_MAX];
    for (int degree = 0; degree <= 12; degree++) {
        int count = pb_triangle_rule(degree, samples);
        for (int i = 0; i <= degree; i++) {
            int j = degree - i;
            double sum = 0;
            for (int k = 0; k < count; k++)
                sum += samples[k].weight * pow(samples[k].at.x, i) * pow(samples[k].at.y, j);
            assert_close(sum, tgamma(i + 1) * tgamma(j + 1) / tgamma(i + j + 3), 1e-13);
        }
    }
}

static void lobatto_points_are_the_known_ones(void **state)
{
    (void)state;
    double at[5];
    pb_lobatto_points(5, at);
    assert_near(at[0], 0, 0);
    assert_near(at[1], (1 - sqrt(3.0 / 7)) / 2, 1e-15);
    assert_near(at[2], 0.5, 1e-15);
    assert_near(at[4], 1, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gauss_is_exact_to_its_degree),
        cmocka_unit_test(triangle_rule_is_exact_to_its_degree),
        cmocka_unit_test(lobatto_points_are_the_known_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
