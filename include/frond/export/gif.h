/* An animation that loops for ever, as GIF. */
#ifndef FROND_EXPORT_GIF_H
#define FROND_EXPORT_GIF_H

#include "frond/paint/raster.h"

enum { GIF_MAX_SIDE = 65535 };

struct gif;

/* Starts a GIF, with colours that suit pictures of this scene. NULL on failure, as always in a
 * frond that was built without giflib. */
struct gif *gif_start(FILE *out, const struct scene *scene, size_t most_colours, int32_t width,
                      int32_t height, struct error *error);

/* Adds a frame that is shown for this long. It takes all the raster's rows, unless that is
 * stopped. */
void gif_add_frame(struct gif *gif, struct raster *raster, double seconds);

/* Ends and frees the GIF. False if anything has failed since the start. */
bool gif_finish(struct gif *gif, struct error *error);

#endif
