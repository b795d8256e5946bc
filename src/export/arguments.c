#include "frond/export/arguments.h"

#include "frond/base/number.h"
#include "frond/base/shell.h"

#include <inttypes.h>
#include <string.h>

static void write_view(FILE *out, const struct view *view)
{
    fprintf(out, " --center %s,%s --zoom %s", number_exact(view->center.x).text,
            number_exact(view->center.y).text, number_exact(view->zoom).text);
    if (view->degrees != 0) {
        fprintf(out, " --rotate %s", number_exact(view->degrees).text);
    }
    if (view->stretch != VIEW_AUTO_STRETCH) {
        fprintf(out, " --stretch %s", number_exact(view->stretch).text);
    }
}

void arguments_write_colours(FILE *out, const struct appearance *appearance,
                             const struct table *table)
{
    if (strcmp(appearance->palette.name, scene_usual_palette(table)->name) != 0) {
        fputs(" --palette ", out);
        shell_write_word(out, appearance->palette.name);
    }
    for (size_t i = 0; appearance_has_custom_breaks(appearance) && i < appearance->breaks.count;
         i++) {
        fprintf(out, "%s%s", i == 0 ? " --breaks " : ",",
                number_exact(appearance->breaks.at[i]).text);
    }
    if (appearance->season != 1) {
        fprintf(out, " --season %s", number_exact(appearance->season).text);
    }
}

static void write_appearance(FILE *out, const struct appearance *appearance)
{
    if (appearance->all_dots) {
        fputs(" --dots all", out);
    }
    if (appearance->glyphs != GLYPHS_BRAILLE) {
        fprintf(out, " --glyphs %s", glyphs_at(appearance->glyphs)->name);
    }
    if (appearance->medium.background != BACKGROUND_UNKNOWN) {
        fprintf(out, " --background %s",
                appearance->medium.background == BACKGROUND_LIGHT ? "light" : "dark");
    }
}

static void write_route(FILE *out, const struct route *route)
{
    if (route->start.x != 0 || route->start.y != 0) {
        fprintf(out, " --start %s,%s", number_exact(route->start.x).text,
                number_exact(route->start.y).text);
    }
    for (size_t i = 0; i < route->forced_count; i++) {
        fprintf(out, "%s%" PRIu64 ":%d", i == 0 ? " --fire " : ",", route->forced[i].step,
                route->forced[i].map + 1);
    }
}

static void write_figure(FILE *out, const struct figure *figure)
{
    if (figure->kind == FIGURE_COPIES) {
        fprintf(out, " --copies %" PRIu64, figure->count);
    } else if (figure->kind == FIGURE_WALK) {
        fprintf(out, figure->count > 0 ? " --step --at %" PRIu64 : " --step", figure->count);
    }
    write_route(out, &figure->route);
}

void arguments_write(FILE *out, const struct scene *scene)
{
    write_view(out, &scene->view);
    arguments_write_colours(out, &scene->appearance, scene->table);
    write_appearance(out, &scene->appearance);
    if (scene->seed != SCENE_DEFAULT_SEED) {
        fprintf(out, " --seed %" PRIu64, scene->seed);
    }
    if (scene->points > 0) {
        fprintf(out, " -n %" PRIu64, scene->points);
    }
    if (scene->variety.types > 0) {
        fprintf(out, " --vary %" PRIu32, scene->variety.types);
    }
    if (scene->outlines) {
        fputs(" --outlines", out);
    }
    write_figure(out, &scene->figure);
    if (scene->hides_attractor) {
        fputs(" --hide", out);
    }
    if (scene_is_slide(scene)) {
        fputs(" --marks", out);
    }
}
