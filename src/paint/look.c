#include "frond/paint/look.h"

bool look_has_own_breaks(const struct look *look)
{
    const struct breaks usual = breaks_for(&look->palette);
    bool same = usual.count == look->breaks.count;
    for (size_t i = 0; same && i < usual.count; i++) {
        same = usual.at[i] == look->breaks.at[i];
    }
    return !same;
}

void look_set_palette(struct look *look, const struct palette *palette)
{
    if (look->breaks.count == 0 || !look_has_own_breaks(look)) {
        look->breaks = breaks_for(palette);
    }
    look->palette = *palette;
}

/* Both halves keep the order of tones, so the edges and the tip always turn first. */
double look_seasoned(const struct look *look, double tone)
{
    if (look->season <= 1) {
        return tone * look->season;
    }
    return tone + (look->season - 1) * (look->breaks.at[look->breaks.count - 1] + 0.01);
}

size_t look_band(const struct look *look, double seasoned)
{
    size_t band = 0;
    while (band < look->breaks.count && seasoned > look->breaks.at[band]) {
        band++;
    }
    return band;
}

/* Bands and colours need not be as many; the first and the last always pair up. */
const struct swatch *look_band_colour(const struct look *look, size_t band)
{
    const size_t last_band = look->breaks.count;
    return &look->palette.colours[(band * (look->palette.count - 1) + last_band / 2) / last_band];
}

const struct swatch *look_colour(const struct look *look, double tone, size_t part)
{
    if (look->palette.basis == BASIS_MAPS) {
        return &look->palette.colours[part % look->palette.count];
    }
    return look_band_colour(look, look_band(look, look_seasoned(look, tone)));
}

struct pen look_pen(const struct look *look, const struct swatch *swatch)
{
    return (struct pen){swatch_ink(swatch, look->medium), 0};
}

struct pen look_faint_pen(const struct look *look, const struct swatch *swatch, double kept)
{
    const struct swatch faded = swatch_faded(swatch, kept);
    return (struct pen){swatch_ink(&faded, look->medium),
                        look->medium.depth <= DEPTH_8 ? STYLE_DIM : 0};
}

codepoint look_mark(const struct look *look, enum mark mark)
{
    return glyphs_mark(glyphs_at(look->glyphs), mark);
}

struct mark_text look_mark_text(const struct look *look, enum mark mark)
{
    struct mark_text result;
    text_encode(look_mark(look, mark), result.text);
    return result;
}
