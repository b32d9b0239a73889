/* Solves a model, and prints the deflection at its probes and the forces of its supports.
 *
 *     cc deflection.c $(pkg-config --cflags --libs platebend) -o deflection
 *     ./deflection simply-supported.cfg
 */
#include <platebend.h>
#include <stdio.h>

static void print_case(platebend_plate *plate, const char *load_case)
{
    double value;
    for (int i = 0; i < platebend_count(plate, PLATEBEND_PROBES); i++) {
        const char *probe = platebend_name(plate, PLATEBEND_PROBES, i);
        if (platebend_probe(plate, load_case, probe, "w", &value, NULL) == PLATEBEND_OK)
            printf("%s: w at %s = %.4g\n", load_case, probe, value);
    }
    for (int i = 0; i < platebend_count(plate, PLATEBEND_SUPPORTS); i++) {
        const char *support = platebend_name(plate, PLATEBEND_SUPPORTS, i);
        if (platebend_support(plate, load_case, support, &value, NULL) == PLATEBEND_OK)
            printf("%s: force of %s = %.4g\n", load_case, support, value);
    }
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fprintf(stderr, "Usage: %s MODEL\n", argv[0]);
        return 2;
    }
    platebend_plate *plate = platebend_new();
    platebend_status status = platebend_read_file(plate, argv[1]);
    if (status == PLATEBEND_OK)
        status = platebend_solve(plate);
    if (status != PLATEBEND_OK)
        fprintf(stderr, "%s\n", platebend_message(plate));

    for (int i = 0; i < platebend_count(plate, PLATEBEND_WARNINGS); i++)
        fprintf(stderr, "warning: %s\n", platebend_warning(plate, i));
    for (int i = 0; status == PLATEBEND_OK && i < platebend_count(plate, PLATEBEND_CASES); i++)
        print_case(plate, platebend_name(plate, PLATEBEND_CASES, i));
    platebend_free(plate);
    return (int)status;
}
