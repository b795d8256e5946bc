/* A beam search down the tree of pieces. A piece's outline says how near it could be, and its copy
 * of the landmark how near it surely is. */
#include "frond/chaos/locate.h"

#include "frond/base/memory.h"
#include "frond/chaos/piece.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BEAM = 16, MOST_LOOKED_AT = 40000, MOST_REPEATS = 10000 };

/* These three are shares of the view's size. */
static const double NEAR_THE_MIDDLE = 0.1;
static const double FOLIAGE_SLACK = 0.06;
static const double ADDRESSED_SIZE = 0.95;

/* A piece is looked into only if it could be nearer than this share of the best so far. */
static const double WORTHWHILE = 0.9;

/* One letter of an address, linked to the one before. Letter 0 stands for the empty address. */
struct letter {
    size_t before;
    size_t map;
};

struct candidate {
    struct piece piece;
    double least_distance, distance; /* In dots from the middle, to its outline and its landmark. */
    struct point landmark;
    size_t address;
    bool fits; /* It, or a piece around it, fits the view: the address is complete. */
};

struct beam {
    size_t count;
    struct candidate items[BEAM + 1];
};

struct beam_search {
    const struct fractal *fractal;
    const struct projection *projection;
    enum locate_among among;
    struct candidate best;
    struct letter *letters;
    size_t letter_count, letter_capacity, looked_at;
};

static size_t add_letter(struct beam_search *search, struct letter letter)
{
    search->letters = memory_reserve(search->letters, &search->letter_capacity,
                                     search->letter_count + 1, sizeof letter);
    search->letters[search->letter_count] = letter;
    return search->letter_count++;
}

static bool is_nearer(const struct candidate *first, const struct candidate *second)
{
    return first->least_distance != second->least_distance
               ? first->least_distance < second->least_distance
               : first->distance < second->distance;
}

static void insert(struct beam *beam, const struct candidate *candidate)
{
    size_t i = beam->count;
    for (; i > 0 && is_nearer(candidate, &beam->items[i - 1]); i--) {
        beam->items[i] = beam->items[i - 1];
    }
    beam->items[i] = *candidate;
    beam->count += beam->count < BEAM ? 1 : 0;
}

static void consider(struct beam_search *search, struct candidate *candidate, struct beam *beam)
{
    struct polygon outline;
    piece_outline(&candidate->piece, search->fractal, &outline);
    const struct bounds box = polygon_bounds(&outline);
    const struct point middle = projection_middle(search->projection);
    const struct affine map = piece_map(&candidate->piece, search->fractal->landmark, 1);
    candidate->landmark = (struct point){map.e, map.f};
    candidate->distance = hypot(map.e - middle.x, map.f - middle.y);
    candidate->least_distance = polygon_distance(&outline, middle);
    candidate->fits = candidate->fits || piece_size(&box, search->projection) <= 1;
    search->looked_at++;
    if (candidate->distance < search->best.distance) {
        search->best = *candidate;
    }
    /* The very nearest foliage is a lonely tip; a larger piece's landmark lies in the thick. */
    const double slack =
        search->among == LOCATE_FOLIAGE ? FOLIAGE_SLACK * search->projection->height : 0.5;
    const bool could_gain = candidate->least_distance < WORTHWHILE * search->best.distance - slack;
    const bool lacks_address =
        !search->best.fits && candidate->least_distance <= search->best.distance;
    if (could_gain || lacks_address) {
        insert(beam, candidate);
    }
    if (candidate->fits && !search->best.fits && candidate->distance < search->best.distance + 1) {
        search->best = *candidate;
    }
}

static void consider_children(struct beam_search *search, const struct candidate *parent,
                              struct beam *beam)
{
    const struct game *game = fractal_game(search->fractal, parent->piece.node);
    for (size_t i = 0; i < game->count; i++) {
        if (game->shares[i] == 0 ||
            (search->among == LOCATE_FOLIAGE && affine_is_flat(&game->maps[i]))) {
            continue;
        }
        struct candidate child = *parent;
        child.piece = piece_child(&parent->piece, search->fractal, game, i);
        if (!parent->fits) {
            child.address = add_letter(search, (struct letter){parent->address, i});
        }
        consider(search, &child, beam);
    }
}

/* Writes the address that ends in letter `last`. The links run backward, so the text is built from
 * its end. */
static void spell(const struct letter letters[], size_t last, char address[LOCATE_ADDRESS_SIZE])
{
    address[0] = '\0';
    while (last != 0) {
        const size_t map = letters[last].map;
        size_t repeats = 0;
        for (; last != 0 && letters[last].map == map; last = letters[last].before) {
            repeats++;
        }
        char word[48];
        const size_t length = strlen(address);
        if (length + sizeof word > LOCATE_ADDRESS_SIZE) {
            snprintf(word, sizeof word, "...");
            last = 0;
        } else if (repeats > 1) {
            snprintf(word, sizeof word, "f%zu^%zu", map + 1, repeats);
        } else {
            snprintf(word, sizeof word, "f%zu", map + 1);
        }
        const size_t room = strlen(word) + (length > 0 ? 1 : 0);
        memmove(address + room, address, length + 1);
        memset(address, ' ', room);
        memcpy(address, word, strnlen(word, sizeof word));
    }
}

void locate_nearest(const struct fractal *fractal, const struct projection *projection,
                    enum locate_among among, struct location *location)
{
    struct beam_search search = {
        .fractal = fractal, .projection = projection, .among = among, .best.distance = INFINITY};
    struct candidate whole = {.piece = piece_whole(projection)};
    whole.address = add_letter(&search, (struct letter){0});
    struct beam beam = {0};
    consider(&search, &whole, &beam);
    while (beam.count > 0 && search.looked_at < MOST_LOOKED_AT) {
        const struct beam parents = beam;
        beam.count = 0;
        for (size_t i = 0; i < parents.count; i++) {
            consider_children(&search, &parents.items[i], &beam);
        }
    }
    location->dots = search.best.landmark;
    location->world = projection_to_world(projection, location->dots);
    spell(search.letters, search.best.address, location->address);
    free(search.letters);
}

/* Reads "f2" or "f2^12", and the spaces after it. */
static bool read_letter(const char **cursor, uint64_t *map, uint64_t *repeats)
{
    if (**cursor != 'f') {
        return false;
    }
    char *end = NULL;
    *map = strtoull(*cursor + 1, &end, 10) - 1;
    *repeats = *end == '^' ? strtoull(end + 1, &end, 10) : 1;
    *cursor = end + strspn(end, " ");
    return true;
}

bool locate_address(const struct fractal *fractal, const char *address, struct view *view,
                    struct grid_shape grid, struct error *error)
{
    struct view whole = *view;
    view_fit(&whole, &view->subject);
    const struct projection projection = view_project(&whole, grid);
    struct piece piece = piece_whole(&projection);
    while (*address != '\0') {
        uint64_t map = 0;
        uint64_t repeats = 0;
        if (!read_letter(&address, &map, &repeats) || map >= fractal->games->count ||
            repeats > MOST_REPEATS) {
            return FAIL(error,
                        "an address is maps from f1 to f%zu, outermost first, such as f1^3 f1",
                        fractal->games->count);
        }
        for (; repeats > 0; repeats--) {
            piece = piece_child(&piece, fractal, fractal_game(fractal, piece.node), (size_t)map);
        }
    }
    /* The piece is measured at the origin, since a deep one is smaller than the rounding of its
     * place. */
    const struct affine map = piece_map(&piece, (struct point){0, 0}, 1);
    const struct affine linear = affine_linear(&map);
    struct polygon outline;
    polygon_map(&fractal->shape, &linear, &outline);
    const struct bounds box = polygon_bounds(&outline);
    const struct point dots = {map.e + bounds_middle(&box).x, map.f + bounds_middle(&box).y};
    if (!(fabs(dots.x) + fabs(dots.y) < 1e9)) {
        return FAIL(error, "that address leads far from the picture");
    }
    view->center = projection_to_world(&projection, dots);
    view->zoom = fmax(VIEW_MIN_ZOOM,
                      fmin(ADDRESSED_SIZE / piece_size(&box, &projection), view_zoom_limit(view)));
    view->aimed = true;
    return true;
}

/* How far a point is from the middle, in views: 0.5 at the edge of the grid. */
static double off_middle(const struct projection *projection, struct point dots)
{
    return fmax(fabs(dots.x / projection->width - 0.5), fabs(dots.y / projection->height - 0.5));
}

void locate_steer(const struct fractal *fractal, struct view *view, struct grid_shape grid)
{
    const struct projection projection = view_project(view, grid);
    struct location nearest;
    struct location foliage;
    locate_nearest(fractal, &projection, LOCATE_FOLIAGE, &foliage);
    if (off_middle(&projection, foliage.dots) < NEAR_THE_MIDDLE) {
        return;
    }
    locate_nearest(fractal, &projection, LOCATE_ANYTHING, &nearest);
    const double off = off_middle(&projection, nearest.dots);
    /* The middle of a stem is a bare line at any greater zoom, so foliage is worth a detour, unless
     * the user aimed at the stem. */
    if (!view->aimed || off >= NEAR_THE_MIDDLE) {
        view->center =
            off_middle(&projection, foliage.dots) < off + 0.5 ? foliage.world : nearest.world;
    }
}
