#include "frond/paint/slide.h"

#include "frond/base/number.h"
#include "frond/paint/annotation.h"
#include "frond/paint/font.h"

#include <math.h>

/* Lengths are in units, of which the slide's shorter side has this many. */
static const double UNITS = 100;
static const double MARGIN = 8;
static const double FOOT = 11;
static const double CAPTION_SIZE = 5.5;
static const double LABEL_SIZE = 3.4;
static const double LABEL_RADIUS = 3.2;
static const double MARKER_RADIUS = 2.6;
static const double LINE_RADIUS = 0.32;

enum { LABEL_RINGS = 4, LABEL_WAYS = 8, MARKERS = 3 };

struct slide {
    struct strokes *strokes;
    const struct appearance *appearance;
    const struct projection *projection;
    int32_t oversampling;
    double unit;        /* In pixels, as are the boxes below. */
    struct bounds area; /* Above the foot. */
    rgb ink, paper;

    struct bounds taken[MARKERS + 2 * TABLE_MAX_MAPS]; /* By markers and labels. */
    size_t taken_count;
};

struct projection slide_project(const struct view *view, struct grid_shape grid)
{
    const double unit = fmin(grid.width, grid.height) / UNITS;
    const int32_t margin = (int32_t)(MARGIN * unit);
    const struct grid_shape inner = {grid.width - 2 * margin,
                                     grid.height - 2 * margin - (int32_t)(FOOT * unit),
                                     grid.dot_aspect};
    struct projection projection = view_project(view, inner);
    projection.width = grid.width;
    projection.height = grid.height;
    projection.to_dots.e += margin;
    projection.to_dots.f += margin;
    projection.to_world =
        affine_compose(&projection.to_world, &(struct affine){1, 0, 0, 1, -margin, -margin});
    return projection;
}

static struct point place_of(const struct slide *slide, struct point world)
{
    const struct point dots = projection_to_dots(slide->projection, world);
    return (struct point){dots.x / slide->oversampling, dots.y / slide->oversampling};
}

static struct bounds box_around(struct point middle, double half_width, double half_height)
{
    return (struct bounds){middle.x - half_width, middle.x + half_width, middle.y - half_height,
                           middle.y + half_height};
}

static bool shows(const struct slide *slide, struct point place)
{
    const struct bounds box = box_around(place, 0, 0);
    return bounds_contain(&slide->area, &box);
}

static void add_line(const struct slide *slide, struct point from, struct point to, double radius,
                     rgb colour)
{
    strokes_add(slide->strokes, from, to, (struct brush){radius * slide->unit, colour});
}

static void add_disc(const struct slide *slide, struct point place, double radius, rgb colour)
{
    add_line(slide, place, place, radius, colour);
}

/* Adds a ring, with a rim of paper that sets it off from the picture. */
static void add_ring(struct slide *slide, struct point place, double radius)
{
    add_disc(slide, place, radius + LINE_RADIUS, slide->paper);
    add_disc(slide, place, radius, slide->ink);
    add_disc(slide, place, radius - 2 * LINE_RADIUS, slide->paper);
    slide->taken[slide->taken_count++] =
        box_around(place, radius * slide->unit, radius * slide->unit);
}

/* Adds the twin's marker, a hollow diamond, which the point's marker hides once the two have
 * met. */
static void add_diamond(struct slide *slide, struct point place)
{
    const double reach = (MARKER_RADIUS - 2 * LINE_RADIUS) * slide->unit;
    const struct point corners[] = {{place.x - reach, place.y},
                                    {place.x, place.y - reach},
                                    {place.x + reach, place.y},
                                    {place.x, place.y + reach}};
    for (size_t i = 0; i < 4; i++) {
        add_line(slide, corners[i], corners[(i + 1) % 4], 1.5 * LINE_RADIUS, slide->ink);
    }
    slide->taken[slide->taken_count++] = box_around(place, reach, reach);
}

/* Adds the part of the jump's line that is in view. A deep view puts its ends very far away. */
static void add_jump_line(const struct slide *slide, struct point from, struct point to)
{
    if (annotation_clip(&from, &to, &slide->area)) {
        add_line(slide, from, to, 2 * LINE_RADIUS, slide->paper);
        add_line(slide, from, to, LINE_RADIUS, slide->ink);
    }
}

/* Adds an arrowhead at the edge, which points at a target beyond the view. */
static void add_arrow(const struct slide *slide, struct point target)
{
    const struct point middle = bounds_middle(&slide->area);
    const double angle = atan2(target.y - middle.y, target.x - middle.x);
    const double size = 2 * MARKER_RADIUS * slide->unit;
    const double reach =
        fmin((middle.x - size) / fabs(cos(angle)), (middle.y - size) / fabs(sin(angle)));
    const struct point tip = {middle.x + reach * cos(angle), middle.y + reach * sin(angle)};
    for (int32_t side = -1; side <= 1 && isfinite(angle); side += 2) {
        const double barb = angle + side * PI / 5;
        add_line(slide, tip, (struct point){tip.x - size * cos(barb), tip.y - size * sin(barb)},
                 2 * LINE_RADIUS, slide->ink);
    }
}

static void add_jump(struct slide *slide, const struct jump *jump)
{
    const struct point from = place_of(slide, jump->from);
    const struct point to = place_of(slide, jump->to);
    const bool has_fired = jump->fired != MARKS_NO_MAP;
    if (has_fired) {
        add_jump_line(slide, from, to);
    }
    if (has_fired && shows(slide, from)) {
        add_ring(slide, from, 0.65 * MARKER_RADIUS);
    }
    if (jump->has_twin && shows(slide, place_of(slide, jump->twin))) {
        add_diamond(slide, place_of(slide, jump->twin));
    }
    if (shows(slide, to)) {
        add_ring(slide, to, MARKER_RADIUS);
        add_disc(slide, to, 0.55 * MARKER_RADIUS,
                 has_fired ? pixels_map_colour(slide->appearance, (size_t)jump->fired)
                           : slide->ink);
    } else {
        add_arrow(slide, to);
    }
}

static bool has_room(const struct slide *slide, const struct bounds *box)
{
    bool room = bounds_contain(&slide->area, box);
    for (size_t i = 0; room && i < slide->taken_count; i++) {
        room = !bounds_overlap(&slide->taken[i], box);
    }
    return room;
}

/* Adds a badge in the map's colour, as near the place as there is room, from `first_ring` on. Each
 * ring is tried from the side that faces away from the middle of the picture. */
static void add_label(struct slide *slide, struct point place, int32_t first_ring, size_t map,
                      const char *text)
{
    const double radius = LABEL_RADIUS * slide->unit;
    const double straight = fmax(font_width(text, LABEL_SIZE * slide->unit) - radius, 0) / 2;
    const struct point middle = bounds_middle(&slide->area);
    const double outward = atan2(place.y - middle.y, place.x - middle.x);
    for (int32_t i = first_ring * LABEL_WAYS; i < LABEL_RINGS * LABEL_WAYS; i++) {
        const int32_t ring = i / LABEL_WAYS;
        const double angle = outward + 2 * PI * i / LABEL_WAYS;
        const struct point at = {place.x + 1.5 * ring * radius * cos(angle),
                                 place.y + 1.5 * ring * radius * sin(angle)};
        const struct bounds box = box_around(at, straight + radius, radius);
        if (has_room(slide, &box)) {
            slide->taken[slide->taken_count++] = box;
            add_line(slide, (struct point){at.x - straight, at.y},
                     (struct point){at.x + straight, at.y}, LABEL_RADIUS,
                     pixels_map_colour(slide->appearance, map));
            font_write(slide->strokes, text, at, LABEL_SIZE * slide->unit, slide->paper);
            return;
        }
    }
}

static void add_corners(struct slide *slide, const struct fractal *fractal, int32_t fired)
{
    for (size_t map = 0; map < fractal->exact.count; map++) {
        struct point corner;
        if (marks_corner(fractal, map, fired, &corner) && shows(slide, place_of(slide, corner))) {
            char name[24];
            snprintf(name, sizeof name, "%zu", map + 1);
            add_disc(slide, place_of(slide, corner), 3 * LINE_RADIUS,
                     pixels_map_colour(slide->appearance, map));
            add_label(slide, place_of(slide, corner), 1, map, name);
        }
    }
}

static void add_names(struct slide *slide, const struct fractal *fractal)
{
    for (size_t map = 0; map < fractal->exact.count; map++) {
        char name[24];
        snprintf(name, sizeof name, "f%zu", map + 1);
        add_label(slide,
                  place_of(slide, marks_name_place(&fractal->exact.maps[map], &fractal->bounds)), 0,
                  map, name);
    }
}

static struct error caption_of(const struct scene *scene, const struct jump *jump)
{
    const struct figure *figure = &scene->figure;
    const struct number_text count = number_grouped(figure->count);
    const size_t maps = scene->table->count;
    struct error text;
    if (jump != NULL && jump->fired == MARKS_NO_MAP) {
        error_set(&text, "Step 0: the start");
    } else if (jump != NULL) {
        error_set(&text, "Step %s: f%d fired%s", count.text, jump->fired + 1,
                  jump->forced ? " (forced)" : "");
    } else if (figure->kind == FIGURE_COPIES) {
        const struct number_text copies = copies_count(maps, figure->count);
        error_set(&text, figure->count == 0 ? "Round 0: the starting box" : "Round %s: %s %s",
                  count.text, copies.text, maps == 1 ? "copy" : "copies");
    } else if (scene->marks == MARKS_GROWTH) {
        error_set(&text, "%s point%s", count.text, figure->count == 1 ? "" : "s");
    } else {
        error_set(&text, "%zu map%s a copy of the whole", maps,
                  maps == 1 ? " makes" : "s: each makes");
    }
    return text;
}

/* Writes the caption on a bar of bare paper, in case a close view has filled the foot. */
static void add_caption(const struct slide *slide, const char *text)
{
    const double y = slide->area.ymax + FOOT * slide->unit / 2;
    const double room = slide->area.xmax - MARGIN * slide->unit;
    add_line(slide, (struct point){0, y}, (struct point){slide->area.xmax, y},
             FOOT / 2 + 1 / slide->unit, slide->paper);
    font_write(slide->strokes, text, (struct point){slide->area.xmax / 2, y - slide->unit},
               fmin(CAPTION_SIZE * slide->unit, room / font_width(text, 1)), slide->ink);
}

void slide_mark(struct strokes *strokes, const struct scene *scene, const struct fractal *fractal,
                const struct projection *projection, int32_t oversampling, const struct jump *jump)
{
    const double width = (double)projection->width / oversampling;
    const double height = (double)projection->height / oversampling;
    const double unit = fmin(width, height) / UNITS;
    struct slide slide = {.strokes = strokes,
                          .appearance = &scene->appearance,
                          .projection = projection,
                          .oversampling = oversampling,
                          .unit = unit,
                          .area = {0, width, 0, height - FOOT * unit},
                          .ink = pixels_ink(&scene->appearance),
                          .paper = pixels_paper(&scene->appearance)};
    if (jump != NULL) {
        add_jump(&slide, jump);
        add_corners(&slide, fractal, jump->fired);
    }
    if (scene->outlines || (scene->figure.kind == FIGURE_COPIES && scene->figure.count == 1)) {
        add_names(&slide, fractal);
    }
    add_caption(&slide, caption_of(scene, jump).message);
}
