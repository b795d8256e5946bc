/* A glyph is a list of points, each written as two digits: x, then y upward. The baseline is at 2,
 * small letters reach 7 and digits 9. Points are joined in order, and '|' lifts the pen. A point
 * after '~' only pulls the line toward it, as the control point of a quadratic Bezier curve;
 * between two such, the line passes halfway. */
#include "frond/paint/font.h"

#include "frond/base/ascii.h"
#include "frond/base/memory.h"

#include <math.h>

enum { BASELINE = 2, DIGIT_HEIGHT = 7, CURVE_PIECES = 6 };

/* The gap between glyphs and the pen's radius, in the glyphs' own units. */
static const double GAP = 1.9;
static const double PEN_RADIUS = 0.48;

// clang-format off
static const char *const glyphs[128] = {
    ['0'] = "29~49 46 45~42 22~02 05 06~09 29",
    ['1'] = "07 29 22|02 42",
    ['2'] = "07~09 29~49 47~46 24 02 42",
    ['3'] = "08~19 29~49~46 26 16|26~46~42 22~12 03",
    ['4'] = "32 39 04 44",
    ['5'] = "49 09 06~17 27~47~42 22~12 03",
    ['6'] = "39~09 05~02 22~42~46 26~16 05",
    ['7'] = "09 49 12",
    ['8'] = "26~46~49 29~09~06 26~46~42 22~02~06 26",
    ['9'] = "12~42 46~49 29~09~05 25~35 46",
    ['a'] = "27~47~42 22~02~07 27|47 42",
    ['b'] = "27~47~42 22~02~07 27|09 02",
    ['c'] = "46~37 27~07~02 22~32 43",
    ['d'] = "27~47~42 22~02~07 27|49 42",
    ['e'] = "05 45~47 27~07~02 22~32 43",
    ['f'] = "39~19 17 12|06 36",
    ['g'] = "27~47~42 22~02~07 27|47 42~40 20 10",
    ['h'] = "09 02|05~07 27~47 45 42",
    ['i'] = "06 02|09 09",
    ['j'] = "26 22~20 00|29 29",
    ['k'] = "09 02|37 04|15 42",
    ['l'] = "09 02",
    ['m'] = "07 02|05~07~37 35 32|35~37~67 65 62",
    ['n'] = "07 02|05~07 27~47 45 42",
    ['o'] = "27~47~42 22~02~07 27",
    ['p'] = "27~47~42 22~02~07 27|07 00",
    ['q'] = "27~47~42 22~02~07 27|47 40",
    ['r'] = "07 02|04~07 37",
    ['s'] = "46~37 27~07~05~44~42 22~12 03",
    ['t'] = "19 14~12 32|07 37",
    ['u'] = "07 04~02 22~42 44|47 42",
    ['v'] = "07 22 47",
    ['w'] = "07 12 36 52 67",
    ['x'] = "07 42|02 47",
    ['y'] = "07 22|47 10 00",
    ['z'] = "07 47 02 42",
    ['R'] = "02 09 29~49~45 25 05|25 42",
    ['S'] = "48~39 29~09~06~45~42 22~12 03",
    [':'] = "06 06|02 02",
    [','] = "12 00",
    ['.'] = "02 02",
    ['('] = "29~07~03 21",
    [')'] = "09~27~23 01",
};
// clang-format on

static const char *glyph_of(char character)
{
    const size_t index = (uint8_t)character;
    return index < COUNT_OF(glyphs) && glyphs[index] != NULL ? glyphs[index] : "";
}

/* Reads the next point of a glyph, and moves past it. */
static struct point next_point(const char **glyph)
{
    while (!ascii_is_digit(**glyph)) {
        ++*glyph;
    }
    *glyph += 2;
    return (struct point){(*glyph)[-2] - '0', (*glyph)[-1] - '0'};
}

/* The distance from this glyph's start to the next one's. */
static double advance_of(const char *glyph)
{
    double width = *glyph == '\0' ? 1 : 0;
    while (*glyph != '\0') {
        width = fmax(width, next_point(&glyph).x);
    }
    return width + GAP;
}

double font_width(const char *text, double size)
{
    double width = -GAP;
    for (; *text != '\0'; text++) {
        width += advance_of(glyph_of(*text));
    }
    return width * size / DIGIT_HEIGHT;
}

static void add_curve(struct strokes *strokes, struct point from, struct point control,
                      struct point to, struct brush brush)
{
    struct point last = from;
    for (int32_t piece = 1; piece <= CURVE_PIECES; piece++) {
        const double t = (double)piece / CURVE_PIECES;
        const struct point next =
            point_between(point_between(from, control, t), point_between(control, to, t), t);
        strokes_add(strokes, last, next, brush);
        last = next;
    }
}

static void add_glyph(struct strokes *strokes, const char *glyph, const struct affine *place,
                      struct brush brush)
{
    struct point pen = {0};
    for (const char *rest = glyph; *rest != '\0';) {
        const bool lifts = rest == glyph || *rest == '|';
        const bool pulls = *rest == '~';
        const struct point point = affine_apply(place, next_point(&rest));
        struct point end = point;
        if (pulls) {
            const char *ahead = rest;
            const struct point next = affine_apply(place, next_point(&ahead));
            end = *rest == '~' ? point_between(point, next, 0.5) : next;
            add_curve(strokes, pen, point, end, brush);
        } else if (!lifts) {
            strokes_add(strokes, pen, end, brush);
        }
        pen = end;
    }
}

void font_write(struct strokes *strokes, const char *text, struct point middle, double size,
                rgb colour)
{
    const double unit = size / DIGIT_HEIGHT;
    struct affine place = {unit,
                           0,
                           0,
                           -unit,
                           middle.x - font_width(text, size) / 2,
                           middle.y + size / 2 + BASELINE * unit};
    for (; *text != '\0'; text++) {
        add_glyph(strokes, glyph_of(*text), &place, (struct brush){PEN_RADIUS * unit, colour});
        place.e += advance_of(glyph_of(*text)) * unit;
    }
}
