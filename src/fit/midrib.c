#include "frond/fit/midrib.h"

#include "frond/base/memory.h"
#include "frond/fit/vector.h"

#include <stdlib.h>

/* The frond is turned each way in turn, and dynamic programming finds the best seam from the bottom
 * of its grid to the top: one that stays on the frond, has as much on its left as on its right, and
 * bends little. A seam is straight within each band of rows. */

enum {
    DIRECTIONS = 12,
    CELLS_A_SIDE = 200,
    BAND = 8,       /* In rows. */
    MOST_SLOPE = 9, /* In columns a band. */
    SLOPES = 2 * MOST_SLOPE + 1,
    MOST_BEND = 2,      /* The change of slope from one band to the next. */
    SOLID = 50,         /* The cover from which a cell counts as wholly on the frond. */
    RIB_CLEARANCE = 3,  /* In cells. */
    HEADING_REACH = 16, /* In stations. */
    SMOOTHINGS = 150,
};

/* A seam earns up to 1 for symmetry, and about this for lying on the frond all along. */
static const double RIB_MERIT = 0.5;
static const double CLEAR_BONUS = 0.3;
static const double BEND_COST = 0.004;
static const double SLOPE_COST = 0.00005;

/* A seam is cut to the stretch that earns most when each row costs this. */
static const double ROW_COST = 0.6;

/* The best seam that reaches the top of some band at some column, with some slope. */
struct node {
    float merit;
    int32_t earlier_slope; /* Its slope in the band below. */
};

struct seam {
    struct silhouette frond;
    int32_t bands;
    float *ribs; /* The rib_likeness of each cell, in whole bands. */
    struct node *nodes;
};

static struct node *node_at(const struct seam *seam, int32_t band, int32_t column, int32_t slope)
{
    return &seam->nodes[(band * seam->frond.width + column) * SLOPES + slope + MOST_SLOPE];
}

/* The column of a seam at one row of a band, given its column at the top. */
static int32_t column_in_band(int32_t top, int32_t slope, int32_t row)
{
    return top - MOST_SLOPE + (MOST_SLOPE * BAND + BAND / 2 - slope * (BAND - 1 - row)) / BAND;
}

/* How well a cell would do for the midrib, from 0 to a little over 1. Its neighbours count, since a
 * seam cannot follow a hairline exactly; and a line with nothing beside it counts most. */
static double rib_likeness(const struct silhouette *frond, int32_t column, int32_t row)
{
    const double cover =
        silhouette_cell(frond, column, row) +
        (silhouette_cell(frond, column - 1, row) + silhouette_cell(frond, column + 1, row)) / 2.0;
    const uint8_t left = silhouette_cell(frond, column - RIB_CLEARANCE, row);
    const uint8_t right = silhouette_cell(frond, column + RIB_CLEARANCE, row);
    const double clear = 1 - (double)MAXIMUM(left, right) / SILHOUETTE_FULL;
    return MINIMUM(cover, SOLID) / SOLID * (1 + CLEAR_BONUS * clear);
}

/* For each column, the area that coincides with its mirror image about it. The rows of three bands
 * are summed, so that leaflets which alternate count as mirror images. */
static void measure_symmetry(const struct silhouette *frond, int32_t band, double symmetry[])
{
    enum { ROWS = 3 * BAND };
    int32_t *sums = memory_zeroed((size_t)frond->width, sizeof *sums);
    for (int32_t row = (band - 1) * BAND; row < (band - 1) * BAND + ROWS; row++) {
        for (int32_t column = 0; column < frond->width; column++) {
            sums[column] += silhouette_cell(frond, column, row);
        }
    }
    for (int32_t column = 0; column < frond->width; column++) {
        int32_t shared = 0;
        for (int32_t away = MINIMUM(column, frond->width - 1 - column); away > 0; away--) {
            shared += 2 * MINIMUM(sums[column - away], sums[column + away]);
        }
        symmetry[column] = (double)shared * BAND / ROWS / SILHOUETTE_FULL;
    }
    free(sums);
}

/* The best way to arrive at the bottom of a band, and go on with a slope. */
static struct node best_arrival(const struct seam *seam, int32_t band, int32_t column,
                                int32_t slope)
{
    if (column < 0 || column >= seam->frond.width) {
        return (struct node){-INFINITY, 0};
    }
    struct node best = {band == 0 ? 0 : -INFINITY, 0};
    const int32_t last = MINIMUM(slope + MOST_BEND, MOST_SLOPE);
    for (int32_t earlier = MAXIMUM(slope - MOST_BEND, -MOST_SLOPE); band > 0 && earlier <= last;
         earlier++) {
        const float merit = node_at(seam, band - 1, column, earlier)->merit -
                            (float)BEND_COST * (float)((slope - earlier) * (slope - earlier));
        best = merit > best.merit ? (struct node){merit, earlier} : best;
    }
    return best;
}

/* Cubed, since a midrib is unbroken and a line across the leaflets is not. */
static double solid_rows(const struct seam *seam, int32_t band, int32_t top, int32_t slope)
{
    double rows = 0;
    for (int32_t row = 0; row < BAND; row++) {
        const int32_t column =
            number_clamp(column_in_band(top, slope, row), 0, seam->frond.width - 1);
        rows += seam->ribs[(band * BAND + row) * seam->frond.width + column];
    }
    return rows * rows * rows / (BAND * BAND);
}

static void fill_ribs(struct seam *seam)
{
    for (int32_t row = 0; row < seam->bands * BAND; row++) {
        for (int32_t column = 0; column < seam->frond.width; column++) {
            seam->ribs[row * seam->frond.width + column] =
                (float)rib_likeness(&seam->frond, column, row);
        }
    }
}

static void fill_nodes(struct seam *seam)
{
    const struct silhouette *frond = &seam->frond;
    const double area = fmax(silhouette_area(frond), 1);
    double *symmetry = memory_zeroed((size_t)frond->width, sizeof *symmetry);
    for (int32_t band = 0; band < seam->bands; band++) {
        measure_symmetry(frond, band, symmetry);
        for (int32_t column = 0; column < frond->width; column++) {
            for (int32_t slope = -MOST_SLOPE; slope <= MOST_SLOPE; slope++) {
                const int32_t middle = number_clamp(column - slope / 2, 0, frond->width - 1);
                const double solid =
                    symmetry[middle] > 0 ? solid_rows(seam, band, column, slope) : 0;
                struct node node = best_arrival(seam, band, column - slope, slope);
                node.merit += (float)(symmetry[middle] / area + RIB_MERIT * solid / CELLS_A_SIDE -
                                      SLOPE_COST * slope * slope);
                *node_at(seam, band, column, slope) = node;
            }
        }
    }
    free(symmetry);
}

/* Sets the best seam's column in each row, and returns its merit. */
static double follow_back(const struct seam *seam, int32_t columns[])
{
    const struct node *top = node_at(seam, seam->bands - 1, 0, -MOST_SLOPE);
    int32_t best = 0;
    for (int32_t i = 0; i < seam->frond.width * SLOPES; i++) {
        best = top[i].merit > top[best].merit ? i : best;
    }
    int32_t column = best / SLOPES;
    int32_t slope = best % SLOPES - MOST_SLOPE;
    for (int32_t band = seam->bands - 1; band >= 0; band--) {
        for (int32_t row = 0; row < BAND; row++) {
            columns[band * BAND + row] = column_in_band(column, slope, row);
        }
        const int32_t earlier = node_at(seam, band, column, slope)->earlier_slope;
        column -= slope;
        slope = earlier;
    }
    return top[best].merit;
}

/* Finds the rows from `first` to `last` in which the seam lies most on the frond or right beside
 * it. They are at least a band apart. */
static void find_ends(const struct seam *seam, const int32_t columns[], int32_t *first,
                      int32_t *last)
{
    *first = 0;
    *last = seam->bands * BAND - 1;
    double best = 0;
    double sum = 0;
    for (int32_t row = 0, start = 0; row < seam->bands * BAND; row++) {
        sum += fmin(2 * rib_likeness(&seam->frond, columns[row], row), 1) - ROW_COST;
        if (sum <= 0) {
            sum = 0;
            start = row + 1;
        } else if (sum > best && row - start >= BAND) {
            best = sum;
            *first = start;
            *last = row;
        }
    }
}

/* Finds the best seam of the frond after a turn, and returns its merit. The stations are evenly
 * spaced only in height. */
static double trace_turned(struct midrib *midrib, const struct silhouette *frond, double degrees)
{
    const struct affine turn = affine_turn(degrees, 1);
    const struct affine back = vector_undo(&turn);
    struct seam seam = {.frond =
                            silhouette_moved(frond, &turn, silhouette_size(frond) / CELLS_A_SIDE)};
    seam.bands = seam.frond.height / BAND + 1;
    const size_t places = (size_t)seam.bands * (size_t)seam.frond.width;
    seam.ribs = memory_zeroed(places, BAND * sizeof *seam.ribs);
    seam.nodes = memory_zeroed(places, SLOPES * sizeof *seam.nodes);
    int32_t *columns = memory_zeroed((size_t)seam.bands, BAND * sizeof *columns);
    fill_ribs(&seam);
    fill_nodes(&seam);
    const double merit = follow_back(&seam, columns);
    int32_t first = 0;
    int32_t last = 0;
    find_ends(&seam, columns, &first, &last);
    for (int32_t i = 0; i < MIDRIB_STATIONS; i++) {
        const double row = first + (double)(last - first) * i / MIDRIB_LAST;
        midrib->stations[i] =
            affine_apply(&back, silhouette_point(&seam.frond, columns[lround(row)], row));
    }
    free(columns);
    free(seam.nodes);
    free(seam.ribs);
    free(seam.frond.cover);
    return merit;
}

static void smooth(struct midrib *midrib)
{
    struct point *stations = midrib->stations;
    for (int32_t pass = 0; pass < SMOOTHINGS; pass++) {
        for (int32_t i = 1; i < MIDRIB_LAST; i++) {
            stations[i] =
                vector_step(stations[i - 1], vector_between(stations[i - 1], stations[i + 1]), 0.5);
        }
    }
}

void midrib_trace(struct midrib *midrib, const struct silhouette *frond)
{
    double best = trace_turned(midrib, frond, 0);
    for (int32_t direction = 1; direction < DIRECTIONS; direction++) {
        struct midrib other;
        const double merit = trace_turned(&other, frond, 180.0 * direction / DIRECTIONS);
        if (merit > best) {
            best = merit;
            *midrib = other;
        }
    }
    smooth(midrib);
    midrib_cut(midrib, 0, MIDRIB_LAST);
}

void midrib_cut(struct midrib *midrib, int32_t first, int32_t last)
{
    const struct midrib old = *midrib;
    double distances[MIDRIB_STATIONS] = {0};
    for (int32_t i = 1; i < MIDRIB_STATIONS; i++) {
        distances[i] =
            distances[i - 1] + vector_length(vector_between(old.stations[i - 1], old.stations[i]));
    }
    for (int32_t i = 0; i < MIDRIB_STATIONS; i++) {
        const double distance =
            distances[first] + (distances[last] - distances[first]) * i / MIDRIB_LAST;
        int32_t after = 1;
        while (after < MIDRIB_LAST && distances[after] < distance) {
            after++;
        }
        midrib->stations[i] = vector_step(
            old.stations[after - 1], vector_between(old.stations[after - 1], old.stations[after]),
            number_ramp(distance, distances[after - 1], distances[after]));
    }
}

struct point midrib_heading(const struct midrib *midrib, int32_t station)
{
    return vector_unit(
        vector_between(midrib->stations[MAXIMUM(station - HEADING_REACH, 0)],
                       midrib->stations[MINIMUM(station + HEADING_REACH, MIDRIB_LAST)]));
}

double midrib_spacing(const struct midrib *midrib)
{
    return vector_length(vector_between(midrib->stations[0], midrib->stations[1]));
}
