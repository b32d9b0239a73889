#include "io/run_json.h"

#include "io/result_json.h"

static json_t *mesh_json(const pb_results *results)
{
    return json_pack("{si si si}", "nodes", results->nodes, "elements", results->cells, "unknowns",
                     results->unknowns);
}

static json_t *seconds_json(const pb_seconds *seconds)
{
    return json_pack("{sf sf sf sf sf sf sf}", "mesh", seconds->mesh, "assemble", seconds->assemble,
                     "order", seconds->order, "factor", seconds->factor, "solve", seconds->solve,
                     "recover", seconds->recover, "total", seconds->total);
}

static json_t *heading_json(const pb_model *model, const pb_results *results)
{
    json_t *document = pb_json_set(pb_json_document(), "title", pb_json_text(model->title));
    document = pb_json_set(document, "element", pb_json_text(results->element));
    document = pb_json_set(document, "mesh", mesh_json(results));
    document = pb_json_set(document, "seconds", seconds_json(&results->seconds));
    return pb_json_set(document, "warnings", pb_json_warnings(&results->warnings));
}

pb_status pb_solve_write_json(const pb_model *model, const pb_results *results, FILE *stream,
                              pb_error *error)
{
    json_t *cases = json_array();
    for (int i = 0; i < results->case_count; i++)
        cases = pb_json_append(cases, pb_result_json(&results->cases[i]));

    json_t *document = pb_json_set(heading_json(model, results), "cases", cases);
    document = pb_json_set(document, "combinations", json_array());
    return pb_json_write(document, stream, error);
}

static json_t *model_json(const pb_model *model)
{
    json_t *cases = json_array();
    for (int i = 0; i < model->case_count; i++)
        cases = pb_json_append(cases, pb_json_text(model->cases[i]));
    json_t *counts =
        json_pack("{sf si si si}", "area", model->area, "supports", model->support_count, "loads",
                  model->load_count, "probes", model->probe_count);
    return pb_json_set(counts, "cases", cases);
}

pb_status pb_check_write_json(const pb_model *model, const pb_results *results, FILE *stream,
                              pb_error *error)
{
    json_t *document = pb_json_set(heading_json(model, results), "model", model_json(model));
    return pb_json_write(document, stream, error);
}
