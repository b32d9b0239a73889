/* The keys that describe a shape. */
#ifndef PB_SHAPE_READER_H
#define PB_SHAPE_READER_H

#include "io/keys.h"

pb_value_reader pb_read_plate; /* pb_model */
pb_value_reader pb_read_area;  /* pb_shape */

#endif
