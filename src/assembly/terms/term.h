/* The plate's energy is a sum of terms. A term has a place, and rows B that give its strains there
 * from a cell's unknowns u; its energy is the integral of (B u)^T C (B u) / 2.
 *
 * A term either covers the whole plate, as bending does, or is made of parts that each lie in one
 * cell, as a spring is. Both feed the cell's root (see cell_stiffness.h), from which the matrix,
 * the residual and the rigid supports' reactions follow. */
#ifndef PB_TERM_H
#define PB_TERM_H

#include "assembly/bending.h"
#include "assembly/space.h"

enum {
    PB_STRAINS_MAX = 3, /* of one term */
};

/* Where a term's strains are asked for. */
typedef struct {
    pb_basis *basis; /* placed on the cell */
    /* For a term of the whole plate: the element's rows there, and the root of the area that the
     * point stands for. */
    const pb_rows *rows;
    const pb_rigidity *rigidity;
    double scale;
    /* For the others: the part, and the position of one of its samples. */
    const pb_term_part *part;
    pb_point at;
} pb_term_point;

/* What a term's parts resist, which tells whether they stop a rigid motion. */
typedef enum {
    PB_RESISTS_STRAIN,
    PB_RESISTS_DEFLECTION, /* its one strain is w, and its force is a support's */
    PB_RESISTS_SLOPE,      /* across the part's edge */
} pb_resistance;

/* About twice the energy per area, for each unit of the squared moments and of the squared shear
 * forces. */
typedef struct {
    double moment, shear;
} pb_error_norm;

/* What a term lists its parts with. */
typedef struct {
    const pb_space *space;
    const pb_term *term;
    pb_term_parts *parts;
    pb_basis *basis; /* for the term to place as it needs */
    bool failed;     /* memory has run out */
} pb_term_placer;

/* Valid until the next part is placed. NULL when memory has run out. */
pb_term_part *pb_place_part(pb_term_placer *placer, int cell, int support, double stiffness);
/* Adds a sample to the last part. */
void pb_place_sample(pb_term_placer *placer, pb_point local, double weight);

struct pb_term {
    int strain_count;
    pb_resistance resists;
    /* A term has one of these two: whether it covers a plate, or the listing of its parts. */
    bool (*covers)(const pb_element *element);
    pb_status (*place)(pb_term_placer *placer, pb_error *error);
    /* Sets the rows of sqrt(C) B. A part's stiffness and its sample's weight are left out. */
    void (*strains)(const pb_term_point *point, double (*rows)[PB_DOFS_MAX]);
    /* Optional: adds the term's part to the norm in which errors are measured. */
    void (*add_to_norm)(const pb_rigidity *rigidity, pb_error_norm *norm);
};

/* Every term, and then NULL. */
extern const pb_term *const pb_terms[];

/* Has every term list its parts. Release them whatever the status. */
pb_status pb_term_parts_find(const pb_space *space, pb_term_parts *parts, pb_error *error);
void pb_term_parts_release(pb_term_parts *parts);

/* The upper triangle of a part's stiffness matrix. The basis is placed on its cell. */
void pb_part_stiffness(const pb_term_parts *parts, const pb_term_part *part, const bool *lifted,
                       pb_basis *basis, double *matrix);

/* The strain of any term that resists the deflection. */
void pb_deflection_strain(const pb_term_point *point, double (*rows)[PB_DOFS_MAX]);

pb_error_norm pb_error_norm_of(const pb_rigidity *rigidity);

#endif
