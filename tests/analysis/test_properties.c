/* What must hold for any plate, tried on plates drawn from a fixed seed. */
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "support/check.h"
#include "support/solved.h"

enum {
    CORNERS = 6,
    TRIALS = 2,
    TEXT_SIZE = 4096,
};

/* A slab with six corners. Its edges 1 and 6 are held, and a spring stands near corner 4. */
typedef struct {
    pb_point corners[CORNERS];
    pb_point spring, first, second; /* the last two are probed, and carry a unit load each */
    double poisson, pressure, factors[2];
} slab;

/* Another way to write the same slab. Zero changes nothing. */
typedef struct {
    int length_decades, force_decades;
    pb_point shift;
    double turn;
    bool mirrored, reversed;
} view;

typedef struct {
    const char *element;
    bool slanted;     /* Gmsh meshes each view differently, so they agree only so far: */
    double agreement; /* as a share of each kind of value */
} method;

static const method methods[] = {
    {"hermite8", false, 1e-7},
    {"rect12", false, 1e-7},
    {"hhj5", true, 5e-3},
};

/* Knuth's MMIX generator, so that every C library draws the same plates. */
static double draw(uint64_t *seed, double least, double most)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return least + (most - least) * (double)(*seed >> 11) * 0x1p-53;
}

static pb_point draw_near(uint64_t *seed, double x, double y)
{
    x += draw(seed, -0.2, 0.2);
    return (pb_point){x, y + draw(seed, -0.2, 0.2)};
}

/* An L for a grid, and a convex hexagon otherwise. */
static slab draw_slab(uint64_t *seed, bool slanted)
{
    pb_point far = draw_near(seed, 6, 5), notch = draw_near(seed, 4, 3);
    slab drawn = {
        .corners = {{0, 0}, {far.x, 0}, {far.x, notch.y}, notch, {notch.x, far.y}, {0, far.y}}};
    if (slanted) {
        drawn.corners[3] = draw_near(seed, 5.5, 4.5);
        drawn.corners[1].y = drawn.corners[5].x = draw(seed, 0.2, 0.5);
    }
    drawn.spring = draw_near(seed, 3.3, 2.4);
    drawn.first = draw_near(seed, 1.5, 3.5);
    drawn.second = draw_near(seed, 4.8, 1.4);
    drawn.poisson = draw(seed, 0, 0.4);
    drawn.pressure = draw(seed, 1, 5);
    drawn.factors[0] = draw(seed, -2, 2);
    drawn.factors[1] = draw(seed, -2, 2);
    return drawn;
}

typedef struct {
    char text[64];
} spelt;

static spelt seen(const view *from, pb_point at)
{
    double x = from->mirrored ? -at.x : at.x, cosine = cos(from->turn), sine = sin(from->turn);
    at = (pb_point){cosine * x - sine * at.y, sine * x + cosine * at.y};
    at = pb_add(from->shift, pb_scale(pow(10, from->length_decades), at));
    spelt point;
    snprintf(point.text, sizeof point.text, "[%.17g, %.17g]", at.x, at.y);
    return point;
}

/* The cases are the pressure, the two unit loads, and all three at once; then their combination. */
static const solved *solve_slab(const slab *plate, const view *from, const method *how)
{
    double length = pow(10, from->length_decades), force = pow(10, from->force_decades);
    double stress = force / (length * length);
    char outline[TEXT_SIZE] = "";
    for (int i = 0; i < CORNERS; i++) {
        pb_point corner = plate->corners[from->reversed ? (CORNERS - i) % CORNERS : i];
        snprintf(strchr(outline, '\0'), sizeof(spelt) + 1, "%s,", seen(from, corner).text);
    }
    spelt first = seen(from, plate->first), second = seen(from, plate->second);
    return solve(
        "plate = { shape = \"polygon\"; points = (%s); thickness = %.17g; };"
        "material = { E = %.17g; nu = %.17g; }; mesh = { element = \"%s\"; size = %.17g; };"
        "supports = ({ edge = %d; type = \"clamped\"; }, { edge = %d; type = \"simple\"; },"
        "  { at = %s; type = \"spring\"; k = %.17g; });"
        "probes = ({ at = %s; }, { at = %s; });"
        "loads = ({ case = \"p\"; type = \"pressure\"; value = %.17g; },"
        "  { case = \"a\"; type = \"point\"; at = %s; value = %.17g; },"
        "  { case = \"b\"; type = \"point\"; at = %s; value = %.17g; },"
        "  { case = \"all\"; type = \"pressure\"; value = %.17g; },"
        "  { case = \"all\"; type = \"point\"; at = %s; value = %.17g; },"
        "  { case = \"all\"; type = \"point\"; at = %s; value = %.17g; });"
        "combinations = { name = \"sum\"; factors = { p = 1; a = %.17g; b = %.17g; }; };",
        outline, 0.2 * length, 3e7 * stress, plate->poisson, how->element, 0.83 * length,
        from->reversed ? CORNERS : 1, from->reversed ? 1 : CORNERS, seen(from, plate->spring).text,
        2e4 * force / length, first.text, second.text, plate->pressure * stress, first.text, force,
        second.text, force, plate->pressure * stress, first.text, plate->factors[0] * force,
        second.text, plate->factors[1] * force, plate->factors[0], plate->factors[1]);
}

/* What does not depend on the axes, under the pressure, in the first units. */
typedef struct {
    double w[2], m1[2], m2[2], spring, load;
} invariants;

static invariants invariants_of(const slab *plate, const view *from, const method *how)
{
    double length = pow(10, from->length_decades), force = pow(10, from->force_decades);
    const solved *run = solve_slab(plate, from, how);
    invariants found = {.spring = run->first->supports[2].force / force,
                        .load = run->first->load / force};
    for (int i = 0; i < 2; i++) {
        found.w[i] = probed(run, i, PB_W) / length;
        found.m1[i] = probed(run, i, PB_M1) / force;
        found.m2[i] = probed(run, i, PB_M2) / force;
    }
    return found;
}

static void assert_alike(const invariants *got, const invariants *expected, double share)
{
    assert_close(got->load, expected->load, 1e-8);
    assert_close(got->spring, expected->spring, share);
    for (int i = 0; i < 2; i++) {
        double moment = hypot(expected->m1[i], expected->m2[i]);
        assert_close(got->w[i], expected->w[i], share);
        assert_near(got->m1[i], expected->m1[i], share * moment);
        assert_near(got->m2[i], expected->m2[i], share * moment);
    }
}

static void the_way_of_writing_a_slab_does_not_matter(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (const method *how = methods; how < methods + PB_COUNT(methods); how++) {
        slab plate = draw_slab(&seed, how->slanted);
        const view views[] = {
            {.length_decades = 3, .force_decades = 3},
            {.length_decades = -3, .force_decades = -6},
            {.shift = draw_near(&seed, 512345, -4123456)},
            {.turn = how->slanted ? draw(&seed, 0, 2 * M_PI) : M_PI / 2},
            {.mirrored = true},
            {.reversed = true},
        };
        invariants expected = invariants_of(&plate, &(view){0}, how);
        for (int i = 0; i < PB_COUNT(views); i++) {
            invariants got = invariants_of(&plate, &views[i], how);
            assert_alike(&got, &expected, how->agreement);
        }
    }
}

static double area_of(const slab *plate)
{
    double twice = 0;
    for (int i = 0; i < CORNERS; i++)
        twice += pb_cross(plate->corners[i], plate->corners[(i + 1) % CORNERS]);
    return twice / 2;
}

static void assert_sum(const slab *plate, const pb_result *cases, int whole, pb_quantity quantity)
{
    const double factors[] = {1, plate->factors[0], plate->factors[1]};
    double sum = 0, size = 0;
    for (int i = 0; i < PB_COUNT(factors); i++) {
        sum += factors[i] * cases[i].probes[0].values.of[quantity];
        size += fabs(cases[i].probes[0].values.of[quantity]);
    }
    assert_near(cases[whole].probes[0].values.of[quantity], sum, 1e-9 * size);
}

/* `solve` checks that the supports carry each case's load. */
static void loads_balance_superpose_and_are_reciprocal(void **state)
{
    (void)state;
    static const char *const elements[] = {"hermite4", "hermite12", "rect12", "bpt",
                                           "dkt",      "hhj1",      "hhj3"};
    static const pb_quantity linear[] = {PB_W, PB_WX, PB_MX, PB_MXY, PB_QY};
    uint64_t seed = 2;
    for (int trial = 0; trial < TRIALS * PB_COUNT(elements); trial++) {
        const method how = {.element = elements[trial / TRIALS]};
        slab plate = draw_slab(&seed, false);
        const pb_result *cases = solve_slab(&plate, &(view){0}, &how)->first;
        assert_close(cases[0].reaction, plate.pressure * area_of(&plate), 1e-9);
        assert_close(cases[1].probes[1].values.of[PB_W], cases[2].probes[0].values.of[PB_W], 1e-9);
        for (int i = 0; i < PB_COUNT(linear); i++) {
            assert_sum(&plate, cases, 3, linear[i]);
            assert_sum(&plate, cases, 4, linear[i]);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_way_of_writing_a_slab_does_not_matter),
        cmocka_unit_test(loads_balance_superpose_and_are_reciprocal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
