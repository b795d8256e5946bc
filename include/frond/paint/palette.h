/* Palettes. Each dot has a tone, on the scale of the autumn score; the breaks cut that scale into
 * bands, and a palette gives each band a colour. */
#ifndef FROND_PAINT_PALETTE_H
#define FROND_PAINT_PALETTE_H

#include "frond/base/error.h"
#include "frond/paint/colour.h"

#include <stddef.h>

enum { PALETTE_MAX_COLOURS = 16, BREAKS_HIGHEST = 100 };

/* What a dot's tone measures. */
enum basis {
    BASIS_AUTUMN, /* Distance from the midrib, plus height. */
    BASIS_MIDRIB, /* Distance from the midrib alone. */
    BASIS_DENSITY,
    BASIS_MAPS, /* No tone: the colour is that of the map which made the dot. */
};

struct palette {
    const char *name; /* For a list of colours, the list as it was typed. */
    enum basis basis;
    size_t count;
    struct swatch colours[PALETTE_MAX_COLOURS];
};

struct breaks {
    size_t count;
    /* Rising. A tone lies in the band below the first break that it does not exceed. */
    double at[PALETTE_MAX_COLOURS - 1];
};

size_t palette_count(void);

/* The palette at index 0 is the default. */
const struct palette *palette_at(size_t index);

/* The palette of this name, in any letter case; or NULL. */
const struct palette *palette_find(const char *name);

/* Parses a palette's name, or colours separated by commas. The palette keeps a pointer to
 * `text`. */
bool palette_parse(const char *text, struct palette *palette, struct error *error);

/* The published breaks, spread over as many bands as this palette has colours. */
struct breaks breaks_for(const struct palette *palette);

bool breaks_parse(const char *text, struct breaks *breaks, struct error *error);

#endif
