/* The files of page/, which the build embeds. */
#ifndef PB_ASSETS_H
#define PB_ASSETS_H

typedef struct {
    const char *name;
    const unsigned char *text;
} pb_asset;

/* The list ends with a NULL name. */
extern const pb_asset pb_assets[];

#endif
