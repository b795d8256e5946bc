#include "frond/fit/leaflets.h"

#include "frond/fit/vector.h"

/* A leaflet stands at each crest of the rays' wave. Dynamic programming finds the row of stations,
 * about a period apart, between which the wave dips most like a cosine. */

enum { RAYS_A_HALF = 3 };

/* A gap between leaflets is within this factor of the wave's period. */
static const double MOST_GAP_FACTOR = 1.5;

/* For a gap that differs from the period, beside a wave whose mean height is 1. */
static const double UNEVENNESS_COST = 0.3;

/* A leaflet goes on as long as this share of its room is covered. */
static const double LEAST_COVER = 0.15;

/* The lowest leaflet has at least this share of its area in each half of its room. */
static const double LEAST_HALF = 0.06;

/* A crest that is shorter than this share of its pitch belongs to the midrib. */
static const double LEAST_LENGTH = 0.4;

/* The best row that ends at some station. */
struct row_end {
    double merit;
    int32_t gap; /* To the leaflet before; 0 if there is none. */
};

static double dip_before(const struct wave *wave, int32_t station, int32_t gap)
{
    const double *heights = &wave->heights[station - gap];
    double sum = (heights[gap] - heights[0]) / 2;
    for (int32_t i = 0; i < gap; i++) {
        sum += heights[i] * cos(2 * PI * i / gap);
    }
    return sum;
}

static struct row_end best_row_to(const struct wave *wave, const struct row_end ends[],
                                  int32_t station)
{
    const double period = wave->periods[station];
    struct row_end best = {station <= period ? 0 : -INFINITY, 0};
    const int32_t least = MAXIMUM((int32_t)ceil(period / MOST_GAP_FACTOR), LEAFLETS_LEAST_GAP);
    for (int32_t gap = least; gap <= station && gap <= period * MOST_GAP_FACTOR; gap++) {
        const double unevenness = log(gap / wave->periods[station - gap / 2]);
        const double merit = ends[station - gap].merit + dip_before(wave, station, gap) -
                             UNEVENNESS_COST * unevenness * unevenness * gap;
        best = merit > best.merit ? (struct row_end){merit, gap} : best;
    }
    return best;
}

/* Sets the stations of the best row, last first, and returns how many. A row starts and ends within
 * a period of the midrib's ends. */
static size_t choose_stations(const struct wave *wave, int32_t stations[LEAFLETS_MOST])
{
    struct row_end ends[MIDRIB_STATIONS];
    for (int32_t station = 0; station < MIDRIB_STATIONS; station++) {
        ends[station] = best_row_to(wave, ends, station);
    }
    stations[0] = MIDRIB_LAST;
    for (int32_t station = MIDRIB_LAST; station + wave->periods[MIDRIB_LAST] > MIDRIB_LAST;
         station--) {
        stations[0] = ends[station].merit > ends[stations[0]].merit ? station : stations[0];
    }
    size_t count = 1;
    for (; ends[stations[count - 1]].gap > 0; count++) {
        stations[count] = stations[count - 1] - ends[stations[count - 1]].gap;
    }
    return count;
}

/* The cover across one half of a leaflet's room, at a distance from the midrib. `half` is 1 for the
 * right half and -1 for the left. */
static double cover_across(const struct leaflet *leaflet, const struct silhouette *frond,
                           const struct midrib *midrib, double distance, double half)
{
    const struct point middle =
        vector_step(midrib->stations[leaflet->station], leaflet->direction, distance);
    const double reach = half * leaflet->pitch * sin(leaflet->angle) / 2;
    double sum = 0;
    for (int32_t ray = 0; ray < RAYS_A_HALF; ray++) {
        const double aside = reach * (ray + 0.5) / RAYS_A_HALF;
        sum += silhouette_at(frond, vector_step(middle, vector_right(leaflet->direction), aside));
    }
    return sum / RAYS_A_HALF;
}

/* Sets a leaflet's length and cover. Returns false if only one half of its room is covered, as when
 * its ray grazes the next leaflet. */
static bool measure(struct leaflet *leaflet, const struct silhouette *frond,
                    const struct midrib *midrib)
{
    const double spacing = midrib_spacing(midrib);
    double left = 0;
    double right = 0;
    double best = 0;
    bool is_centred = false;
    for (int32_t step = 1; step < RAYS_LENGTH; step++) {
        left += cover_across(leaflet, frond, midrib, step * spacing, -1) / 2;
        right += cover_across(leaflet, frond, midrib, step * spacing, 1) / 2;
        const double excess = left + right - step * LEAST_COVER;
        if (excess > best) {
            best = excess;
            leaflet->length = step * spacing;
            leaflet->cover = (left + right) / step;
            is_centred = fmin(left, right) > LEAST_HALF * (left + right);
        }
    }
    return is_centred;
}

void leaflets_find(struct leaflet_row *row, const struct silhouette *frond,
                   const struct midrib *midrib, enum side side)
{
    struct wave wave;
    int32_t stations[LEAFLETS_MOST];
    rays_find_wave(&wave, frond, midrib, side);
    row->count = 0;
    for (size_t i = choose_stations(&wave, stations); i-- > 0;) {
        const int32_t station = stations[i];
        struct leaflet leaflet = {.station = station,
                                  .angle = wave.angles[station],
                                  .direction = rays_direction(midrib_heading(midrib, station), side,
                                                              wave.angles[station]),
                                  .pitch = wave.periods[station] * midrib_spacing(midrib)};
        const bool is_centred = measure(&leaflet, frond, midrib);
        if (leaflet.length > LEAST_LENGTH * leaflet.pitch && (is_centred || row->count > 0)) {
            row->leaflets[row->count++] = leaflet;
        }
    }
}

double leaflets_longest(const struct leaflet_row *row)
{
    double longest = 0;
    for (size_t i = 0; i < row->count; i++) {
        longest = fmax(longest, row->leaflets[i].length);
    }
    return longest;
}
