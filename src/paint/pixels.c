#include "frond/paint/pixels.h"

#include <math.h>

enum { MOST_HUES_A_BAND = 4, LEAST_STRENGTHS = 3, MOST_STRENGTHS = 8 }; /* For indexed colours. */

static const rgb DARK_PAPER = 0x0e0f0d;
static const rgb LIGHT_PAPER = 0xffffff;

/* How much shows of the picture behind a walk, and of its part that fired. */
static const double FAINT = 0.28;
static const double FAINT_FIRED = 0.65;

/* Chosen by eye. An average dot covers 87% of the paper, and the faintest still show. */
static const double DEEPENING = 0.35;
static const double END_BAND_WIDTH = 0.3;
static const double COVERAGE_OFFSET = 1.9;
static const double COVERAGE_SLOPE = 1.3;
static const double DENSEST = 0.6;
static const float COVERAGE_GAMMA = 0.65F;

/* A swatch's colour in pixels. Filled pixels carry the true colours on white too, where a
 * terminal's thin dots would not, so they are only deepened a little. */
static rgb swatch_rgb(const struct appearance *appearance, const struct swatch *swatch)
{
    return appearance->medium.background == BACKGROUND_LIGHT
               ? colour_blend(swatch->on_dark, swatch->on_light, DEEPENING)
               : swatch->on_dark;
}

/* The tone at which a band has its own colour. */
static double band_middle(const struct breaks *breaks, size_t band)
{
    const double from = band > 0 ? breaks->at[band - 1] : breaks->at[0] - END_BAND_WIDTH;
    const double to =
        band < breaks->count ? breaks->at[band] : breaks->at[band - 1] + END_BAND_WIDTH;
    return fmax(0, (from + to) / 2);
}

static rgb blended_colour(const struct appearance *appearance, double tone, map_index part)
{
    const rgb own = swatch_rgb(appearance, appearance_colour(appearance, tone, part));
    const double seasoned = appearance_seasoned(appearance, tone);
    const size_t band = appearance_band(appearance, seasoned);
    const double middle = band_middle(&appearance->breaks, band);
    const bool at_end = seasoned <= middle ? band == 0 : band == appearance->breaks.count;
    if (appearance->palette.basis == BASIS_MAPS || at_end) {
        return own;
    }
    const size_t other = seasoned <= middle ? band - 1 : band + 1;
    const double amount = (seasoned - middle) / (band_middle(&appearance->breaks, other) - middle);
    return colour_blend(own, swatch_rgb(appearance, appearance_band_colour(appearance, other)),
                        amount);
}

/* How well a dot that was hit covers the paper. The densest count for more than 1, so that a stem,
 * which has no width, still fills its pixels. */
static double dot_coverage(const struct shader *shader, int32_t column, int32_t row)
{
    const double denseness = shader_denseness(shader, column, row);
    return 1 / (1 + expf((float)(-COVERAGE_OFFSET - COVERAGE_SLOPE * denseness))) +
           (denseness > DENSEST ? denseness - DENSEST : 0);
}

rgb pixels_paper(const struct appearance *appearance)
{
    return appearance->medium.background == BACKGROUND_LIGHT ? LIGHT_PAPER : DARK_PAPER;
}

rgb pixels_ink(const struct appearance *appearance)
{
    return appearance->medium.background == BACKGROUND_LIGHT ? DARK_PAPER : LIGHT_PAPER;
}

rgb pixels_map_colour(const struct appearance *appearance, size_t map)
{
    return swatch_rgb(appearance, appearance_map_colour(appearance, map));
}

static rgb paint_behind(const struct layers *layers, const struct appearance *appearance,
                        int32_t left, int32_t top)
{
    const struct density *behind = &layers->behind;
    const int32_t oversampling = layers->oversampling;
    double hit = 0;
    double fired = 0;
    for (int32_t i = 0; i < oversampling * oversampling; i++) {
        const size_t dot = density_index(behind, left + i % oversampling, top + i / oversampling);
        hit += behind->values[dot] > 0;
        fired += behind->values[dot] > 0 && behind->parts[dot] == layers->fired;
    }
    const rgb paper = pixels_paper(appearance);
    if (hit == 0) {
        return paper;
    }
    const double coverage = sqrt(hit / (oversampling * oversampling));
    return 2 * fired > hit
               ? colour_blend(paper, pixels_map_colour(appearance, (size_t)layers->fired),
                              FAINT_FIRED * coverage)
               : colour_blend(paper, pixels_ink(appearance), FAINT * coverage);
}

/* Lays one pixel's dots of a grid over a colour. With no shader, a dot's value is its coverage. */
static rgb composite(rgb under, const struct density *density, const struct shader *shader,
                     const struct appearance *appearance, int32_t oversampling, int32_t left,
                     int32_t top)
{
    double coverage = 0;
    rgb colour = under;
    for (int32_t row = top; row < top + oversampling; row++) {
        for (int32_t column = left; column < left + oversampling; column++) {
            const size_t dot = density_index(density, column, row);
            if (density->values[dot] > 0) {
                if (coverage == 0 || (shader == NULL && density->values[dot] > coverage)) {
                    colour = blended_colour(appearance,
                                            shader != NULL ? shader_tone(shader, column, row) : 0,
                                            density->parts[dot]);
                }
                coverage +=
                    shader != NULL ? dot_coverage(shader, column, row) : density->values[dot];
            }
        }
    }
    coverage /= oversampling * oversampling;
    return coverage <= 0 || coverage >= 1
               ? colour
               : colour_blend(under, colour, powf((float)coverage, COVERAGE_GAMMA));
}

void pixels_paint_row(const struct layers *layers, const struct scene *scene, int32_t row,
                      uint8_t bytes[])
{
    const struct appearance colours = scene_colours(scene);
    struct appearance maps = colours;
    struct appearance grey = colours;
    maps.palette = *palette_find("maps");
    grey.palette = (struct palette){"", BASIS_AUTUMN, 1, {SWATCH_FAINT_BOX}};
    const struct shader *shader = scene->figure.kind != FIGURE_COPIES ? &layers->shader : NULL;
    const int32_t oversampling = layers->oversampling;
    const int32_t top = row * oversampling;
    for (int32_t left = 0; left < layers->figure.width; left += oversampling) {
        rgb colour = layers->behind.values != NULL ? paint_behind(layers, &colours, left, top)
                                                   : pixels_paper(&colours);
        colour = composite(colour, &layers->figure, shader, &colours, oversampling, left, top);
        if (scene->outlines) {
            colour = composite(colour, &layers->box, NULL, &grey, oversampling, left, top);
            colour = composite(colour, &layers->outlines, NULL, &maps, oversampling, left, top);
        }
        for (int32_t channel = 0; channel < PIXEL_BYTES; channel++) {
            *bytes++ = (uint8_t)colour_channel(colour, channel);
        }
    }
}

/* The index has the palette's colours and those between them, each at several strengths. */
void colour_index_start(struct colour_index *index, const struct scene *scene, size_t most)
{
    const struct appearance colours = scene_colours(scene);
    const struct appearance *appearance = &colours;
    const struct palette *maps = palette_find("maps");
    const struct palette *own = &appearance->palette;
    const bool has_tones = scene->figure.kind != FIGURE_COPIES && own->basis != BASIS_MAPS;
    const bool is_slide = scene_is_slide(scene);
    rgb hues[PIXELS_INDEXED_COLOURS];
    size_t count = 0;
    size_t steps = MOST_HUES_A_BAND;
    while (steps > 1 && ((own->count - 1) * steps + 1) * LEAST_STRENGTHS >= most) {
        steps--;
    }
    for (size_t i = 0; has_tones && i <= (own->count - 1) * steps; i++) {
        const struct swatch *from = &own->colours[i / steps];
        hues[count++] = colour_blend(swatch_rgb(appearance, from),
                                     swatch_rgb(appearance, from + (i % steps > 0)),
                                     (double)(i % steps) / (double)steps);
    }
    for (size_t i = 0; (!has_tones || scene->outlines || is_slide) && i <= maps->count; i++) {
        hues[count++] = swatch_rgb(appearance, i < maps->count ? &maps->colours[i] : &SWATCH_BOX);
    }
    if (is_slide) {
        hues[count++] = pixels_ink(appearance);
    }

    const size_t strengths =
        (size_t)fmax(1, fmin(MOST_STRENGTHS, floor((double)(most - 1) / (double)count)));
    index->colours[index->count++] = pixels_paper(appearance);
    for (size_t i = 0; i < count * strengths && index->count < most; i++) {
        index->colours[index->count++] =
            colour_blend(pixels_paper(appearance), hues[i / strengths],
                         (double)(i % strengths + 1) / (double)strengths);
    }
}

uint8_t colour_index_find(struct colour_index *index, const uint8_t pixel[PIXEL_BYTES])
{
    uint8_t *known = &index->nearest[(pixel[0] >> 2) << 12 | (pixel[1] >> 2) << 6 | pixel[2] >> 2];
    if (*known != 0) {
        return (uint8_t)(*known - 1);
    }
    int32_t least = INT32_MAX;
    for (size_t i = 0; i < index->count; i++) {
        int32_t miss = 0;
        for (int32_t channel = 0; channel < PIXEL_BYTES; channel++) {
            const int32_t off = colour_channel(index->colours[i], channel) - pixel[channel];
            miss += off * off;
        }
        *known = miss < least ? (uint8_t)(i + 1) : *known;
        least = MINIMUM(miss, least);
    }
    return (uint8_t)(*known - 1);
}
