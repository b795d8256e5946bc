/* Pixels as PNG. Both writers fail in a frond that was built without libpng. */
#ifndef FROND_EXPORT_PNG_H
#define FROND_EXPORT_PNG_H

#include "frond/paint/raster.h"

/* Writes the raster's rows, with the table, the options and any --with tables in the text chunks
 * "Table", "View" and "With". A failure of `out` is left for the caller to find. */
bool png_write_picture(FILE *out, struct raster *raster, const struct scene *scene, int32_t width,
                       int32_t height, struct error *error);

bool png_write_indexed(FILE *out, const struct indexed_image *image, struct error *error);

#endif
