#include "elements/exact/catalogue.h"

#include <strings.h>

#include "base/spelling.h"
#include "elements/exact/families.h"

static bool is_only_shown(const pb_exact_family *family)
{
    return family->summary != NULL;
}

int pb_catalogue_count(void)
{
    int count = pb_element_count();
    for (int i = 0; i < pb_exact_family_count(); i++)
        count += is_only_shown(pb_exact_family_at(i));
    return count;
}

static pb_catalogue_entry describe_element(const pb_element *element)
{
    pb_layout layout = element->layout(element);
    int corners = element->cell == PB_CELL_TRIANGLE ? 3 : 4;
    return (pb_catalogue_entry){
        .name = element->name,
        .alias = element->alias,
        .summary = element->summary,
        .cell = element->cell,
        .layout = layout,
        .unknowns =
            corners * (layout.per_vertex + layout.per_edge) + layout.neighbours + layout.inner,
        .element = element,
        .family = pb_exact_family_find(element->name),
    };
}

/* These families have one value at each node. */
static pb_catalogue_entry describe_family(const pb_exact_family *family)
{
    int between = family->side - 2;
    pb_layout layout = {
        .per_vertex = 1, .per_edge = between, .inner = family->inner ? between * between : 0};
    for (int k = 0; k < between; k++)
        layout.edge[k] = (pb_edge_dof){PB_DOF_W, (k + 1.0) / (between + 1)};
    return (pb_catalogue_entry){
        .name = family->name,
        .summary = family->summary,
        .cell = PB_CELL_RECTANGLE,
        .layout = layout,
        .unknowns = pb_exact_node_count(family),
        .family = family,
    };
}

pb_catalogue_entry pb_catalogue_at(int index)
{
    if (index < pb_element_count())
        return describe_element(pb_element_at(index));
    int family = -1;
    for (int left = index - pb_element_count(); left >= 0;)
        left -= is_only_shown(pb_exact_family_at(++family));
    return describe_family(pb_exact_family_at(family));
}

pb_status pb_catalogue_find(const char *name, pb_catalogue_entry *entry, pb_error *error)
{
    pb_spelling spelling = {.word = name};
    for (int i = 0; i < pb_catalogue_count(); i++) {
        *entry = pb_catalogue_at(i);
        const char *alias = entry->alias ? entry->alias : entry->name;
        if (strcasecmp(name, entry->name) == 0 || strcasecmp(name, alias) == 0)
            return PB_OK;
        pb_spelling_offer(&spelling, entry->name);
        pb_spelling_offer(&spelling, alias);
    }
    if (spelling.nearest)
        return pb_fail(error, PB_BAD_INPUT, "unknown element \"%s\"; did you mean \"%s\"?", name,
                       spelling.nearest);
    return pb_fail(error, PB_BAD_INPUT, "unknown element \"%s\"; \"platebend shapes\" lists them",
                   name);
}
