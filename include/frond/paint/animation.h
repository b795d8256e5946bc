/* A function from time to a table and its colours: a plant's year, or a morph from one table to
 * another. Time runs from 0 to 1, and every moment is an ordinary table. The screen, a GIF and
 * --time all go by this. */
#ifndef FROND_PAINT_ANIMATION_H
#define FROND_PAINT_ANIMATION_H

#include "frond/chaos/growth.h"
#include "frond/chaos/morph.h"
#include "frond/paint/appearance.h"

enum animation_kind { ANIMATION_YEAR, ANIMATION_MORPH };

struct animation {
    enum animation_kind kind;
    struct table table; /* The table as given. The year shows it at 0.5, and a morph at 0. */
    union {
        struct grown_plant plant;
        struct morph morph;
    };
    struct polygon subject; /* Around every moment, so that one view serves them all. */
    struct polygon shape;   /* Around the given table; for a morph, the subject. */
};

/* Prepares the year of a drawable table; or, unless `goal` is NULL, its morph into that one. */
void animation_start(struct animation *animation, const struct table *table,
                     const struct table *goal);

void animation_table(const struct animation *animation, double time, struct table *table);

/* True if the animation is the year of a frond. */
bool animation_unfurls(const struct animation *animation);

/* Sets the year's season, and its palette too unless that was chosen. A morph changes neither. */
void animation_colour(const struct animation *animation, double time, bool palette_chosen,
                      struct appearance *appearance);

/* One palette with all the colours that the year has when none was chosen. */
struct palette animation_year_palette(void);

/* The time at this share of one loop. A year ends as it began, and a morph goes there and back. */
double animation_time(const struct animation *animation, double phase);

/* The name of the year's season at this time, such as "spring". */
const char *animation_season_name(double time);

#endif
