#include "frond/cli/report.h"

#include "frond/base/number.h"
#include "frond/formats/files/json.h"
#include "frond/ifs/dimension.h"

#include <inttypes.h>
#include <math.h>

enum { USUAL_ROWS = 1000 };

void report_list(FILE *out, const struct catalog *catalog)
{
    struct place place = {catalog->collection != NULL ? SECTION_FILE : SECTION_PRESETS, 0};
    for (; place.index < catalog_section_count(catalog, place.section); place.index++) {
        const struct catalog_label label = catalog_label(catalog, place);
        fprintf(out, "%s\t%s\n", label.name, label.description);
    }
}

void report_info(FILE *out, const struct fractal *fractal, const struct scene *scene,
                 struct grid_shape grid)
{
    const struct bounds *bounds = &fractal->bounds;
    const struct projection projection = view_project(&scene->view, grid);
    fputc('{', out);
    json_write_members(out, scene->table);
    fprintf(out, ",\n \"bounds\": {\"xmin\": %s, \"xmax\": %s, \"ymin\": %s, \"ymax\": %s},\n",
            number_exact(bounds->xmin).text, number_exact(bounds->xmax).text,
            number_exact(bounds->ymin).text, number_exact(bounds->ymax).text);
    fprintf(out, " \"bounds_kind\": \"%s\",\n", fractal->sampled ? "sample" : "hull");
    const struct dimension dimension = dimension_of(scene->table);
    if (dimension.kind != NULL) {
        fprintf(out,
                " \"dimension\": %s, \"dimension_kind\": \"%s\", "
                "\"dimension_note\": \"overlap can lower it\",\n",
                number_exact(dimension.value).text, dimension.kind);
    } else {
        fputs(" \"dimension\": null,\n", out);
    }
    fprintf(out,
            " \"view\": {\"center\": [%s, %s], \"zoom\": %s, \"rotate\": %s, \"stretch\": %s,\n",
            number_exact(projection.center.x).text, number_exact(projection.center.y).text,
            number_exact(projection.zoom).text, number_exact(scene->view.degrees).text,
            number_exact(projection.stretch).text);
    fprintf(out, "          \"dots\": [%d, %d], \"dot\": [%s, %s]}}\n", grid.width, grid.height,
            number_exact(projection.dot.x).text, number_exact(projection.dot.y).text);
}

/* The walk is the base table's, and its colours are those of the whole picture. */
void report_points(FILE *out, struct picture *picture, const struct scene *given,
                   struct grid_shape grid)
{
    struct scene scene = *given;
    scene.variety = (struct variety){0};
    scene.points = 0;
    scene.figure = (struct figure){0};
    view_fit(&scene.view, &picture_grow(picture, &scene)->shape);
    picture_update(picture, &scene, (struct canvas){CANVAS_TEXT, grid}, INFINITY);

    const struct medium medium = {.depth = DEPTH_TRUE};
    struct walk walk = walk_from_origin(scene.seed, RANDOM_WALK);
    walk.at = given->figure.route.start;
    fputs("n,map,x,y,color\n", out);
    while (walk.step < (given->points > 0 ? given->points : USUAL_ROWS) && !ferror(out)) {
        const map_index map = walk_step(&walk, &picture->fractal.exact);
        const struct swatch *colour =
            appearance_colour(&scene.appearance, shader_point_tone(&picture->shader, walk.at), map);
        fprintf(out, "%" PRIu64 ",%d,%s,%s,#%06" PRIx32 "\n", walk.step, map + 1,
                number_exact(walk.at.x).text, number_exact(walk.at.y).text,
                (rgb)swatch_ink(colour, medium));
    }
}
