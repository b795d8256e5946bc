#include "frond/paint/picture.h"

#include "frond/base/memory.h"
#include "frond/ifs/preset.h"
#include "frond/paint/leaflets.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SCREEN_THREAD_MEMORY = 4 << 20,
    EXPORT_THREAD_MEMORY = 512 << 20,
    STEPS_A_SECOND = 50000000,     /* Roughly, of a plain walk. */
    FEWEST_MOVING_POINTS = 300000, /* A moment of an animation is seen too briefly to need more. */
    MOVING_POINTS_A_DOT = 20,
};

/* Leaflets begin to be parted when the longest copy is down to this share of the view. */
static const double EARLY_COPY = 0.2;

/* A share of the sum of p that makes a map take part, yet leaves the others' shares as they are. */
static const double TOKEN_WEIGHT = 1e-200;

/* Going by name keeps the palette with a preset that was edited, saved and opened again. */
const struct palette *scene_usual_palette(const struct table *table)
{
    const struct preset *preset = preset_find(table->name);
    return preset != NULL && preset->palette != NULL ? palette_find(preset->palette)
                                                     : palette_at(0);
}

bool scene_has_chosen_palette(const struct scene *scene)
{
    return strcmp(scene->appearance.palette.name, scene_usual_palette(scene->table)->name) != 0;
}

struct appearance scene_colours(const struct scene *scene)
{
    struct appearance appearance = scene->appearance;
    if (scene->animation != NULL) {
        animation_colour(scene->animation, scene->time, scene_has_chosen_palette(scene),
                         &appearance);
    }
    if (scene->figure.kind == FIGURE_COPIES) {
        const struct palette plain = {"", BASIS_AUTUMN, 1, {SWATCH_BOX}};
        appearance.palette = scene->figure.count > 0 ? *palette_find("maps") : plain;
    }
    return appearance;
}

struct scene scene_still(const struct scene *scene, const struct fractal *fractal,
                         struct grid_shape grid)
{
    struct scene still = *scene;
    if (scene->animation != NULL) {
        still.appearance = scene_colours(scene);
        still.animation = NULL;
        view_rebase(&still.view, &fractal->shape, grid);
    }
    return still;
}

bool scene_is_slide(const struct scene *scene)
{
    return scene->marks == MARKS_GROWTH ||
           (scene->marks == MARKS_ALL &&
            (scene->figure.kind != FIGURE_ATTRACTOR || scene->outlines));
}

static void forget_points(struct picture *picture)
{
    render_finish(picture->render, NULL);
    picture->render = NULL;
    picture->started = picture->shaded = picture->drafted = false;
    picture->flaw = FLAW_NONE;
    picture->points = 0;
    picture->progress = 0;
    stencil_free(&picture->stencil);
}

void picture_free_walk(struct history **walk)
{
    if (*walk != NULL) {
        history_free(*walk);
        free(*walk);
        *walk = NULL;
    }
}

void picture_free(struct picture *picture)
{
    forget_points(picture);
    picture_free_walk(&picture->walk);
    fractal_free(&picture->fractal);
    density_free(&picture->density);
    sketch_free(&picture->sketch);
}

bool picture_is_grown(const struct picture *picture, const struct scene *scene)
{
    return picture->fractal.games != NULL && picture->fractal.seed == scene->seed &&
           picture->animation == scene->animation &&
           picture->all_maps == (scene->figure.kind == FIGURE_COPIES) &&
           picture->variety.types == scene->variety.types &&
           picture->variety.other_count == scene->variety.other_count &&
           table_equal(&picture->table, scene->table);
}

const struct fractal *picture_grow(struct picture *picture, const struct scene *scene)
{
    if (!picture_is_grown(picture, scene)) {
        forget_points(picture);
        picture_free_walk(&picture->walk);
        table_copy(&picture->table, scene->table);
        picture->variety = scene->variety;
        picture->animation = scene->animation;
        picture->all_maps = scene->figure.kind == FIGURE_COPIES;
        picture->surveyed = false;
        struct table played;
        table_copy(&played, scene->table);
        for (size_t i = 0; picture->all_maps && i < played.count; i++) {
            played.maps[i].p = fmax(played.maps[i].p, TOKEN_WEIGHT * table_p_sum(scene->table));
        }
        fractal_free(&picture->fractal);
        if (scene->animation != NULL) {
            fractal_grow_roughly(&picture->fractal, &played, scene->seed);
        } else {
            fractal_grow(&picture->fractal, &played, &scene->variety, scene->seed);
        }
        if (picture->all_maps) {
            fractal_widen(&picture->fractal);
        }
    }
    return &picture->fractal;
}

static uint64_t settling_points(const struct picture *picture)
{
    const struct projection *projection = &picture->projection;
    const uint64_t dots = (uint64_t)projection->width * (uint64_t)projection->height;
    return picture->animation != NULL ? FEWEST_MOVING_POINTS + MOVING_POINTS_A_DOT * dots
                                      : render_settling_points(projection);
}

static void start_render(struct picture *picture, const struct scene *scene, bool may_preview)
{
    const enum canvas_kind kind = picture->canvas.kind;
    const uint64_t settling = settling_points(picture);
    picture->points = scene->points > 0 ? scene->points : settling;
    picture->is_preview = may_preview && picture->points > settling;
    const struct render_request request = {
        .points = picture->is_preview ? settling : picture->points,
        .grain = INFINITY,
        .threads = scene->threads,
        .memory = kind == CANVAS_SCREEN ? SCREEN_THREAD_MEMORY : EXPORT_THREAD_MEMORY};
    picture->render = render_start(&picture->fractal, &picture->projection, &request);
}

/* On screen, points enough to settle are played in one go if their cover is found at once. Too few
 * points starve any picture, but then the user has asked for that. */
static void advance_render(struct picture *picture, const struct scene *scene, double seconds)
{
    const bool on_screen = picture->canvas.kind == CANVAS_SCREEN;
    const uint64_t settling = settling_points(picture);
    if (picture->render == NULL) {
        start_render(picture, scene, on_screen);
    }
    const bool quick = on_screen && (picture->is_preview || picture->points <= settling);
    if (!render_prepare(picture->render, seconds) ||
        !render_advance(picture->render, quick && !picture->drafted ? INFINITY : seconds)) {
        picture->progress = fmin(render_progress(picture->render), 0.999);
        picture->drafted = quick;
        return;
    }
    picture->flaw = render_flaw(picture->render);
    if (picture->flaw == FLAW_STARVED &&
        picture->points < render_settling_points(&picture->projection)) {
        picture->flaw = FLAW_NONE;
    }
    render_finish(picture->render, &picture->density);
    picture->render = NULL;
    picture->shaded = picture->drafted = false;
    picture->progress = picture->is_preview ? 0 : 1;
    if (picture->is_preview) {
        start_render(picture, scene, false);
    }
}

/* Replaces the density by a draft of the new view: the last picture, moved to where it lies
 * there. */
static void draft(struct density *density, const struct projection *old,
                  const struct projection *new)
{
    struct density moved = {0};
    density_reset(&moved, new->width, new->height);
    const struct point shift = point_minus(new->center, old->center);
    for (int32_t row = 0; density->values != NULL && row < new->height; row++) {
        for (int32_t column = 0; column < new->width; column++) {
            const struct point offset =
                affine_apply(&new->to_world, (struct point){column + 0.5, row + 0.5});
            const struct point was =
                affine_apply(&old->to_dots, (struct point){offset.x + shift.x, offset.y + shift.y});
            if (projection_shows(old, was)) {
                const size_t dot = density_index(density, (int32_t)was.x, (int32_t)was.y);
                moved.values[density_index(&moved, column, row)] = density->values[dot];
                moved.parts[density_index(&moved, column, row)] = density->parts[dot];
            }
        }
    }
    moved.least_hit = density->values != NULL ? density->least_hit : 1;
    moved.hits = density->hits;
    density_free(density);
    *density = moved;
}

/* A walk that is asked for more steps goes on from where it stopped. */
double picture_walk(struct history **walk, const struct fractal *fractal,
                    const struct figure *figure, const struct projection *projection,
                    double seconds, struct density *density)
{
    if (*walk == NULL) {
        *walk = memory_zeroed(1, sizeof **walk);
        history_start(*walk, &fractal->exact, fractal->seed, &figure->route);
    }
    history_project(*walk, projection);
    const uint64_t effort = (uint64_t)fmin(seconds * STEPS_A_SECOND + 1, RENDER_MAX_POINTS);
    if (!history_travel(*walk, figure->count, effort)) {
        return fmin((double)(*walk)->plotted / (double)(figure->count + 1), 0.999);
    }
    history_density(*walk, density);
    return 1;
}

static void advance(struct picture *picture, const struct scene *scene, double seconds)
{
    if (picture->figure == FIGURE_COPIES) {
        const struct copies_result result = copies_draw(
            &picture->density, &picture->fractal, &picture->projection,
            (struct copies_request){.round = (uint32_t)picture->count, .line_width = 1});
        picture->largest_copy = result.largest;
        picture->flaw = result.limited ? FLAW_APPROXIMATE : FLAW_NONE;
        picture->progress = 1;
    } else if (picture->figure == FIGURE_WALK) {
        picture->progress = picture_walk(&picture->walk, &picture->fractal, &scene->figure,
                                         &picture->projection, seconds, &picture->density);
    } else {
        advance_render(picture, scene, seconds);
    }
}

void picture_sketch(const struct picture *picture, const struct density *density,
                    struct sketch *sketch)
{
    sketch_make(sketch, density, &picture->shader, picture->all_dots ? NULL : &picture->stencil);
}

static void shade(struct picture *picture, const struct appearance *appearance)
{
    const int32_t side = glyphs_at(appearance->glyphs)->square_side;
    if (picture->stencil.square_side != side) {
        leaflets_cut(&picture->stencil, &picture->fractal, &picture->projection, side);
        picture->stencil.strength *=
            picture->figure == FIGURE_COPIES
                ? number_ramp(picture->largest_copy, EARLY_COPY, COPIES_LATE_SHARE)
                : 1;
        /* Contrast would thin a fiddlehead, which would then swell as the stencil took over. */
        picture->stencil.lights_all_elsewhere =
            picture->animation != NULL && animation_unfurls(picture->animation);
    } else if (picture->shaded && picture->all_dots == appearance->all_dots &&
               picture->shader.basis == appearance->palette.basis) {
        return;
    }
    const bool moves = picture->animation != NULL;
    if (!picture->surveyed) {
        (moves ? autumn_survey_roughly : autumn_survey)(&picture->autumn, &picture->fractal);
    }
    picture->surveyed = picture->shaded = true;
    picture->all_dots = appearance->all_dots;
    shader_prepare(&picture->shader, &picture->autumn, &picture->projection, &picture->density,
                   appearance->palette.basis, moves ? AUTUMN_SMOOTH : AUTUMN_PUBLISHED);
    picture_sketch(picture, &picture->density, &picture->sketch);
}

bool picture_update(struct picture *picture, const struct scene *scene, struct canvas canvas,
                    double seconds)
{
    picture_grow(picture, scene);
    const struct projection projection = view_project(&scene->view, canvas.grid);
    const uint64_t count =
        scene->figure.kind == FIGURE_ATTRACTOR ? scene->points : scene->figure.count;
    const struct projection before = picture->projection;
    const bool changes = !picture->started || picture->figure != scene->figure.kind ||
                         picture->count != count || !projection_equal(&projection, &before);
    if (changes) {
        forget_points(picture);
        picture->started = true;
        picture->canvas = canvas;
        picture->projection = projection;
        picture->figure = scene->figure.kind;
        picture->count = count;
    }
    if (picture->progress < 1) {
        advance(picture, scene, seconds);
    }
    if (changes && picture->drafted) {
        draft(&picture->density, &before, &projection);
    }
    if (picture->progress == 1 || canvas.kind == CANVAS_SCREEN) {
        const struct appearance appearance =
            scene->animation != NULL ? scene_colours(scene) : scene->appearance;
        shade(picture, &appearance);
    }
    return picture->progress == 1;
}

const char *picture_warning(enum flaw flaw, bool blank)
{
    switch (flaw) {
    case FLAW_APPROXIMATE:
        return blank
                   ? "this view is approximate, and no point was found in it"
                   : "this view is approximate, since the maps overlap, stretch or barely contract";
    case FLAW_STARVED:
        return "parts of this view are starved: the game gets there too rarely to show them";
    default:
        return blank ? "no point falls in this view" : NULL;
    }
}
