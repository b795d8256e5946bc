#include "frond/fit/anatomy.h"

#include "frond/fit/vector.h"

#include <float.h>
#include <stdlib.h>

enum {
    HULL_CELLS = 50000,
    END_STATIONS = MIDRIB_STATIONS / 6, /* In which a stalk is looked for. */
    MOST_STALK = MIDRIB_STATIONS / 8,   /* The stations that are kept below the lowest leaflet. */
};

/* A leaflet that is shorter than this share of the longest may be a flaw of the stalk. */
static const double LEAST_LEAFLET = 0.25;

/* The weights of the signs that tell the foot from the tip, beside the leaflets' lean. */
static const double TAPER_WEIGHT = 4;
static const double CROWDING_WEIGHT = 6;
static const double STALK_WEIGHT = 4;

/* A stalk is bare if nothing lies this far from it, as a share of the midrib's length. */
static const double BARE_DISTANCE = 0.015;

static void find_rows(struct anatomy *anatomy, const struct silhouette *frond)
{
    leaflets_find(&anatomy->rows[SIDE_LEFT], frond, &anatomy->midrib, SIDE_LEFT);
    leaflets_find(&anatomy->rows[SIDE_RIGHT], frond, &anatomy->midrib, SIDE_RIGHT);
}

/* The share of the midrib that is bare stalk, from one end on, in a direction of 1 or -1. */
static double bare_share(const struct midrib *midrib, const struct silhouette *frond, int32_t end,
                         int32_t direction)
{
    const double distance = BARE_DISTANCE * midrib_spacing(midrib) * MIDRIB_STATIONS;
    int32_t bare = 0;
    for (int32_t i = 0; i < END_STATIONS; i++) {
        const int32_t station = end + i * direction;
        const struct point right = vector_right(midrib_heading(midrib, station));
        const double beside =
            silhouette_at(frond, vector_step(midrib->stations[station], right, distance)) +
            silhouette_at(frond, vector_step(midrib->stations[station], right, -distance));
        bare += beside == 0;
    }
    return (double)bare / MIDRIB_STATIONS;
}

/* Above 0 if the midrib starts at the foot. Leaflets mostly lean toward the tip, and toward it they
 * grow smaller and closer; and the foot has a stalk. In some fern each of these signs misleads. */
static double evidence_of_foot(const struct anatomy *anatomy, const struct silhouette *frond)
{
    double area = DBL_MIN;
    double signs = 0;
    for (const struct leaflet_row *row = anatomy->rows; row < anatomy->rows + SIDE_COUNT; row++) {
        for (size_t i = 0; i < row->count; i++) {
            const struct leaflet *leaflet = &row->leaflets[i];
            const double lean = cos(leaflet->angle);
            const double taper = 0.5 - (double)leaflet->station / MIDRIB_LAST;
            const double crowding = 0.5 - ((double)i + 0.5) / (double)row->count - taper;
            area += leaflet->length * leaflet->pitch;
            signs += leaflet->length * leaflet->pitch *
                     (lean + TAPER_WEIGHT * taper + CROWDING_WEIGHT * crowding);
        }
    }
    return signs / area + STALK_WEIGHT * (bare_share(&anatomy->midrib, frond, 0, 1) -
                                          bare_share(&anatomy->midrib, frond, MIDRIB_LAST, -1));
}

/* The station a little below the lowest true leaflet. A longer stalk would be repeated on every
 * leaflet of the table. */
static int32_t start_of_blade(const struct anatomy *anatomy)
{
    const double spacing = midrib_spacing(&anatomy->midrib);
    int32_t start = MIDRIB_STATIONS / 2;
    for (const struct leaflet_row *row = anatomy->rows; row < anatomy->rows + SIDE_COUNT; row++) {
        const double least = LEAST_LEAFLET * leaflets_longest(row);
        for (const struct leaflet *leaflet = row->leaflets; leaflet < row->leaflets + row->count;
             leaflet++) {
            const int32_t stalk = (int32_t)fmin(leaflet->pitch / spacing / 2, MOST_STALK);
            start = leaflet->length >= least ? MINIMUM(start, leaflet->station - stalk) : start;
        }
    }
    return MAXIMUM(start, 0);
}

void anatomy_read(struct anatomy *anatomy, const struct silhouette *subject)
{
    struct midrib *midrib = &anatomy->midrib;
    const struct silhouette frond = silhouette_resampled(subject, HULL_CELLS);
    midrib_trace(midrib, &frond);
    find_rows(anatomy, &frond);
    if (evidence_of_foot(anatomy, &frond) < 0) {
        midrib_cut(midrib, MIDRIB_LAST, 0);
        find_rows(anatomy, &frond);
    }
    midrib_cut(midrib, start_of_blade(anatomy), MIDRIB_LAST);

    anatomy->upright = vector_upright(midrib->stations[0], midrib->stations[MIDRIB_LAST]);
    anatomy->frond = silhouette_moved(subject, &anatomy->upright,
                                      frond.cell * sqrt(affine_area(&anatomy->upright)));
    for (int32_t i = 0; i < MIDRIB_STATIONS; i++) {
        midrib->stations[i] = affine_apply(&anatomy->upright, midrib->stations[i]);
    }
    find_rows(anatomy, &anatomy->frond);
    free(frond.cover);
}
