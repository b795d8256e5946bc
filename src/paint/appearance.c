#include "frond/paint/appearance.h"

bool appearance_has_custom_breaks(const struct appearance *appearance)
{
    const struct breaks usual = breaks_for(&appearance->palette);
    bool same = usual.count == appearance->breaks.count;
    for (size_t i = 0; same && i < usual.count; i++) {
        same = usual.at[i] == appearance->breaks.at[i];
    }
    return !same;
}

void appearance_set_palette(struct appearance *appearance, const struct palette *palette)
{
    if (appearance->breaks.count == 0 || !appearance_has_custom_breaks(appearance)) {
        appearance->breaks = breaks_for(palette);
    }
    appearance->palette = *palette;
}

/* The season scales tones up to 1, and shifts them beyond. Both keep the order of tones, so the
 * edges and the tip always turn first. */
double appearance_seasoned(const struct appearance *appearance, double tone)
{
    if (appearance->season <= 1) {
        return tone * appearance->season;
    }
    return tone +
           (appearance->season - 1) * (appearance->breaks.at[appearance->breaks.count - 1] + 0.01);
}

size_t appearance_band(const struct appearance *appearance, double seasoned)
{
    size_t band = 0;
    while (band < appearance->breaks.count && seasoned > appearance->breaks.at[band]) {
        band++;
    }
    return band;
}

/* Bands and colours need not be as many; the first and the last always pair up. */
const struct swatch *appearance_band_colour(const struct appearance *appearance, size_t band)
{
    const size_t last_band = appearance->breaks.count;
    return &appearance->palette
                .colours[(band * (appearance->palette.count - 1) + last_band / 2) / last_band];
}

const struct swatch *appearance_map_colour(const struct appearance *appearance, size_t map)
{
    const struct palette *maps = palette_find("maps");
    const size_t own = appearance->map_colours[map];
    return &maps->colours[(own > 0 ? own - 1 : map) % maps->count];
}

const struct swatch *appearance_colour(const struct appearance *appearance, double tone,
                                       size_t part)
{
    if (appearance->palette.basis == BASIS_MAPS) {
        return appearance_map_colour(appearance, part);
    }
    return appearance_band_colour(
        appearance, appearance_band(appearance, appearance_seasoned(appearance, tone)));
}

struct pen appearance_pen(const struct appearance *appearance, const struct swatch *swatch)
{
    return (struct pen){swatch_ink(swatch, appearance->medium), 0};
}

struct pen appearance_map_pen(const struct appearance *appearance, size_t map)
{
    return appearance_pen(appearance, appearance_map_colour(appearance, map));
}

struct pen appearance_faint_pen(const struct appearance *appearance, const struct swatch *swatch,
                                double kept)
{
    const struct swatch faded = swatch_faded(swatch, kept);
    return (struct pen){swatch_ink(&faded, appearance->medium),
                        appearance->medium.depth <= DEPTH_8 ? STYLE_DIM : 0};
}

bool appearance_can_show(const struct appearance *appearance, codepoint character)
{
    return character <= '~' ||
           (appearance->glyphs != GLYPHS_ASCII &&
            (!appearance->medium.ascii_text || text_character_width(character) == 2));
}

codepoint appearance_symbol(const struct appearance *appearance, enum symbol symbol)
{
    return glyphs_symbol(
        glyphs_at(appearance->medium.ascii_text ? GLYPHS_ASCII : appearance->glyphs), symbol);
}

struct symbol_text appearance_symbol_text(const struct appearance *appearance, enum symbol symbol)
{
    struct symbol_text result;
    text_encode(appearance_symbol(appearance, symbol), result.text);
    return result;
}
