/* Colours, and the nearest that a terminal can show. */
#ifndef FROND_PAINT_COLOUR_H
#define FROND_PAINT_COLOUR_H

#include <stdbool.h>
#include <stdint.h>

typedef uint32_t rgb; /* 0xrrggbb */

enum colour_depth { DEPTH_MONO, DEPTH_8, DEPTH_256, DEPTH_TRUE };

/* A colour as a terminal of some depth numbers it: 0-7, 16-255, or 0xrrggbb. */
typedef int32_t ink;

enum { INK_DEFAULT = -1 };

enum basic_ink { BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE };

enum background {
    BACKGROUND_UNKNOWN, /* For files and printed pictures: the published colours, as they are. */
    BACKGROUND_DARK,
    BACKGROUND_LIGHT,
    BACKGROUND_EITHER, /* For a screen that has not told: colours that suit black and white. */
};

/* What a picture is shown on. */
struct medium {
    enum colour_depth depth;
    enum background background;
    bool ascii_text; /* Characters such as é and ● may take two cells here. Braille never does. */
};

/* One colour, as chosen for each background and for terminals with eight. */
struct swatch {
    rgb on_dark, on_light;
    ink basic_on_dark, basic_on_light;
};

/* The greys of the box that the maps copy: beside a picture, and as the picture itself. */
#define SWATCH_FAINT_BOX ((struct swatch){0x6b6b6b, 0x979797, INK_DEFAULT, INK_DEFAULT})
#define SWATCH_BOX ((struct swatch){0xc6c6c6, 0x4e4e4e, INK_DEFAULT, INK_DEFAULT})

/* A swatch that has this colour on every background. */
struct swatch swatch_of(rgb colour);

/* The swatch blended toward the background; `kept` is from 0 to 1. */
struct swatch swatch_faded(const struct swatch *swatch, double kept);

ink swatch_ink(const struct swatch *swatch, struct medium medium);

/* Channel 0 is red, 1 green and 2 blue. */
static inline int32_t colour_channel(rgb colour, int32_t channel)
{
    return (int32_t)(colour >> (16 - 8 * channel) & 0xff);
}

rgb colour_blend(rgb from, rgb to, double amount);

#endif
