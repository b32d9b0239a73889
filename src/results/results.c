#include "results/results.h"

#include <stdlib.h>

const pb_quantity_info pb_quantities[PB_QUANTITIES] = {
    [PB_W] = {"w", 0, 1, PB_SLOPES},
    [PB_WX] = {"wx", 0, 0, PB_SLOPES},
    [PB_WY] = {"wy", 0, 0, PB_SLOPES},
    [PB_MX] = {"mx", 1, 0, PB_CURVATURES},
    [PB_MY] = {"my", 1, 0, PB_CURVATURES},
    [PB_MXY] = {"mxy", 1, 0, PB_CURVATURES},
    [PB_M1] = {"m1", 1, 0, PB_CURVATURES},
    [PB_M2] = {"m2", 1, 0, PB_CURVATURES},
    [PB_QX] = {"qx", 1, -1, PB_GRADIENTS},
    [PB_QY] = {"qy", 1, -1, PB_GRADIENTS},
    [PB_STRESS] = {"stress", 1, -2, PB_CURVATURES},
};

void pb_results_release(pb_results *results)
{
    for (int i = 0; i < results->case_count; i++) {
        free(results->cases[i].probes);
        free(results->cases[i].supports);
        free(results->cases[i].corners);
    }
    free(results->cases);
    results->cases = NULL;
    results->case_count = 0;
}
