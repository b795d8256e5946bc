#include "frond/fit/tracing.h"

#include "frond/fit/vector.h"

enum {
    SAMPLES = 512,
    MOST_LEAFLETS_A_SIDE = 48,
    LEAST_LEAFLETS_A_SIDE = 2,
    MOST_STEMS = COLLAGE_MAX_MAPS - SIDE_COUNT * MOST_LEAFLETS_A_SIDE - 1,
    SHORTEST_STEM = MIDRIB_STATIONS / MOST_STEMS + 1, /* In stations. */
    LONGEST_STEM = MIDRIB_STATIONS / 2,
    HIGHEST_SPLIT = MIDRIB_STATIONS * 80 / 100,
    LOWEST_SPLIT = MIDRIB_STATIONS * 30 / 100,
    SPLIT_STEP = 8,
};

/* A copy of the frond fills about this share of the box around it. */
static const double COPY_COVER = 0.65;

/* A leaflet's copy is at most as wide as these shares of its room and of its length. */
static const double MOST_OF_ROOM = 0.78;
static const double MOST_OF_LENGTH = 0.33;

/* A copy is longer than its leaflet by this factor, since its tip is too fine to show. */
static const double LENGTH_GAIN = 1.1;

/* A leaflet juts out of the leader's copy if it is this many times as long as the one there. */
static const double JUTTING = 1.3;

/* Copies are kept this round, or ifs/plant.h would take them for stems. */
static const double LEAST_ROUNDNESS = 0.12;
static const double WIDEST_COPY = 0.8;

/* The leader is this many times as large as any leaflet, so that rounding keeps it the largest. */
static const double LEADER_MARGIN = 1.1;

/* How far the midrib may stray from a straight piece of stem. */
static const double STEM_TOLERANCE = 0.002;

struct tracer {
    const struct anatomy *anatomy;
    struct point samples[SAMPLES]; /* Spread evenly over the frond. */
    double width;
};

static void take_samples(struct tracer *tracer)
{
    const struct silhouette *frond = &tracer->anatomy->frond;
    const double share = silhouette_area(frond) * SILHOUETTE_FULL / SAMPLES;
    double covered = share / 2;
    size_t count = 0;
    for (int32_t row = 0; row < frond->height; row++) {
        for (int32_t column = 0; column < frond->width; column++) {
            covered += silhouette_cell(frond, column, row);
            for (; count < SAMPLES && covered >= share * (double)(count + 1); count++) {
                tracer->samples[count] = silhouette_point(frond, column, row);
            }
        }
    }
}

/* The width of the part of the frond beyond a station, as four standard deviations across it. */
static double width_beyond(const struct tracer *tracer, int32_t station)
{
    const struct point start = tracer->anatomy->midrib.stations[station];
    const struct point along = vector_unit(vector_between(start, (struct point){0, 1}));
    double count = 1;
    double sum = 0;
    double squares = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        const struct point offset = vector_between(start, tracer->samples[i]);
        const double aside = vector_dot(offset, vector_right(along));
        if (vector_dot(offset, along) >= 0) {
            count++;
            sum += aside;
            squares += aside * aside;
        }
    }
    const double variance = squares / count - sum * sum / (count * count);
    return fmax(4 * sqrt(fmax(variance, 0)), tracer->anatomy->frond.cell);
}

/* How much of the copies from map `first` on lies on the frond. */
static double area_on_frond(const struct tracer *tracer, const struct collage *collage,
                            size_t first)
{
    double area = 0;
    for (const struct affine *map = &collage->maps[first]; map < &collage->maps[collage->count];
         map++) {
        double covered = 0;
        for (size_t i = 0; i < SAMPLES; i++) {
            covered +=
                silhouette_at(&tracer->anatomy->frond, affine_apply(map, tracer->samples[i]));
        }
        area += covered * affine_area(map);
    }
    return area;
}

/* The breadth for collage_add of a copy that is to have this width and length. */
static double breadth_for(const struct tracer *tracer, double width, double length)
{
    const double widest = fmin(WIDEST_COPY, length / LEAST_ROUNDNESS);
    return fmax(fmin(width / tracer->width, widest), length * LEAST_ROUNDNESS);
}

/* `facing` is -1 for mirror images, else 1. */
static void add_leaflets(struct collage *collage, const struct tracer *tracer, enum side side,
                         size_t count, double facing)
{
    const struct anatomy *anatomy = tracer->anatomy;
    for (size_t i = 0; i < count; i++) {
        const struct leaflet *leaflet = &anatomy->rows[side].leaflets[i];
        const double length = fmin(LENGTH_GAIN * leaflet->length, WIDEST_COPY);
        const double room = leaflet->pitch * sin(leaflet->angle);
        const double width =
            fmin(room * fmin(leaflet->cover / COPY_COVER, MOST_OF_ROOM), MOST_OF_LENGTH * length);
        collage_add(collage, side == SIDE_LEFT ? COLLAGE_LEFT : COLLAGE_RIGHT,
                    anatomy->midrib.stations[leaflet->station],
                    vector_scaled(leaflet->direction, length),
                    facing * breadth_for(tracer, width, length), 0);
    }
}

/* A side's leaflets all face the way that puts more of them on the frond. */
static void add_side(struct collage *collage, const struct tracer *tracer, enum side side,
                     size_t count)
{
    const size_t first = collage->count;
    struct collage mirrored = *collage;
    add_leaflets(collage, tracer, side, count, 1);
    add_leaflets(&mirrored, tracer, side, count, -1);
    if (area_on_frond(tracer, &mirrored, first) > area_on_frond(tracer, collage, first)) {
        *collage = mirrored;
    }
}

static bool is_straight(const struct midrib *midrib, int32_t first, int32_t last)
{
    const struct point start = midrib->stations[first];
    const struct point right =
        vector_right(vector_unit(vector_between(start, midrib->stations[last])));
    bool straight = true;
    for (int32_t i = first; i < last; i++) {
        straight = straight && fabs(vector_dot(vector_between(start, midrib->stations[i]), right)) <
                                   STEM_TOLERANCE;
    }
    return straight;
}

static void add_stems(struct collage *collage, const struct midrib *midrib, int32_t end)
{
    for (int32_t first = 0, last = 0; first < end; first = last) {
        last = MINIMUM(end, first + LONGEST_STEM);
        while (last > first + SHORTEST_STEM && !is_straight(midrib, first, last)) {
            last--;
        }
        collage_add_stem(collage, midrib->stations[first], midrib->stations[last]);
    }
}

static size_t count_below(const struct leaflet_row *row, int32_t station)
{
    size_t count = 0;
    while (count < row->count && row->leaflets[count].station < station) {
        count++;
    }
    return count;
}

/* How many of a row's leaflets need maps, if the leader's copy of the frond starts at the station
 * `split`: those below it, and those that jut out of it because the frond is narrow at its foot. */
static size_t count_traced(const struct leaflet_row *row, int32_t split, double leader_breadth)
{
    size_t count = count_below(row, split);
    for (; count < row->count; count++) {
        const struct leaflet *leaflet = &row->leaflets[count];
        const int32_t source = (leaflet->station - split) * MIDRIB_LAST / (MIDRIB_LAST - split);
        const size_t below = count_below(row, source);
        const double copied = row->leaflets[MINIMUM(below, row->count - 1)].length * leader_breadth;
        if (leaflet->length < JUTTING * copied || source > MIDRIB_STATIONS / 2) {
            break;
        }
    }
    return count;
}

/* Gives the frond above the station `split` to the leader, and a map to each leaflet that is left.
 * Returns false unless the leader is then the largest map, as ifs/plant.h expects. */
static bool trace_below(struct collage *collage, const struct tracer *tracer, int32_t split)
{
    const struct anatomy *anatomy = tracer->anatomy;
    *collage = (struct collage){.tip = {0, 1}, .up = {0, 1}};
    add_stems(collage, &anatomy->midrib, split);
    const size_t leader = collage->count;
    const struct point chord = vector_between(anatomy->midrib.stations[split], collage->tip);
    const double length = vector_length(chord);
    const double breadth =
        breadth_for(tracer, fmin(width_beyond(tracer, split), length * tracer->width), length);
    collage_add(collage, COLLAGE_LEADER, anatomy->midrib.stations[split], chord, breadth, 0);
    for (enum side side = SIDE_LEFT; side < SIDE_COUNT; side++) {
        const size_t count = count_traced(&anatomy->rows[side], split, breadth);
        if (count < LEAST_LEAFLETS_A_SIDE || count > MOST_LEAFLETS_A_SIDE) {
            return false;
        }
        add_side(collage, tracer, side, count);
    }
    double largest = 0;
    for (size_t i = leader + 1; i < collage->count; i++) {
        largest = fmax(largest, affine_area(&collage->maps[i]));
    }
    return affine_area(&collage->maps[leader]) > LEADER_MARGIN * largest;
}

bool tracing_collage(struct collage *collage, const struct anatomy *anatomy)
{
    struct tracer tracer = {.anatomy = anatomy};
    take_samples(&tracer);
    tracer.width = width_beyond(&tracer, 0);
    for (int32_t split = HIGHEST_SPLIT; split >= LOWEST_SPLIT; split -= SPLIT_STEP) {
        if (trace_below(collage, &tracer, split)) {
            return true;
        }
    }
    collage->count = 0;
    return false;
}
