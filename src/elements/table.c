#include <strings.h>

#include "base/memory.h"
#include "elements/families.h"

static const struct {
    const pb_element *members;
    int count;
} families[] = {
    {pb_hermite, PB_COUNT(pb_hermite)},
    {pb_hermite_published, PB_COUNT(pb_hermite_published)},
    {&pb_rect12, 1},
    {&pb_bpt, 1},
    {&pb_bpt_published, 1},
    {&pb_dkt, 1},
    {pb_hhj, PB_COUNT(pb_hhj)},
    {pb_tdnns, PB_COUNT(pb_tdnns)},
    {pb_mitc, PB_COUNT(pb_mitc)},
};

int pb_element_count(void)
{
    int count = 0;
    for (int i = 0; i < PB_COUNT(families); i++)
        count += families[i].count;
    return count;
}

const pb_element *pb_element_at(int index)
{
    int family = 0;
    while (index >= families[family].count)
        index -= families[family++].count;
    return &families[family].members[index];
}

const pb_element *pb_element_find(const char *name)
{
    for (int i = 0; i < pb_element_count(); i++) {
        const pb_element *element = pb_element_at(i);
        if (!strcasecmp(name, element->name) ||
            (element->alias && !strcasecmp(name, element->alias)))
            return element;
    }
    return NULL;
}

const pb_element *pb_triangle_of_rate(int rate)
{
    for (int i = 0; i < PB_COUNT(pb_hhj); i++)
        if (pb_hhj[i].rate == rate)
            return &pb_hhj[i];
    return &pb_hhj_beyond;
}

const pb_element *pb_reference_element(const pb_element *element)
{
    if (element->cell == PB_CELL_QUADRILATERAL) /* there is no higher degree */
        return &pb_mitc[PB_COUNT(pb_mitc) - 1];
    if (element->cell == PB_CELL_RECTANGLE && element->rate > 4) /* the next Hermite rectangle */
        return element + (element != &pb_hermite[PB_COUNT(pb_hermite) - 1]);
    if (element->thick)
        return element == &pb_tdnns[PB_COUNT(pb_tdnns) - 1] ? &pb_tdnns_beyond : element + 1;
    return pb_triangle_of_rate(element->rate < 3 ? 4 : element->rate + 1);
}
