#include "cli/option_table.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* Reads a whole number from 1 up. Returns what follows it, or NULL if there is none. */
static const char *read_count(const char *text, int *count)
{
    if (!isdigit((unsigned char)*text))
        return NULL;
    char *end;
    long long value = strtoll(text, &end, 10);
    if (value < 1 || value > INT_MAX)
        return NULL;
    *count = (int)value;
    return end;
}

static bool read_only_count(const char *text, int *count)
{
    const char *rest = read_count(text, count);
    return rest && !*rest;
}

static bool read_element(const char *text, cli_options *options)
{
    const int room = sizeof options->mesh.element;
    return snprintf(options->mesh.element, (size_t)room, "%s", text) < room;
}

static bool read_elements(const char *text, cli_options *options)
{
    options->elements = text;
    return text[0] != ',' && text[strlen(text) - 1] != ',' && !strstr(text, ",,");
}

static bool read_levels(const char *text, cli_options *options)
{
    return read_only_count(text, &options->levels);
}

static bool read_pair(const char *text, int counts[2])
{
    const char *rest = read_count(text, &counts[0]);
    return rest && (*rest == 'x' || *rest == 'X') && read_only_count(rest + 1, &counts[1]);
}

static bool read_divisions(const char *text, cli_options *options)
{
    return read_pair(text, options->mesh.divisions);
}

static bool read_grid(const char *text, cli_options *options)
{
    const double most_points = 1e7;
    return read_pair(text, options->grid) &&
           (double)options->grid[0] * options->grid[1] <= most_points;
}

static bool read_number(const char *text, double *number)
{
    char *end;
    *number = strtod(text, &end);
    bool decimal = strspn(text, "0123456789.eE+-") == strlen(text);
    return decimal && !*end && isfinite(*number);
}

static bool read_size(const char *text, cli_options *options)
{
    return read_number(text, &options->mesh.size) && options->mesh.size > 0;
}

static bool read_tolerance(const char *text, cli_options *options)
{
    const double tightest = 1e-9, loosest = 1e-2;
    double *tolerance = &options->mesh.tolerance;
    return read_number(text, tolerance) && *tolerance >= tightest && *tolerance <= loosest;
}

static bool read_max_unknowns(const char *text, cli_options *options)
{
    return read_only_count(text, &options->max_unknowns);
}

static bool read_json(const char *text, cli_options *options)
{
    options->json = text;
    return true;
}

static bool read_csv(const char *text, cli_options *options)
{
    options->csv = text;
    return true;
}

static bool read_vtu(const char *text, cli_options *options)
{
    options->vtu = text;
    return true;
}

static bool read_threads(const char *text, cli_options *options)
{
    return read_only_count(text, &options->threads);
}

static const char a_count[] = "a whole number, 1 or more";
static const char a_file[] = "a file's name, or - for standard output";

const cli_option_row cli_option_table[CLI_OPTION_COUNT] = {
    {"element", CLI_ELEMENT, "NAME", "use this element instead of the model's", read_element,
     "an element's name, such as hermite12"},
    {"elements", CLI_ELEMENTS, "A,B", "the elements to compare", read_elements,
     "names with commas between them, such as rect12,bpt"},
    {"levels", CLI_LEVELS, "N", "how many meshes to solve", read_levels, a_count},
    {"divisions", CLI_DIVISIONS, "NXxNY", "mesh as a grid of NX by NY cells", read_divisions,
     "two whole numbers, 1 or more, such as 8x12"},
    {"size", CLI_SIZE, "H", "mesh with elements of about this size", read_size,
     "a length greater than zero, without a unit, such as 0.25"},
    {"tolerance", CLI_TOLERANCE, "T", "refine until the relative errors are below T",
     read_tolerance, "a number from 1e-9 to 1e-2, such as 1e-4"},
    {"max-unknowns", CLI_MAX_UNKNOWNS, "N", "stop refining toward a tolerance at N unknowns",
     read_max_unknowns, a_count},
    {"list", CLI_LIST, .help = "list the names and stop"},
    {"json", CLI_JSON, "FILE", "write JSON; - is standard output", read_json, a_file},
    {"csv", CLI_CSV, "FILE", "write CSV; - is standard output", read_csv, a_file},
    {"grid", CLI_GRID, "NXxNY", "give --csv a grid of NX by NY points, not the nodes", read_grid,
     "two whole numbers, such as 41x31, for at most ten million points"},
    {"vtu", CLI_VTU, "FILE", "write the fields for ParaView", read_vtu, a_file},
    {"threads", CLI_THREADS, "N", "use at most N threads", read_threads, a_count},
    {"quiet", CLI_QUIET, .help = "print only warnings and errors"},
    {"help", CLI_HELP, .help = "print this help; after a command, that command's"},
    {"version", CLI_VERSION, .help = "print the version"},
};
