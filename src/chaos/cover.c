#include "frond/chaos/cover.h"

#include "frond/base/clock.h"
#include "frond/base/memory.h"

#include <math.h>
#include <stdlib.h>

/* First the sampling. It keeps the descent to a cover from swelling where pieces lie on top of one
 * another, as they do all along a stem, and everywhere if maps overlap heavily. */

enum { KEPT_OF_A_LINE = 10, KEPT_OF_AN_AREA = 96 };

struct member {
    uint64_t place;
    size_t index;
    double weight;
};

/* A hash of where the patch lies: to the dot for a line, roughly for an area. */
static uint64_t place_of(const struct patch *patch)
{
    const struct bounds *seen = &patch->seen;
    const struct affine *map = &patch->piece.map;
    const double step = patch->flat ? 1 : 16;
    const double sides[] = {seen->xmin, seen->xmax, seen->ymin, seen->ymax};
    const bool falls = map->a * map->c + map->b * map->d > 0;
    uint64_t place = patch->flat ? 1 + falls : 0;
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        place =
            random_at(place, (uint64_t)(int64_t)floor(fmax(-1e18, fmin(sides[i] / step, 1e18))));
    }
    return place;
}

static int compare_members(const void *first, const void *second)
{
    const struct member *p = first;
    const struct member *q = second;
    if (p->place != q->place) {
        return p->place < q->place ? -1 : 1;
    }
    return (p->index > q->index) - (p->index < q->index);
}

/* Weighs each member by its density, relative to the densest. Returns the sum. */
static double weigh(const struct patch patches[], struct member group[], size_t count)
{
    double heaviest = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        const struct patch *patch = &patches[group[i].index];
        group[i].weight = patch->piece.log_share - log(patch->area);
        heaviest = fmax(heaviest, group[i].weight);
    }
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        group[i].weight = exp(group[i].weight - heaviest);
        sum += group[i].weight;
    }
    return sum;
}

/* Systematic sampling: a member survives when its chance carries `turn` past a whole number. Half
 * of each chance is even, since the densest pieces may yet turn out to miss the view. The survivors
 * are left with exactly the group's weight, or neighbouring groups would show as stripes. */
static void draw_lots(struct patch patches[], struct member group[], size_t count, double kept,
                      double *turn)
{
    const double sum = weigh(patches, group, count);
    double surviving = 0;
    for (size_t i = 0; i < count; i++) {
        const double chance = fmin(1, kept * (group[i].weight / sum + 1 / (double)count) / 2);
        const bool survives = floor(*turn + chance) > floor(*turn);
        *turn += chance;
        patches[group[i].index].piece.log_share -= survives ? log(chance) : INFINITY;
        surviving += survives ? group[i].weight / chance : 0;
    }
    const double correction = surviving > 1e-100 ? log(sum / surviving) : 0;
    for (size_t i = 0; i < count; i++) {
        patches[group[i].index].piece.log_share += correction;
    }
}

static size_t group_size(const struct member members[], size_t count)
{
    size_t size = 1;
    while (size < count && members[size].place == members[0].place) {
        size++;
    }
    return size;
}

static void remove_losers(struct patches *patches)
{
    size_t kept = 0;
    for (size_t i = 0; i < patches->count; i++) {
        if (patches->items[i].piece.log_share > -INFINITY) {
            patches->items[kept++] = patches->items[i];
        }
    }
    patches->count = kept;
}

/* Thins the patches larger than the view to a random few of each group that lies in the same place,
 * about `most` in all. Unless `hurried`, every line keeps one, since lines side by side can fill an
 * area. Survivors take over the share of the others, so density stays right on average. Returns
 * false if detail may have been lost, which is not so for copies of one line. */
static bool sample_patches(struct patches *patches, size_t most, bool hurried, random_stream stream)
{
    if (patches->count <= KEPT_OF_A_LINE) {
        return true;
    }
    struct member *members = memory_zeroed(patches->count, sizeof *members);
    size_t count = 0;
    for (size_t i = 0; i < patches->count; i++) {
        if (patches->items[i].size > 1) {
            members[count++] = (struct member){.place = place_of(&patches->items[i]), .index = i};
        }
    }
    qsort(members, count, sizeof *members, compare_members);
    size_t groups = 0;
    for (size_t i = 0; i < count; i += group_size(&members[i], count - i)) {
        groups++;
    }
    bool faithful = true;
    double turn = random_fraction(stream, 0);
    for (size_t i = 0, size = 0; i < count; i += size) {
        size = group_size(&members[i], count - i);
        const bool flat = patches->items[members[i].index].flat;
        const double fewest = flat && !hurried ? 1 : 0;
        const double fair = count > most ? fmax((double)most / (double)groups, fewest) : INFINITY;
        const double kept = fmin(flat ? KEPT_OF_A_LINE : KEPT_OF_AN_AREA, fair);
        if ((double)size > kept) {
            draw_lots(patches->items, &members[i], size, kept, &turn);
            faithful = faithful && flat && kept >= 1;
        }
    }
    remove_losers(patches);
    free(members);
    return faithful;
}

/* Now the descent itself, a depth at a time. */

enum {
    MOST_PIECES = 2000,       /* Beyond this, pieces that fit the view are left as they are. */
    MOST_FINE_PIECES = 24000, /* For pixels; and a V-variable fractal is right only down to them. */
    CHILDREN_A_ROUND = 1500,  /* Sampling keeps about this many from one depth to the next... */
    FEWEST_KEPT = 16,
    HURRY_AFTER = 100000, /* ...and only the fewest, once this many have been looked at. */
    GIVE_UP_AFTER = 200000,
};

/* A piece larger than WASTEFUL_SIZE views is split if less than WASTEFUL_SHARE of it is in view. */
static const double WASTEFUL_SIZE = 0.25;
static const double WASTEFUL_SHARE = 0.7;

/* The descent is made deep enough for maps that scale by this much, at least. */
static const double USUAL_GROWTH = 0.85;

/* The plain game can serve up to this zoom, beyond which a float has too few digits. It serves
 * alone if this share of its points lands in view. */
static const double CLOSEST_PLAIN_ZOOM = 1e3;
static const double AMPLE_SHARE = 0.25;

static const double LINE_WIDTH = 3;
static const double VARIED_GRAIN = 1.0 / 64; /* Of the view. */

struct descent {
    const struct fractal *fractal;
    struct projection projection;
    double grain;
    double outline_area;
    size_t looked_at;
    size_t depth, last_depth;
    size_t parent;             /* The next of `open` to be split. */
    struct patches open, next; /* Still to be split, at this depth and the one below. */
    bool plain_alone;
    struct cover cover;
};

static void add(struct patches *patches, const struct patch *patch)
{
    patches->items =
        memory_reserve(patches->items, &patches->capacity, patches->count + 1, sizeof *patch);
    patches->items[patches->count] = *patch;
    patches->items[patches->count].number = patches->count;
    patches->count++;
}

/* Makes the patch of a piece. False if the piece is out of view. */
static bool measure(const struct descent *descent, const struct piece *piece, struct patch *patch)
{
    struct polygon outline;
    piece_outline(piece, descent->fractal, &outline);
    const struct bounds box = polygon_bounds(&outline);
    const double span = bounds_size(&box);
    /* A flat piece has no thickness to absorb the rounding of its far corners. */
    const double slack = 0.01 + 1e-15 * (span + fabs(piece->map.e) + fabs(piece->map.f));
    const struct bounds grid = {-slack, descent->projection.width + slack, -slack,
                                descent->projection.height + slack};
    if (!(span < 1e100) || !bounds_overlap(&grid, &box)) {
        return false;
    }
    /* The outline of a vast fractal may have an area that no double holds. */
    const double inner = fmin(descent->outline_area * piece_area_scale(piece), span * span);
    const double area = inner + LINE_WIDTH * span + 1;
    *patch = (struct patch){.piece = *piece,
                            .seen = box,
                            .area = area,
                            .seen_area = area,
                            .size = piece_size(&box, &descent->projection),
                            .span = span,
                            .flat = inner < span / 2};
    if (!bounds_contain(&grid, &box)) {
        polygon_clip(&outline, &grid);
        if (outline.count == 0) {
            return false;
        }
        patch->seen = polygon_bounds(&outline);
        patch->seen_area = polygon_area(&outline) + LINE_WIDTH * bounds_size(&patch->seen) + 1;
    }
    return true;
}

/* A stem is left whole if it fits: its pieces all lie on one line, so they only multiply. */
static bool gains_by_splitting(const struct descent *descent, const struct patch *patch)
{
    if (patch->flat) {
        return patch->span > 4 * descent->grain;
    }
    const bool wastes_points =
        patch->size > WASTEFUL_SIZE && patch->seen_area < WASTEFUL_SHARE * patch->area;
    return wastes_points || patch->span > descent->grain;
}

static bool must_split(const struct descent *descent, const struct patch *patch)
{
    const size_t most = descent->cover.fine ? MOST_FINE_PIECES : MOST_PIECES;
    const size_t expected =
        descent->cover.patches.count + descent->next.count * descent->fractal->games[0].count;
    return patch->size > 1 || (expected < most && gains_by_splitting(descent, patch));
}

static void split(struct descent *descent, const struct piece *parent)
{
    const struct game *game = fractal_game(descent->fractal, parent->node);
    for (size_t i = 0; i < game->count; i++) {
        if (game->shares[i] == 0) {
            continue;
        }
        const struct piece child = piece_child(parent, descent->fractal, game, i);
        struct patch patch;
        descent->looked_at++;
        if (measure(descent, &child, &patch)) {
            const bool splits = must_split(descent, &patch);
            add(splits ? &descent->next : &descent->cover.patches, &patch);
            descent->cover.coarse = descent->cover.coarse ||
                                    (!splits && !patch.flat && patch.span > 2 * descent->grain);
        }
    }
}

static void finish_depth(struct descent *descent)
{
    const size_t allowed = CHILDREN_A_ROUND / descent->fractal->games[0].count;
    const bool hurried = descent->looked_at > HURRY_AFTER;
    const size_t most = hurried || allowed < FEWEST_KEPT ? FEWEST_KEPT : allowed;
    const random_stream stream =
        random_at(random_for(descent->fractal->seed, RANDOM_SAMPLING), descent->depth++);
    if (!sample_patches(&descent->next, most, hurried, stream)) {
        descent->cover.limited = true;
    }
    const struct patches parents = descent->next;
    descent->next = descent->open;
    descent->next.count = 0;
    descent->open = parents;
    descent->parent = 0;
}

/* The greatest depth to search: twice what the slowest map needs. A piece that is still large by
 * then never shrinks. */
static size_t deepest(const struct game *game, double size)
{
    double slowest = USUAL_GROWTH;
    for (size_t i = 0; i < game->count; i++) {
        const double growth = affine_spectral_radius(&game->maps[i]);
        if (game->shares[i] > 0 && growth < 1) {
            slowest = fmax(slowest, growth);
        }
    }
    return (size_t)fmin(2 * log(64 * fmax(size, 1)) / -log(slowest), GIVE_UP_AFTER);
}

/* Orders patches by part. No two compare equal, so the picture is the same with any qsort. */
static int compare_parts(const void *first, const void *second)
{
    const struct patch *p = first;
    const struct patch *q = second;
    if (p->piece.part != q->piece.part) {
        return p->piece.part - q->piece.part;
    }
    if (p->piece.map.f != q->piece.map.f) {
        return p->piece.map.f > q->piece.map.f ? 1 : -1;
    }
    return (p->number > q->number) - (p->number < q->number);
}

/* What is left open at the end is drawn as it is, unless it would waste most of the points. */
static void close_leftovers(struct descent *descent)
{
    for (size_t i = 0; i < descent->open.count; i++) {
        const struct patch *patch = &descent->open.items[i];
        descent->cover.limited = descent->cover.limited || patch->size > 1;
        if (patch->size < 2) {
            add(&descent->cover.patches, patch);
        }
    }
}

static bool plain_can_serve(const struct descent *descent)
{
    return descent->fractal->types == 0 && descent->projection.zoom <= CLOSEST_PLAIN_ZOOM;
}

double cover_plain_share(const struct fractal *fractal, const struct projection *projection)
{
    double seen = 0;
    for (size_t i = 0; i < FRACTAL_STARTS; i++) {
        seen += projection_shows(projection, projection_to_dots(projection, fractal->starts[i]));
    }
    return seen / FRACTAL_STARTS;
}

static bool plain_suffices(const struct descent *descent)
{
    return plain_can_serve(descent) &&
           cover_plain_share(descent->fractal, &descent->projection) >= AMPLE_SHARE;
}

/* Adds a plain patch for every map, even one that seems out of view: with no bounds, its points may
 * stray in. */
static void add_plain_game(struct descent *descent)
{
    const struct fractal *fractal = descent->fractal;
    const struct projection *projection = &descent->projection;
    const struct piece whole = piece_whole(projection);
    const struct game *game = fractal_game(fractal, whole.node);
    for (size_t i = 0; i < game->count; i++) {
        const struct piece part = piece_child(&whole, fractal, game, i);
        struct patch patch;
        if (!measure(descent, &part, &patch)) {
            patch = (struct patch){.piece = part};
        }
        patch.plain = true;
        if (game->shares[i] > 0) {
            add(&descent->cover.patches, &patch);
        }
    }
    descent->cover.plain_share = cover_plain_share(fractal, projection);
}

struct descent *cover_start(const struct fractal *fractal, const struct projection *projection,
                            double grain)
{
    struct descent *descent = memory_zeroed(1, sizeof *descent);
    *descent = (struct descent){.fractal = fractal,
                                .projection = *projection,
                                .grain = grain,
                                .outline_area = polygon_area(&fractal->outline)};
    if (fractal->types > 0) {
        const double fine = VARIED_GRAIN * sqrt((double)projection->width * projection->height);
        descent->grain = fmin(grain, fmax(3, fine));
    }
    descent->cover.fine = descent->grain < INFINITY;
    const struct piece whole = piece_whole(projection);
    struct patch root;
    const bool seen = measure(descent, &whole, &root);
    descent->plain_alone =
        (seen && !must_split(descent, &root)) || (fractal->sampled && plain_suffices(descent));
    descent->cover.limited = !fractal->bounded && (!seen || root.size > 1);
    if (seen && !descent->plain_alone) {
        add(&descent->open, &root);
        descent->last_depth = deepest(fractal->games, root.size);
    }
    return descent;
}

bool cover_advance(struct descent *descent, double deadline)
{
    while (descent->open.count > 0 && descent->depth < descent->last_depth &&
           !descent->plain_alone) {
        split(descent, &descent->open.items[descent->parent++].piece);
        if (descent->parent == descent->open.count) {
            finish_depth(descent);
            descent->last_depth = descent->looked_at < GIVE_UP_AFTER ? descent->last_depth : 0;
            descent->plain_alone =
                descent->cover.limited && !descent->cover.fine && plain_suffices(descent);
        }
        if (clock_now() > deadline) {
            return false;
        }
    }
    return true;
}

void cover_finish(struct descent *descent, struct cover *cover)
{
    struct patches *patches = &descent->cover.patches;
    if (cover != NULL) {
        close_leftovers(descent);
        if (descent->plain_alone) {
            patches->count = 0;
            descent->cover.limited = false;
        }
        if (descent->plain_alone || (descent->cover.limited && plain_can_serve(descent))) {
            add_plain_game(descent);
        }
        if (patches->count > 0) {
            qsort(patches->items, patches->count, sizeof *patches->items, compare_parts);
        }
        *cover = descent->cover;
    } else {
        free(patches->items);
    }
    free(descent->open.items);
    free(descent->next.items);
    free(descent);
}

void cover_free(struct cover *cover)
{
    free(cover->patches.items);
    *cover = (struct cover){0};
}
