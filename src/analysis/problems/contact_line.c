#include "analysis/problems/contact_line.h"

#include "assembly/spring_forces.h"
#include "base/memory.h"
#include "mesh/refine/bisect.h"

static bool changes_sign(const pb_solved *solved, int cell)
{
    const pb_vectors *deflections = &solved->solution.deflections;
    for (int state = 0; state < deflections->count; state++) {
        int lifted = 0;
        for (int k = 0; k < solved->mesh.corners; k++) {
            int count = 0;
            const int *number =
                pb_site_numbers(&solved->space, pb_mesh_cell_nodes(&solved->mesh, cell)[k], &count);
            lifted += pb_vector(deflections, state)[number[PB_DOF_W]] < 0;
        }
        if (lifted > 0 && lifted < solved->mesh.corners)
            return true;
    }
    return false;
}

void pb_mark_contact_line(const pb_solved *solved, unsigned char *times)
{
    const pb_term_parts *springs = &solved->space.parts;
    for (int i = 0; i < springs->count; i++) {
        int cell = springs->items[i].cell;
        if (springs->items[i].contact >= 0 && times[cell] < PB_HALVING &&
            changes_sign(solved, cell))
            times[cell] = PB_HALVING;
    }
}

typedef struct {
    double squares, carried;
} tally;

typedef struct {
    const pb_term_parts *springs;
    tally *states;
    double least, most, stiffness; /* of the spring that is being visited */
} survey;

/* Among n points, a kink is integrated with an error of up to about 1 / 12 n of the range times the
 * area. Its sign is a matter of chance, so the cells' errors add as squares. */
static void tally_sample(void *context, const pb_term_part *spring, int sample, int state,
                         double deflection)
{
    survey *work = context;
    if (spring->contact < 0)
        return;
    if (sample == 0)
        *work = (survey){work->springs, work->states, deflection, deflection, 0};
    work->least = fmin(work->least, deflection);
    work->most = fmax(work->most, deflection);
    work->stiffness += pb_spring_force(work->springs, spring, sample, 1);
    work->states[state].carried +=
        pb_spring_force(work->springs, spring, sample, fmax(deflection, 0));
    if (sample == spring->count - 1 && work->least < 0 && work->most > 0)
        work->states[state].squares +=
            pow(work->stiffness * (work->most - work->least) / (12 * spring->count), 2);
}

pb_status pb_contact_errors(const pb_solved *solved, double *shares, pb_error *error)
{
    int states = solved->solution.state_count;
    survey work = {.springs = &solved->space.parts, .states = PB_NEW(tally, states)};
    if (!work.states)
        return pb_out_of_memory(error);
    pb_status status = work.springs->contact_count == 0
                           ? PB_OK
                           : pb_visit_spring_forces(&solved->system, &solved->solution.deflections,
                                                    states, tally_sample, &work, error);
    for (int i = 0; i < states; i++)
        shares[i] =
            work.states[i].carried > 0 ? sqrt(work.states[i].squares) / work.states[i].carried : 0;
    free(work.states);
    return status;
}
