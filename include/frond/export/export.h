/* Draws a scene once, from start to finish, into a stream or a file. */
#ifndef FROND_EXPORT_EXPORT_H
#define FROND_EXPORT_EXPORT_H

#include "frond/export/job.h"

/* Gives a job of pixels the usual size, for a picture `aspect` times as wide as it is high. It
 * `moves` if it is of an animation. */
void export_size_pixels(struct export_job *job, double aspect, bool moves);

/* Reads a size such as 80x24, whatever its limit. */
bool export_parse_size(const char *text, int32_t *width, int32_t *height, struct error *error);
bool export_check_size(enum content content, int32_t width, int32_t height, struct error *error);

/* What a view of the whole scene should hold, in this kind of file. */
struct polygon export_subject(const struct scene *scene, const struct fractal *fractal,
                              enum content content);

/* The picture is zeroed, or only grown. The caller frees it. */
bool export_picture(FILE *out, struct picture *picture, const struct scene *scene,
                    struct export_job *job, struct error *error);

/* Saves the table. `note` gets what it takes, beyond opening the file, to see this scene again. */
bool export_table(const char *path, const struct table *table, const struct scene *scene,
                  struct error *note, struct error *error);

/* The file appears whole or not at all. */
bool export_file(const char *path, struct picture *picture, const struct scene *scene,
                 struct export_job *job, struct error *error);

#endif
