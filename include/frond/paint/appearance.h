/* Every choice about how a picture looks that needs no new points. */
#ifndef FROND_PAINT_APPEARANCE_H
#define FROND_PAINT_APPEARANCE_H

#include "frond/ifs/table.h"
#include "frond/paint/frame.h"
#include "frond/paint/glyphs.h"
#include "frond/paint/palette.h"

#define APPEARANCE_LAST_SEASON 2.0

struct appearance {
    struct medium medium;
    enum glyph_choice glyphs;
    bool all_dots; /* Light every dot that was hit, rather than bring out the shape. */
    struct palette palette;
    struct breaks breaks;
    uint16_t map_colours[TABLE_MAX_MAPS]; /* See struct map. */
    double season; /* 0 is all the first colour, 1 as published, 2 all the last. */
};

/* Changes the palette. The breaks stay, unless they were the old palette's own. */
void appearance_set_palette(struct appearance *appearance, const struct palette *palette);

/* True if the breaks are not those that the palette comes with. */
bool appearance_has_custom_breaks(const struct appearance *appearance);

/* The tone shifted by the season. The breaks cut this, not the plain tone. */
double appearance_seasoned(const struct appearance *appearance, double tone);

/* The band in which a seasoned tone lies, and a band's colour. */
size_t appearance_band(const struct appearance *appearance, double seasoned);
const struct swatch *appearance_band_colour(const struct appearance *appearance, size_t band);

/* The colour of a map, wherever it is shown. */
const struct swatch *appearance_map_colour(const struct appearance *appearance, size_t map);

/* The colour of a dot that has this tone, and that the map `part` made. */
const struct swatch *appearance_colour(const struct appearance *appearance, double tone,
                                       size_t part);

struct pen appearance_pen(const struct appearance *appearance, const struct swatch *swatch);
struct pen appearance_map_pen(const struct appearance *appearance, size_t map);

/* A pen of the swatch's colour, faded; `kept` is from 0 to 1. */
struct pen appearance_faint_pen(const struct appearance *appearance, const struct swatch *swatch,
                                double kept);

/* Whether a character of text may be sent as it is. A terminal that needs ASCII glyphs may not take
 * a label's other characters either. */
bool appearance_can_show(const struct appearance *appearance, codepoint character);

codepoint appearance_symbol(const struct appearance *appearance, enum symbol symbol);

/* A symbol's character as UTF-8, for a format string. */
struct symbol_text {
    char text[TEXT_ENCODED_SIZE];
};

struct symbol_text appearance_symbol_text(const struct appearance *appearance, enum symbol symbol);

#endif
