#include "frond/paint/glyphs.h"

enum {
    TOP = 0x0f,
    BOTTOM = 0xf0,
    MIDDLE = 0x3c,
    LEFT = 0x55,
    RIGHT = 0xaa,
    ALL = 0xff,
};

static int32_t lit_in(dot_mask dots, uint32_t region)
{
    return __builtin_popcount(dots & region);
}

static bool only_in(dot_mask dots, uint32_t region)
{
    return (dots & ~region) == 0;
}

/* Braille numbers its dots down the left column, down the right, and then the bottom pair. */
static codepoint braille_stroke(dot_mask dots)
{
    static const uint8_t bits[] = {0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80};
    codepoint glyph = 0x2800;
    for (size_t i = 0; i < sizeof bits; i++) {
        glyph |= dots & (1U << i) ? bits[i] : 0;
    }
    return glyph;
}

static codepoint braille_fill(dot_mask dots, double shade)
{
    (void)shade;
    return braille_stroke(dots);
}

/* How full the cell looks, from its dots and its shade: from 0 up to `levels` - 1. */
static size_t level_of(dot_mask dots, double shade, size_t levels)
{
    const double fullness = lit_in(dots, ALL) / 8.0 * (0.45 + 0.549 * shade);
    return (size_t)(fullness * (double)levels);
}

/* Blocks keep to code page 437, which console fonts have. */
static codepoint blocks_stroke(dot_mask dots)
{
    if (only_in(dots, LEFT) || only_in(dots, RIGHT)) {
        return lit_in(dots, ALL) >= 3 ? U'│' : U'·';
    }
    return only_in(dots, MIDDLE) ? U'─' : U'·';
}

static codepoint blocks_fill(dot_mask dots, double shade)
{
    static const codepoint shades[] = {U'░', U'░', U'▒', U'▒', U'▓', U'▓', U'█', U'█'};
    const int32_t top = lit_in(dots, TOP);
    const int32_t bottom = lit_in(dots, BOTTOM);
    if (top + bottom == 1) {
        return U'·';
    }
    if (top + bottom >= 3 && (only_in(dots, LEFT) || only_in(dots, RIGHT))) {
        return only_in(dots, LEFT) ? U'▌' : U'▐';
    }
    if (top + bottom >= 3 && (top == 0 || bottom == 0)) {
        return top > 0 ? U'▀' : U'▄';
    }
    return shades[level_of(dots, shade, 8)];
}

/* True if the top or the bottom half is all lit. Any other solid cell has only a stem in it. */
static bool has_full_half(dot_mask dots)
{
    return (dots & TOP) == TOP || (dots & BOTTOM) == BOTTOM;
}

static codepoint blocks_solid(dot_mask dots)
{
    if (!has_full_half(dots)) {
        return lit_in(dots, LEFT) >= lit_in(dots, RIGHT) ? U'▌' : U'▐';
    }
    return only_in(dots, TOP) ? U'▀' : only_in(dots, BOTTOM) ? U'▄' : U'█';
}

static codepoint ascii_stroke(dot_mask dots)
{
    if (only_in(dots, MIDDLE) && !only_in(dots, LEFT) && !only_in(dots, RIGHT)) {
        return '-';
    }
    if (only_in(dots, TOP) || only_in(dots, BOTTOM)) {
        return only_in(dots, TOP) ? '\'' : '.';
    }
    const int32_t rising = lit_in(dots, (TOP & RIGHT) | (BOTTOM & LEFT));
    const int32_t falling = lit_in(dots, ALL) - rising;
    if (only_in(dots, LEFT) || only_in(dots, RIGHT) || rising == falling) {
        return lit_in(dots, ALL) >= 3 ? '|' : ':';
    }
    return rising > falling ? '/' : '\\';
}

static codepoint ascii_fill(dot_mask dots, double shade)
{
    static const char shades[] = "::;+**#%@@";
    const int32_t lit = lit_in(dots, ALL);
    if (lit <= 2 || only_in(dots, LEFT) || only_in(dots, RIGHT)) {
        return ascii_stroke(dots);
    }
    if (only_in(dots, TOP) || only_in(dots, BOTTOM)) {
        return only_in(dots, TOP) ? '"' : ',';
    }
    return (codepoint)shades[level_of(dots, shade, sizeof shades - 1)];
}

static codepoint ascii_solid(dot_mask dots)
{
    if (!has_full_half(dots)) {
        return ascii_stroke(dots);
    }
    return only_in(dots, TOP) ? '"' : only_in(dots, BOTTOM) ? '_' : '#';
}

static const struct glyph_set glyph_sets[GLYPHS_COUNT] = {
    [GLYPHS_BRAILLE] = {"braille", 1, braille_fill, braille_stroke, braille_stroke,
                        "─│█▄▲●○·×◆…→↗↑↖←↙↓↘"},
    [GLYPHS_BLOCKS] = {"blocks", 2, blocks_fill, blocks_solid, blocks_stroke,
                       "─│█▄▲■o·*♦~→/↑\\←/↓\\"},
    [GLYPHS_ASCII] = {"ascii", 2, ascii_fill, ascii_solid, ascii_stroke, "-|#.^@o-*X~>/^\\</v\\"},
};

const struct glyph_set *glyphs_at(enum glyph_choice choice)
{
    return &glyph_sets[choice];
}

codepoint glyphs_symbol(const struct glyph_set *glyphs, enum symbol symbol)
{
    const char *cursor = glyphs->symbols;
    for (size_t i = 0; i < symbol; i++) {
        text_next(&cursor);
    }
    return text_next(&cursor);
}
