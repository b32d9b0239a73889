/* A mesh file's physical curves. */
#include "mesh/msh.h"

#include "base/memory.h"

#include <string.h>

/* A file can put every line in every group, which would cost the square of its length. */
enum {
    GROUPS_OF_A_CURVE_MAX = 64,
};

static int compare_groups(const void *first, const void *second)
{
    const pb_imported_group *a = first, *b = second;
    return a->number - b->number;
}

static int compare_members(const void *first, const void *second)
{
    const pb_msh_member *a = first, *b = second;
    return a->curve != b->curve ? a->curve - b->curve : a->group - b->group;
}

/* Sorts an array and closes it up over its repeats. Returns the new count. */
static int sort_distinct(void *array, int count, size_t size,
                         int (*compare)(const void *, const void *))
{
    if (count == 0)
        return 0;
    qsort(array, (size_t)count, size, compare);
    char *last = array;
    int kept = 1;
    for (int i = 1; i < count; i++) {
        const char *item = (char *)array + (size_t)i * size;
        if (compare(last, item) != 0) {
            last = memmove(last + size, item, size);
            kept++;
        }
    }
    return kept;
}

static pb_imported_group *group_numbered(const pb_imported *imported, int number)
{
    pb_imported_group key = {.number = number};
    return bsearch(&key, imported->groups, (size_t)imported->group_count, sizeof key,
                   compare_groups);
}

static void list_groups(pb_msh *msh, pb_imported *imported)
{
    int count = 0;
    for (int i = 0; i < msh->member_count; i++)
        imported->groups[count++].number = msh->members[i].group;
    for (int i = 0; i < msh->name_count; i++)
        imported->groups[count++].number = msh->names[i].group;
    imported->group_count =
        sort_distinct(imported->groups, count, sizeof *imported->groups, compare_groups);
    for (int i = 0; i < msh->name_count; i++) {
        pb_imported_group *group = group_numbered(imported, msh->names[i].group);
        free(group->name);
        group->name = msh->names[i].name;
        msh->names[i].name = NULL;
    }
}

static int first_member(const pb_msh *msh, int curve)
{
    int low = 0, high = msh->member_count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (msh->members[middle].curve < curve)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void add_line(pb_msh_scanner *s, const pb_msh_element *line, pb_imported_group *group,
                     int *capacity)
{
    if (line->nodes[0] < 0 || line->nodes[1] < 0) {
        group->stray = true;
    } else if (pb_msh_has_memory(s, pb_reserve(&group->segments, capacity, group->count + 1,
                                               sizeof *group->segments))) {
        group->segments[group->count][0] = (int)line->nodes[0];
        group->segments[group->count++][1] = (int)line->nodes[1];
    }
}

static void add_lines(pb_msh_scanner *s, const pb_msh *msh, pb_imported *imported, int *capacities)
{
    for (int i = 0; i < msh->line_count && s->status == PB_OK; i++) {
        const pb_msh_element *line = &msh->lines[i];
        int first = first_member(msh, line->curve);
        for (int m = first; m < msh->member_count && msh->members[m].curve == line->curve; m++) {
            pb_imported_group *group = group_numbered(imported, msh->members[m].group);
            if (m - first == GROUPS_OF_A_CURVE_MAX)
                pb_msh_refuse(s, line->offset, "curve %d is in more than %d physical groups",
                              line->curve, GROUPS_OF_A_CURVE_MAX);
            add_line(s, line, group, &capacities[group - imported->groups]);
        }
    }
}

void pb_msh_gather_groups(pb_msh_scanner *scanner, pb_msh *msh, pb_imported *imported)
{
    msh->member_count =
        sort_distinct(msh->members, msh->member_count, sizeof *msh->members, compare_members);
    int most = msh->member_count + msh->name_count;
    int *capacities = PB_NEW(int, most);
    imported->groups = PB_NEW(pb_imported_group, most);
    if (pb_msh_has_memory(scanner, capacities && imported->groups)) {
        list_groups(msh, imported);
        add_lines(scanner, msh, imported, capacities);
    }
    free(capacities);
}
