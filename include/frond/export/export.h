/* Draws a scene once, from start to finish, into a stream or a file. */
#ifndef FROND_EXPORT_EXPORT_H
#define FROND_EXPORT_EXPORT_H

#include "frond/export/job.h"

/* Gives a job of pixels the usual size, for a picture `aspect` times as wide as it is high. `moves`
 * is true for an animation. */
void export_size_pixels(struct export_job *job, double aspect, bool moves);

/* Reads a size such as 80x24, and leaves its limits to export_check_size. */
bool export_parse_size(const char *text, int32_t *width, int32_t *height, struct error *error);
bool export_check_size(enum content content, int32_t width, int32_t height, struct error *error);

/* What a view of the whole scene should hold, in this kind of file. */
struct polygon export_subject(const struct scene *scene, const struct fractal *fractal,
                              enum content content);

/* Writes the scene to `out`. `picture` is zeroed, or has been through picture_grow alone; the
 * caller frees it. */
bool export_picture(FILE *out, struct picture *picture, const struct scene *scene,
                    struct export_job *job, struct error *error);

/* Saves the table. `note` gets what it takes, beyond opening the file, to see this scene again. */
bool export_table(const char *path, const struct table *table, const struct scene *scene,
                  struct error *note, struct error *error);

/* As export_picture, to a file, which appears whole or not at all. */
bool export_file(const char *path, struct picture *picture, const struct scene *scene,
                 struct export_job *job, struct error *error);

#endif
