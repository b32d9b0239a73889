#include "levy.h"

#include "series.h"

enum {
    /* After a mode's first four constants comes the wall's downward force, or a thick plate's two
     * boundary layers. */
    WALL = 4,
    LAYERS = 4,
};

/* The term Y(y) sin(a x). Without load, the Y that decay obey Y'' + s Y' + p Y = 0. */
typedef struct {
    double a, s, p;
    double stiffness; /* against a load that does not vary with y */
} wave;

typedef struct {
    double d[4];     /* Y and its derivatives */
    double layer[3]; /* likewise psi, which goes with cos(a x) */
} profile;

static wave wave_of(const problem *plate, int m)
{
    double a = m * M_PI;
    double stiffness = plate->d11 * a * a * a * a + plate->bed;
    double p = sqrt(stiffness / plate->d22);
    double s = sqrt(2 * (plate->d12 + 2 * plate->d66) * a * a / plate->d22 + 2 * p);
    return (wave){a, s, p, stiffness};
}

/* Adds the solution that decays from this value and slope, at `distance` in the direction `sign`.
 */
static void add_decay(const wave *term, double value, double slope, double distance, double sign,
                      profile *sum)
{
    double half = term->s / 2;
    double square = half * half - term->p;
    double root = sqrt(fabs(square));
    double slowest = square > 0 ? half - root : half;
    if (slowest * distance > 45)
        return;
    double decay = exp(-slowest * distance);
    double even = decay * cos(root * distance);
    double odd = root > 0 ? decay * sin(root * distance) / root : decay * distance;
    if (square > 0) {
        double gap = -expm1(-2 * root * distance);
        even = decay * (1 - gap / 2);
        odd = decay * gap / (2 * root);
    }
    double d[4] = {value * even + (slope + half * value) * odd,
                   slope * even - (half * slope + term->p * value) * odd};
    for (int i = 2; i < 4; i++)
        d[i] = -term->s * d[i - 1] - term->p * d[i - 2];
    for (int i = 0; i < 4; i++)
        sum->d[i] += i % 2 ? sign * d[i] : d[i];
}

/* An endless strip under a line load, at this offset from it. */
static void add_line(const wave *term, double force, double offset, profile *sum)
{
    add_decay(term, force * term->p / (2 * term->s * term->stiffness), 0, fabs(offset),
              offset < 0 ? -1 : 1, sum);
}

/* Likewise under a pressure on all positive offsets. */
static void add_step(const wave *term, double pressure, double offset, profile *sum)
{
    double sign = offset < 0 ? -1 : 1;
    double value = -sign * pressure / term->stiffness / 2;
    sum->d[0] += offset < 0 ? 0 : pressure / term->stiffness;
    add_decay(term, value, -value * term->p / term->s, fabs(offset), sign, sum);
}

static double amplitude(const wave *term, const box_load *load)
{
    double half = term->a * (load->box.high.x - load->box.low.x) / 2;
    return 2 * load->force * sin(term->a * load->box.low.x + half) *
           (half > 0 ? sin(half) / half : 1);
}

static void add_loads(const problem *plate, const wave *term, double y, profile *sum)
{
    for (const box_load *load = plate->loads; load < plate->loads + plate->load_count; load++) {
        double force = amplitude(term, load);
        double height = load->box.high.y - load->box.low.y;
        if (height > 0) {
            add_step(term, force / height, y - load->box.low.y, sum);
            add_step(term, -force / height, y - load->box.high.y, sum);
        } else {
            add_line(term, force, y - load->box.low.y, sum);
        }
    }
}

static void add_layer(const problem *plate, const wave *term, double size, double distance,
                      double sign, profile *sum)
{
    double rate = sqrt(term->a * term->a + 1 / (plate->d66 * plate->shear));
    for (int i = 0; i < 3; i++)
        sum->layer[i] += size * exp(-rate * distance) * pow(-sign * rate, i);
}

static profile profile_at(const problem *plate, const wave *term, const double *constants,
                          bool loaded, double y)
{
    profile sum = {0};
    add_decay(term, constants[0], constants[1] * term->a, y, 1, &sum);
    add_decay(term, constants[2], constants[3] * term->a, plate->box.high.y - y, -1, &sum);
    if (plate->wall > 0)
        add_line(term, constants[WALL] * term->stiffness / term->a, y - plate->wall, &sum);
    if (plate->shear > 0) {
        add_layer(plate, term, constants[LAYERS], y, 1, &sum);
        add_layer(plate, term, constants[LAYERS + 1], plate->box.high.y - y, -1, &sum);
    }
    if (loaded)
        add_loads(plate, term, y, &sum);
    return sum;
}

/* The factors of sin(a x), and in `xy` of cos(a x). */
static deflection bending_of(const problem *plate, const wave *term, profile y)
{
    double a = term->a;
    return (deflection){y.d[0] - plate->shear * (y.d[2] - a * a * y.d[0]),
                        -a * (a * y.d[0] + y.layer[1]), y.d[2] + a * y.layer[1],
                        a * y.d[1] + (y.layer[2] + a * a * y.layer[0]) / 2};
}

/* What an edge's support takes: on a thin plate the twisting moment adds to the shear force. */
static double edge_rigidity(const problem *plate)
{
    return plate->d12 + (plate->shear > 0 ? 2 : 4) * plate->d66;
}

static double layer_force(const problem *plate, profile y)
{
    return plate->shear > 0 ? y.layer[0] / plate->shear : 0;
}

static edge_state state_of(const problem *plate, const wave *term, profile y, int top)
{
    double sign = top ? 1 : -1;
    double a = term->a;
    deflection bent = bending_of(plate, term, y);
    return (edge_state){
        .w = bent.w,
        .slope = sign * (y.d[1] + a * y.layer[0]),
        .moment = -plate->d12 * bent.xx - plate->d22 * bent.yy,
        .force = sign * (edge_rigidity(plate) * a * a * y.d[1] - plate->d22 * y.d[3] -
                         a * layer_force(plate, y)),
        .tilt = a * y.d[0] + y.layer[1],
        .twist = bent.xy,
    };
}

static void solve_term(problem *plate, int m)
{
    wave term = wave_of(plate, m);
    int count = plate->shear > 0 ? LAYERS + 2 : plate->wall > 0 ? WALL + 1 : WALL;
    double rows[UNKNOWNS_MAX][UNKNOWNS_MAX + 1];
    for (int j = 0; j <= count; j++) {
        double unit[UNKNOWNS_MAX + 1] = {0};
        unit[j] = j < count;
        for (int top = 0; top < 2; top++) {
            profile y = profile_at(plate, &term, unit, j == count, top * plate->box.high.y);
            double conditions[3];
            edge_conditions(plate->edges[top], state_of(plate, &term, y, top), conditions);
            for (int i = 0; i < 3; i++)
                rows[2 * i + top][j] = conditions[i];
        }
        if (plate->wall > 0)
            rows[WALL][j] = profile_at(plate, &term, unit, j == count, plate->wall).d[0];
    }
    solve_conditions(count, rows, plate->modes[m]);
}

void levy_solve(problem *plate)
{
    for (int m = 1; m < TERMS_MAX; m++)
        solve_term(plate, m);
}

deflection levy_deflect(const problem *plate, pb_point at, int terms)
{
    deflection sum = {0};
    for (int m = terms - 1; m > 0; m--) {
        wave term = wave_of(plate, m);
        deflection bent =
            bending_of(plate, &term, profile_at(plate, &term, plate->modes[m], true, at.y));
        double weight = term_weight(m, terms);
        double sine = weight * sin(term.a * at.x);
        sum.w += bent.w * sine;
        sum.xx += bent.xx * sine;
        sum.yy += bent.yy * sine;
        sum.xy += bent.xy * weight * cos(term.a * at.x);
    }
    return sum;
}

enum {
    LEFT,
    RIGHT,
    BOTTOM,
    TOP,
    ON_WALL,
    ON_BED,
    FORCES
};

static void add_forces(const problem *plate, int m, double weight, double forces[FORCES])
{
    wave term = wave_of(plate, m);
    double across = m % 2 ? weight * 2 / term.a : 0; /* the integral of the sine */
    double wall = plate->wall > 0 ? plate->modes[m][WALL] * term.stiffness / term.a : 0;
    double load = wall;
    for (int i = 0; i < plate->load_count; i++)
        load += amplitude(&term, &plate->loads[i]);
    profile ends[2];
    for (int top = 0; top < 2; top++) {
        ends[top] = profile_at(plate, &term, plate->modes[m], true, top * plate->box.high.y);
        forces[BOTTOM + top] -= across * state_of(plate, &term, ends[top], top).force;
    }
    /* The integral of Y follows from its differential equation. */
    double turn = ends[1].d[1] - ends[0].d[1];
    double area = (load - plate->d22 * (ends[1].d[3] - ends[0].d[3]) +
                   2 * (plate->d12 + 2 * plate->d66) * term.a * term.a * turn) /
                  term.stiffness;
    double side =
        weight * (term.a * (plate->d11 * term.a * term.a * area - edge_rigidity(plate) * turn) -
                  layer_force(plate, ends[1]) + layer_force(plate, ends[0]));
    forces[LEFT] += side;
    forces[RIGHT] += m % 2 ? side : -side;
    forces[ON_WALL] -= across * wall;
    forces[ON_BED] += across * plate->bed * area;
}

reactions levy_react(const problem *plate, int terms)
{
    double forces[FORCES] = {0};
    for (int m = terms - 1; m > 0; m--)
        add_forces(plate, m, term_weight(m, terms), forces);
    reactions found = {.corner_count = plate->shear > 0 ? 0 : 4};
    for (int i = 0; i < FORCES; i++)
        if ((i != ON_WALL || plate->wall > 0) && (i != ON_BED || plate->bed > 0))
            found.supports[found.support_count++] = forces[i];
    if (plate->propped)
        found.supports[found.support_count++] = -plate->loads[plate->load_count - 1].force;
    for (int i = 0; i < found.corner_count; i++) {
        pb_point at = {i % 2, i < 2 ? 0 : plate->box.high.y};
        found.corners[i].at = at;
        found.corners[i].force = (i % 3 ? 4 : -4) * plate->d66 * levy_deflect(plate, at, terms).xy;
    }
    return found;
}
