#include "analysis/tables/table.h"

#include <strings.h>

extern const pb_table_spec pb_simple_uniform, pb_simple_hydrostatic, pb_simple_point,
    pb_clamped_uniform, pb_clamped_point, pb_two_clamped_uniform, pb_one_free_uniform,
    pb_two_free_uniform, pb_thick_uniform, pb_discs, pb_bpt_2, pb_bpt_3, pb_bpt_4, pb_bpt_5,
    pb_bpt_6;

/* Those that need Gmsh come last, so that the rest are shown without it. */
static const pb_table_spec *const tables[] = {
    &pb_simple_uniform,
    &pb_simple_hydrostatic,
    &pb_simple_point,
    &pb_clamped_uniform,
    &pb_clamped_point,
    &pb_two_clamped_uniform,
    &pb_one_free_uniform,
    &pb_two_free_uniform,
    &pb_thick_uniform,
    &pb_bpt_2,
    &pb_bpt_3,
    &pb_bpt_4,
    &pb_bpt_5,
    &pb_bpt_6,
    &pb_discs,
};

int pb_table_count(void)
{
    return (int)(sizeof tables / sizeof(const pb_table_spec *));
}

const pb_table_spec *pb_table_at(int index)
{
    return tables[index];
}

const pb_table_spec *pb_table_find(const char *name)
{
    for (int i = 0; i < pb_table_count(); i++)
        if (strcasecmp(tables[i]->name, name) == 0)
            return tables[i];
    return NULL;
}
