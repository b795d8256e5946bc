#include "frond/paint/animation.h"

#include "frond/chaos/pose.h"

#include <math.h>

/* The subject is measured at this many moments, and given a margin for those between them. */
enum { MEASURED_MOMENTS = 96, MEASURED_CURLS = 4 };
static const double SUBJECT_MARGIN = 0.004;

/* The calendar, in shares of the year. At midsummer the air is still and the plant full grown. */
static const double UNROLLING_STARTS = 0.05;
static const double FULL_SIZE = 0.14;
static const double UNROLLED = 0.38;
static const double MIDSUMMER = 0.5;
static const double WITHERING_STARTS = 0.74;
static const double SINKING_STARTS = 0.87;
static const double LAST_COLOUR = 0.88;

/* The plant never quite vanishes, so that the turn of the year has a table too. */
static const double LEAST_SIZE = 0.01;

/* How far the spring and the autumn palette's seasons go. Both are all one green at season 0, where
 * one gives way to the other. A palette that the user chose starts milder. */
static const double FRESHEST_SEASON = 1.5;
static const double LATEST_SEASON = 1.6;
static const double CHOSEN_FRESHEST_SEASON = 0.4;

/* As number_ramp, but it starts and ends gently. */
static double ease(double value, double none, double full)
{
    const double along = number_ramp(value, none, full);
    return along * along * (3 - 2 * along);
}

/* The wind: two waves that each fit the year a whole number of times, and seldom agree. */
static double gust(double time)
{
    const double turns = 360 * (time - MIDSUMMER);
    return 0.7 * number_sine(7 * turns) + 0.3 * number_sine(11 * turns);
}

static struct growth growth_at(double time)
{
    const double risen = 1 - pow(number_ramp(time, FULL_SIZE, 0), 3);
    const double withered = ease(time, WITHERING_STARTS, 1);
    return (struct growth){
        .size = number_between(LEAST_SIZE, 1, risen * ease(time, 1, SINKING_STARTS)),
        .curl =
            ease(pow(number_ramp(time, UNROLLED, UNROLLING_STARTS), 1.7), 0, 1) + pow(withered, 3),
        .droop = 4 * withered * (1 - withered),
        .wind = gust(time),
    };
}

void animation_table(const struct animation *animation, double time, struct table *table)
{
    if (time == (animation->kind == ANIMATION_YEAR ? MIDSUMMER : 0)) {
        table_copy(table, &animation->table);
    } else if (animation->kind == ANIMATION_YEAR) {
        growth_table(&animation->plant, growth_at(time), table);
    } else {
        morph_table(&animation->morph, ease(time, 0, 1), table);
    }
}

static void reach_table(struct reach *reach, const struct table *table)
{
    const struct polygon shape = pose_shape(table);
    for (size_t i = 0; i < shape.count; i++) {
        reach_add(reach, shape.corners[i]);
    }
}

/* A table that is no frond may be slow to measure. But its year only turns and shrinks its parts,
 * so a few stages of that, in the strongest winds, stand for all its moments. */
static struct polygon measure_subject(const struct animation *animation)
{
    const bool by_stages =
        animation->kind == ANIMATION_YEAR && animation->plant.habit == HABIT_OTHER;
    struct reach reach = reach_of_nothing();
    struct table table;
    for (size_t i = 0; i <= (by_stages ? 2 * MEASURED_CURLS + 1 : MEASURED_MOMENTS); i++) {
        if (by_stages) {
            const double curl = floor((double)i / 2) / MEASURED_CURLS;
            growth_table(&animation->plant, (struct growth){1, curl, 0, i % 2 == 0 ? -1 : 1},
                         &table);
        } else {
            animation_table(animation, (double)i / MEASURED_MOMENTS, &table);
        }
        reach_table(&reach, &table);
    }
    reach_table(&reach, &animation->table);
    const struct bounds box = reach_bounds(&reach);
    return reach_polygon(&reach, SUBJECT_MARGIN * bounds_size(&box));
}

void animation_start(struct animation *animation, const struct table *table,
                     const struct table *goal)
{
    animation->kind = goal != NULL ? ANIMATION_MORPH : ANIMATION_YEAR;
    table_copy(&animation->table, table);
    if (goal != NULL) {
        morph_prepare(&animation->morph, table, goal);
    } else {
        growth_prepare(&animation->plant, table);
    }
    animation->subject = measure_subject(animation);
    animation->shape = goal != NULL ? animation->subject : pose_shape(table);
}

bool animation_unfurls(const struct animation *animation)
{
    return animation->kind == ANIMATION_YEAR && animation->plant.habit == HABIT_LEADER;
}

/* The powers hurry both seasons past 0, so that the plant is not long all of one colour. */
void animation_colour(const struct animation *animation, double time, bool palette_chosen,
                      struct appearance *appearance)
{
    if (animation->kind != ANIMATION_YEAR) {
        return;
    }
    const double freshest = palette_chosen ? CHOSEN_FRESHEST_SEASON : FRESHEST_SEASON;
    const double season = freshest * pow(number_ramp(time, MIDSUMMER, 0), 0.7) +
                          LATEST_SEASON * pow(number_ramp(time, MIDSUMMER, LAST_COLOUR), 0.8);
    appearance->season = number_snapped(season, 0.001);
    if (!palette_chosen) {
        appearance_set_palette(appearance, palette_find(time < MIDSUMMER ? "spring" : "autumn"));
        appearance->palette.colours[0] = palette_find("autumn")->colours[0];
    }
}

struct palette animation_year_palette(void)
{
    const struct palette *spring = palette_find("spring");
    const struct palette *autumn = palette_find("autumn");
    struct palette both = {.name = "", .basis = BASIS_AUTUMN};
    for (size_t i = spring->count; i-- > 0;) {
        both.colours[both.count++] = spring->colours[i];
    }
    for (size_t i = 0; i < autumn->count; i++) {
        both.colours[both.count++] = autumn->colours[i];
    }
    return both;
}

double animation_time(const struct animation *animation, double phase)
{
    return animation->kind == ANIMATION_YEAR ? phase : 1 - fabs(1 - 2 * phase);
}

const char *animation_season_name(double time)
{
    return time < UNROLLED                             ? "spring"
           : time < (MIDSUMMER + WITHERING_STARTS) / 2 ? "summer"
           : time < SINKING_STARTS                     ? "autumn"
                                                       : "winter";
}
