#include "frond/paint/colour.h"

#include "frond/base/number.h"

enum { CUBE_START = 16, GREYS_START = 232, GREY_COUNT = 24 };

/* The last of the published autumn colours was chosen for white paper, and all but vanishes on
 * black. */
enum { BROWN4 = 0x8b2323, BRIGHTER_BROWN4 = 0xb82828 };

/* Relative luminances that have a contrast of about 3 to 1 with both black and white. */
static const double LEAST_LUMINANCE = 0.09;
static const double MOST_LUMINANCE = 0.28;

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

static int32_t cube_level(int32_t step)
{
    return step == 0 ? 0 : 55 + 40 * step;
}

/* The nearest of xterm's 256 colours. It has a cube with the levels 0, 95, 135 ... 255, then the
 * greys 8, 18 ... 238. The first 16 differ from theme to theme, and are not used. */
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
        cube_miss += square(level - cube_level(step));
        grey_miss += square(level - (8 + 10 * grey));
    }
    return grey_miss < cube_miss ? GREYS_START + grey : CUBE_START + cube;
}

/* The nearest of the eight basic colours, by hue, so that a dark green stays green. They are
 * numbered by three bits, red the lowest. */
static ink nearest_basic(rgb colour)
{
    int32_t brightest = 0;
    for (int32_t channel = 0; channel < 3; channel++) {
        brightest = MAXIMUM(colour_channel(colour, channel), brightest);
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

static rgb xterm_colour(ink number)
{
    const int32_t cube = number - CUBE_START;
    return number >= GREYS_START ? (rgb)(8 + 10 * (number - GREYS_START)) * 0x010101
                                 : (rgb)(cube_level(cube / 36) << 16 |
                                         cube_level(cube / 6 % 6) << 8 | cube_level(cube % 6));
}

/* Relative luminance, by a cubic that is within 0.002 of sRGB's curve. */
static double luminance(rgb colour)
{
    static const double weights[] = {0.2126, 0.7152, 0.0722};
    double sum = 0;
    for (int32_t channel = 0; channel < 3; channel++) {
        const double level = colour_channel(colour, channel) / 255.0;
        sum += weights[channel] * level * (0.0125 + level * (0.6822 + level * 0.3053));
    }
    return sum;
}

/* Adds a sixteenth and a little to each channel, so that the hue stays and even black brightens. */
static rgb brighter(rgb colour)
{
    rgb result = 0;
    for (int32_t channel = 0; channel < 3; channel++) {
        const int32_t level = colour_channel(colour, channel) * 17 / 16 + 1;
        result = result << 8 | (rgb)MINIMUM(level, 255);
    }
    return result;
}

/* A colour for dark and light backgrounds alike: midway between the swatch's two, then made darker
 * or brighter until the nearest of the 256 suits both. */
static rgb colour_for_either(const struct swatch *swatch)
{
    rgb colour = colour_blend(swatch->on_dark, swatch->on_light, 0.5);
    while (luminance(xterm_colour(nearest_xterm(colour))) > MOST_LUMINANCE) {
        colour = colour_blend(colour, 0, 0.06);
    }
    while (luminance(xterm_colour(nearest_xterm(colour))) < LEAST_LUMINANCE) {
        colour = brighter(colour);
    }
    return xterm_colour(nearest_xterm(colour));
}

static bool suits_either(ink basic)
{
    return basic == RED || basic == GREEN || basic == MAGENTA;
}

static ink basic_for(const struct swatch *swatch, enum background background)
{
    if (background != BACKGROUND_EITHER) {
        return background == BACKGROUND_LIGHT ? swatch->basic_on_light : swatch->basic_on_dark;
    }
    return suits_either(swatch->basic_on_dark)    ? swatch->basic_on_dark
           : suits_either(swatch->basic_on_light) ? swatch->basic_on_light
                                                  : INK_DEFAULT;
}

static rgb colour_for(const struct swatch *swatch, enum background background)
{
    switch (background) {
    case BACKGROUND_DARK:
        return swatch->on_dark == BROWN4 ? BRIGHTER_BROWN4 : swatch->on_dark;
    case BACKGROUND_LIGHT:
        return swatch->on_light;
    case BACKGROUND_EITHER:
        return colour_for_either(swatch);
    default:
        return swatch->on_dark;
    }
}

ink swatch_ink(const struct swatch *swatch, struct medium medium)
{
    switch (medium.depth) {
    case DEPTH_8:
        return basic_for(swatch, medium.background);
    case DEPTH_256:
        return nearest_xterm(colour_for(swatch, medium.background));
    case DEPTH_TRUE:
        return (ink)colour_for(swatch, medium.background);
    default:
        return INK_DEFAULT;
    }
}
