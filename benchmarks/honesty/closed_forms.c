/* The clamped ellipse, the simply supported equilateral triangle, and the clamped disc under a
 * point load anywhere. */
#include "problem.h"

/* A function with its first and second derivatives. */
typedef struct {
    double f, x, y, xx, yy, xy;
} jet;

static jet product(jet a, jet b)
{
    return (jet){a.f * b.f,
                 a.x * b.f + a.f * b.x,
                 a.y * b.f + a.f * b.y,
                 a.xx * b.f + 2 * a.x * b.x + a.f * b.xx,
                 a.yy * b.f + 2 * a.y * b.y + a.f * b.yy,
                 a.xy * b.f + a.x * b.y + a.y * b.x + a.f * b.xy};
}

static jet plus(jet a, double factor, jet b)
{
    return (jet){a.f + factor * b.f,   a.x + factor * b.x,   a.y + factor * b.y,
                 a.xx + factor * b.xx, a.yy + factor * b.yy, a.xy + factor * b.xy};
}

static jet logarithm(jet a)
{
    double x = a.x / a.f;
    double y = a.y / a.f;
    return (jet){log(a.f), x, y, a.xx / a.f - x * x, a.yy / a.f - y * y, a.xy / a.f - x * y};
}

/* constant + a x^2 + b y^2 */
static jet quadric(double constant, double a, double b, pb_point at)
{
    return (jet){
        constant + a * at.x * at.x + b * at.y * at.y, 2 * a * at.x, 2 * b * at.y, 2 * a, 2 * b, 0};
}

static deflection scaled(double factor, jet w)
{
    return (deflection){factor * w.f, factor * w.xx, factor * w.yy, factor * w.xy};
}

static void say_all_edges(problem *plate, const char *type)
{
    say(plate, "supports = ({ edge = \"all\"; type = \"%s\"; });\n", type);
}

static void invent_ellipse(problem *plate)
{
    double b = log_uniform(plate, 0.35, 2);
    plate->box = (pb_box){{-1, -b}, {1, b}};
    plate->turn = 0; /* the model file cannot turn an ellipse */
    say(plate, "plate = { shape = \"ellipse\"; radii = [%.17g, %.17g]; ", plate->length,
        b * plate->length);
    say_point(plate, "centre = ", (pb_point){0, 0}, "; ");
    say_material(plate, chance(plate, 0.5));
    say_uniform_pressure(plate);
    say_all_edges(plate, "clamped");
}

static pb_point nearest_in_ellipse(const problem *plate, pb_point at)
{
    return pb_scale(1 / fmax(1, hypot(at.x, at.y / plate->box.high.y)), at);
}

static deflection deflect_ellipse(const problem *plate, pb_point at, int terms)
{
    (void)terms;
    double b = pow(plate->box.high.y, -2);
    jet bowl = quadric(1, -1, -b, at);
    return scaled(
        1 / (24 * plate->d11 + 16 * (plate->d12 + 2 * plate->d66) * b + 24 * plate->d22 * b * b),
        product(bowl, bowl));
}

static reactions react_ellipse(const problem *plate, int terms)
{
    (void)terms;
    return (reactions){.support_count = 1, .supports = {M_PI * plate->box.high.y}};
}

const family ellipse_family = {"ellipse",       invent_ellipse, nearest_in_ellipse,
                               deflect_ellipse, react_ellipse,  false};

static void invent_loaded_disc(problem *plate)
{
    plate->box = (pb_box){{-1, -1}, {1, 1}};
    plate->focus.x = uniform(plate, 0, 0.85);
    plate->rough = true;
    say(plate, "plate = { ");
    say_circle(plate, 1);
    say_material(plate, false);
    say(plate, "loads = ({ type = \"point\"; value = %.17g; ", force_unit(plate));
    say_point(plate, "at = ", plate->focus, "; });\n");
    say_all_edges(plate, "clamped");
}

/* Michell's solution, by inversion in the circle. */
static deflection deflect_loaded_disc(const problem *plate, pb_point at, int terms)
{
    (void)terms;
    jet near = quadric(0, 1, 1, pb_subtract(at, plate->focus));
    jet gap = plus((jet){0}, 1 - pb_dot(plate->focus, plate->focus), quadric(1, -1, -1, at));
    jet ratio = plus(logarithm(near), -1, logarithm(plus(near, 1, gap)));
    return scaled(1 / (16 * M_PI), near.f > 0 ? plus(gap, 1, product(near, ratio)) : gap);
}

static reactions react_loaded_disc(const problem *plate, int terms)
{
    (void)plate;
    (void)terms;
    return (reactions){.support_count = 1, .supports = {1}};
}

const family loaded_disc_family = {"disc, point load",  invent_loaded_disc, nearest_in_ellipse,
                                   deflect_loaded_disc, react_loaded_disc,  false};

/* The triangle's height is 1 and its centroid is the origin. */
static pb_point side_normal(int side)
{
    return (pb_point){-cos(2 * M_PI * side / 3), -sin(2 * M_PI * side / 3)};
}

static void invent_triangle(problem *plate)
{
    pb_point corners[3];
    for (int i = 0; i < 3; i++) {
        corners[i] = pb_scale(-2.0 / 3, side_normal(i));
        plate->box = pb_box_with(plate->box, corners[i]);
    }
    say(plate, "plate = { ");
    say_polygon(plate, corners, 3);
    say_material(plate, false);
    say_uniform_pressure(plate);
    say(plate, "supports = (\n");
    say_edge(plate, "1", (edge){.type = SIMPLE});
    say_edge(plate, "[2, 3]", (edge){.type = SIMPLE});
    say(plate, ");\n");
}

static pb_point nearest_in_triangle(const problem *plate, pb_point at)
{
    (void)plate;
    for (int i = 0; i < 3; i++)
        at = pb_scale(1 / fmax(1, 3 * pb_dot(at, side_normal(i))), at);
    return at;
}

/* Woinowsky-Krieger's solution: the distances to the three sides, times a paraboloid. */
static deflection deflect_triangle(const problem *plate, pb_point at, int terms)
{
    (void)plate;
    (void)terms;
    jet w = quadric(4.0 / 9, -1, -1, at);
    for (int i = 0; i < 3; i++) {
        pb_point normal = side_normal(i);
        w = product(w, (jet){.f = 1.0 / 3 - pb_dot(at, normal), .x = -normal.x, .y = -normal.y});
    }
    return scaled(1.0 / 16, w);
}

static reactions react_triangle(const problem *plate, int terms)
{
    (void)plate;
    (void)terms;
    double third = 1 / sqrt(27);
    return (reactions){.support_count = 2, .supports = {third, 2 * third}};
}

const family triangle_family = {"triangle",       invent_triangle, nearest_in_triangle,
                                deflect_triangle, react_triangle,  false};
