#include "mesh/gmsh/script.h"

#include "base/memory.h"

#include <locale.h>
#include <stdio.h>

/* Gmsh's numbers for its algorithms. */
enum {
    DELAUNAY = 5,
    FRONTAL = 6,
};

/* Fine spots share one distance field if their sizes round to the same of these steps. */
static const double STEPS_PER_HALVING = 2;

static const char OPTIONS[] = "Geometry.AutoCoherence = 0;\n"
                              "Geometry.Tolerance = 1e-12;\n"
                              "Mesh.RandomFactor = 1e-11;\n"
                              "Mesh.Smoothing = 3;\n"
                              "Mesh.MeshSizeFromPoints = 0;\n"
                              "Mesh.MeshSizeExtendFromBoundary = 0;\n"
                              "Mesh.LcIntegrationPrecision = 1e-3;\n"
                              "Mesh.MshFileVersion = 2.2;\n"
                              "Mesh.Binary = 1;\n";

typedef struct {
    FILE *file;
    const pb_sketch *sketch;
    const pb_draft *draft;
    double unit;
    int *leaving;  /* for each node, the number (from 1) of the boundary edge that starts there */
    bool *on_edge; /* for each node */
} writer;

double pb_gmsh_unit(const pb_model *model)
{
    return ldexp(1, ilogb(fmax(model->extent.x, model->extent.y)));
}

static void write_point(const writer *w, int number, pb_point at)
{
    fprintf(w->file, "Point(%d) = {%.17g, %.17g, 0};\n", number, at.x / w->unit, at.y / w->unit);
}

static void write_edges(const writer *w)
{
    const pb_draft *draft = w->draft;
    for (int n = 0; n < draft->node_count; n++)
        write_point(w, n + 1, draft->nodes[n]);
    for (int e = 0; e < draft->edge_count; e++) {
        const int *nodes = draft->edges[e].nodes;
        fprintf(w->file, "Line(%d) = {%d, %d};\n", e + 1, nodes[0] + 1, nodes[1] + 1);
        w->on_edge[nodes[0]] = w->on_edge[nodes[1]] = true;
        if (draft->edges[e].side >= 0)
            w->leaving[nodes[0]] = e + 1;
    }
    fprintf(w->file, "Transfinite Curve {1:%d} = 2;\n", draft->edge_count);
}

static void write_loop(const writer *w, int loop, int node)
{
    fprintf(w->file, "Curve Loop(%d) = {", loop);
    for (const char *comma = ""; w->leaving[node]; comma = ",\n") {
        int edge = w->leaving[node];
        fprintf(w->file, "%s%d", comma, edge);
        w->leaving[node] = 0;
        node = w->draft->edges[edge - 1].nodes[1];
    }
    fputs("};\n", w->file);
}

/* The edges on sides come first, and the outer outline's first of all. */
static void write_surface(const writer *w)
{
    const pb_draft *draft = w->draft;
    int loops = 0, e = 0;
    for (; e < draft->edge_count && draft->edges[e].side >= 0; e++)
        if (w->leaving[draft->edges[e].nodes[0]])
            write_loop(w, ++loops, draft->edges[e].nodes[0]);
    fprintf(w->file, "Plane Surface(1) = {1:%d};\nPhysical Surface(1) = {1};\n", loops);
    if (e < draft->edge_count)
        fprintf(w->file, "Curve {%d:%d} In Surface {1};\n", e + 1, draft->edge_count);
    for (int n = 0; n < draft->node_count; n++)
        if (!w->on_edge[n])
            fprintf(w->file, "Point {%d} In Surface {1};\n", n + 1);
}

static int step_of(const pb_sketch *sketch, int spot)
{
    return (int)lround(STEPS_PER_HALVING * log2(sketch->size / sketch->spots[spot].size));
}

/* Field 2 n + 1 is the size that grows from the points in field 2 n. */
static void write_field(const writer *w, int n, int step, int first_point, int last_point)
{
    double size = w->sketch->size / w->unit, fine = size * exp2(-step / STEPS_PER_HALVING);
    fprintf(w->file, "Field[%d] = Distance;\nField[%d].PointsList = {%d:%d};\n", 2 * n, 2 * n,
            first_point, last_point);
    int f = 2 * n + 1;
    fprintf(w->file, "Field[%d] = Threshold;\nField[%d].InField = %d;\n", f, f, 2 * n);
    fprintf(w->file, "Field[%d].SizeMin = %.9g;\nField[%d].SizeMax = %.9g;\n", f, fine, f, size);
    fprintf(w->file, "Field[%d].DistMin = 0;\nField[%d].DistMax = %.9g;\n", f, f,
            (size - fine) / w->sketch->slope);
}

static void write_sizes(const writer *w)
{
    const pb_sketch *sketch = w->sketch;
    int last_step = 0, fields = 0, point = w->draft->node_count;
    for (int i = 0; i < sketch->spot_count; i++)
        last_step = step_of(sketch, i) > last_step ? step_of(sketch, i) : last_step;
    for (int step = 1; step <= last_step; step++) {
        int first = point + 1;
        for (int i = 0; i < sketch->spot_count; i++)
            if (step_of(sketch, i) == step)
                write_point(w, ++point, sketch->spots[i].at);
        if (point >= first)
            write_field(w, ++fields, step, first, point);
    }
    fprintf(w->file, "Mesh.MeshSizeMax = %.9g;\n", sketch->size / w->unit);
    if (fields > 0)
        fprintf(w->file,
                "Field[1] = Min;\nField[1].FieldsList = {3:%d:2};\nBackground Field = 1;\n",
                2 * fields + 1);
}

char *pb_gmsh_script(const pb_sketch *sketch, const pb_draft *draft)
{
    char *text = NULL;
    size_t length;
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    writer w = {
        .file = open_memstream(&text, &length),
        .sketch = sketch,
        .draft = draft,
        .unit = pb_gmsh_unit(sketch->model),
        .leaving = PB_NEW(int, draft->node_count),
        .on_edge = PB_NEW(bool, draft->node_count),
    };
    bool written = plain && w.file && w.leaving && w.on_edge;
    if (written) {
        locale_t before = uselocale(plain);
        fprintf(w.file, "%sMesh.Algorithm = %d;\n", OPTIONS, sketch->delaunay ? DELAUNAY : FRONTAL);
        write_edges(&w);
        write_surface(&w);
        write_sizes(&w);
        uselocale(before);
        written = !ferror(w.file);
    }
    if (w.file && fclose(w.file) != 0)
        written = false;
    if (plain)
        freelocale(plain);
    free(w.leaving);
    free(w.on_edge);
    if (written)
        return text;
    free(text);
    return NULL;
}
