#include "frond/paint/colour.h"

enum { CUBE_START = 16, GREYS_START = 232, GREY_COUNT = 24 };

/* The last of the published autumn colours was chosen for white paper, and all but vanishes on
 * black. */
enum { BROWN4 = 0x8b2323, BRIGHTER_BROWN4 = 0xb82828 };

rgb colour_blend(rgb from, rgb to, double amount)
{
    rgb blend = 0;
    for (int32_t channel = 0; channel < 3; channel++) {
        const int32_t start = colour_channel(from, channel);
        const double level = start + amount * (colour_channel(to, channel) - start);
        blend = blend << 8 | (rgb)(level + 0.5);
    }
    return blend;
}

static int32_t square(int32_t value)
{
    return value * value;
}

/* xterm has a cube with the levels 0, 95, 135 ... 255, then the greys 8, 18 ... 238. The first 16
 * colours differ from theme to theme, and are not used. */
static ink nearest_xterm(rgb colour)
{
    const int32_t mean =
        (colour_channel(colour, 0) + colour_channel(colour, 1) + colour_channel(colour, 2)) / 3;
    const int32_t grey = mean >= 238 ? GREY_COUNT - 1 : (mean - 3) / 10;
    int32_t cube = 0;
    int32_t cube_miss = 0;
    int32_t grey_miss = 0;
    for (int32_t channel = 0; channel < 3; channel++) {
        const int32_t level = colour_channel(colour, channel);
        const int32_t step = level < 48 ? 0 : level < 115 ? 1 : (level - 35) / 40;
        cube = cube * 6 + step;
        cube_miss += square(level - (step == 0 ? 0 : 55 + 40 * step));
        grey_miss += square(level - (8 + 10 * grey));
    }
    return grey_miss < cube_miss ? GREYS_START + grey : CUBE_START + cube;
}

/* Goes by hue, so that a dark green stays green. The eight colours are three bits, red the lowest.
 */
static ink nearest_basic(rgb colour)
{
    int32_t brightest = 0;
    for (int32_t channel = 0; channel < 3; channel++) {
        const int32_t level = colour_channel(colour, channel);
        brightest = level > brightest ? level : brightest;
    }
    ink basic = 0;
    for (int32_t channel = 0; channel < 3; channel++) {
        basic |= colour_channel(colour, channel) * 5 >= brightest * 3 ? 1 << channel : 0;
    }
    return basic == WHITE ? INK_DEFAULT : basic;
}

struct swatch swatch_of(rgb colour)
{
    return (struct swatch){colour, colour, nearest_basic(colour), nearest_basic(colour)};
}

struct swatch swatch_faded(const struct swatch *swatch, double kept)
{
    struct swatch faded = *swatch;
    faded.on_dark = colour_blend(0x181818, swatch->on_dark, kept);
    faded.on_light = colour_blend(0xf4f4f4, swatch->on_light, kept);
    return faded;
}

ink swatch_ink(const struct swatch *swatch, struct medium medium)
{
    const bool light = medium.background == BACKGROUND_LIGHT;
    const bool too_dark = medium.background == BACKGROUND_DARK && swatch->on_dark == BROWN4;
    const rgb colour = light ? swatch->on_light : too_dark ? BRIGHTER_BROWN4 : swatch->on_dark;
    switch (medium.depth) {
    case DEPTH_8:
        return light ? swatch->basic_on_light : swatch->basic_on_dark;
    case DEPTH_256:
        return nearest_xterm(colour);
    case DEPTH_TRUE:
        return (ink)colour;
    default:
        return INK_DEFAULT;
    }
}
