#include "frond/paint/palette.h"

#include "frond/base/memory.h"
#include "frond/base/number.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { AUTUMN_COLOURS = 8, ITEM_SIZE = 64 };

/* The autumn colours on dark are R's own, and these are R's names for them. */
static const char *const r_names[AUTUMN_COLOURS] = {"forestgreen", "yellowgreen",    "yellow3",
                                                    "gold2",       "darkgoldenrod2", "darkorange3",
                                                    "darkorange4", "brown4"};

/* Plain names, with the values that CSS gives them. */
static const struct {
    const char *name;
    rgb colour;
} plain_names[] = {
    {"red", 0xff0000},    {"orange", 0xffa500},  {"yellow", 0xffff00}, {"gold", 0xffd700},
    {"green", 0x008000},  {"lime", 0x00ff00},    {"olive", 0x808000},  {"teal", 0x008080},
    {"cyan", 0x00ffff},   {"blue", 0x0000ff},    {"navy", 0x000080},   {"purple", 0x800080},
    {"violet", 0xee82ee}, {"magenta", 0xff00ff}, {"pink", 0xffc0cb},   {"brown", 0xa52a2a},
    {"maroon", 0x800000}, {"white", 0xffffff},   {"silver", 0xc0c0c0}, {"grey", 0x808080},
    {"gray", 0x808080},   {"black", 0x000000}};

static const struct breaks published_breaks = {7, {0.5, 0.8, 1.1, 1.5, 1.9, 2.1, 2.3}};

/* The maps' colours follow Okabe and Ito, and "dusk" runs from blue to gold: both stay distinct
 * with red-green colour blindness. */
// clang-format off
static const struct palette palettes[] = {
    {"autumn", BASIS_AUTUMN, AUTUMN_COLOURS, {
        {0x228b22, 0x005f00, GREEN, GREEN},   {0x9acd32, 0x008700, GREEN, GREEN},
        {0xcdcd00, 0x5f8700, GREEN, GREEN},   {0xeec900, 0xaf8700, YELLOW, GREEN},
        {0xeead0e, 0xd75f00, YELLOW, RED},    {0xcd6600, 0xaf5f00, RED, RED},
        {0x8b4500, 0x8b4500, RED, RED},       {0x8b2323, 0x8b2323, RED, MAGENTA}}},
    {"summer", BASIS_AUTUMN, 1, {{0x228b22, 0x228b22, GREEN, GREEN}}},
    {"maps", BASIS_MAPS, 7, {
        {0xf0e442, 0x303030, YELLOW, BLACK},  {0x00af87, 0x00875f, GREEN, GREEN},
        {0x5fafff, 0x005fd7, CYAN, BLUE},     {0xff5f00, 0xd75f00, RED, RED},
        {0xd7afd7, 0x870087, MAGENTA, MAGENTA}, {0xffffd7, 0x5f0000, WHITE, CYAN},
        {0x5f5fff, 0x8787d7, BLUE, BLACK}}},
    {"density", BASIS_DENSITY, 8, {
        {0x5f5faf, 0x8787af, BLUE, CYAN},     {0x875faf, 0x875faf, BLUE, CYAN},
        {0xaf5faf, 0xaf5faf, MAGENTA, BLUE},  {0xd75f87, 0xd75f5f, MAGENTA, BLUE},
        {0xff875f, 0xd70000, RED, MAGENTA},   {0xffaf5f, 0xaf0000, YELLOW, RED},
        {0xffd75f, 0x870000, YELLOW, RED},    {0xffffaf, 0x5f0000, WHITE, BLACK}}},
    {"dusk", BASIS_AUTUMN, 8, {
        {0x005fd7, 0x00005f, BLUE, BLUE},     {0x0087ff, 0x0000d7, BLUE, BLUE},
        {0x5fafff, 0x005fd7, CYAN, BLUE},     {0xafd7ff, 0x5f87d7, CYAN, CYAN},
        {0xffffaf, 0x8a8a8a, WHITE, CYAN},    {0xffd75f, 0xaf8700, YELLOW, RED},
        {0xd7af00, 0x875f00, YELLOW, RED},    {0xaf5f00, 0x5f0000, RED, BLACK}}},
    {"spring", BASIS_AUTUMN, 8, {
        {0x108a18, 0x0c5a18, GREEN, GREEN},   {0x20a020, 0x10641a, GREEN, GREEN},
        {0x38a820, 0x14701c, GREEN, GREEN},   {0x50b428, 0x1c8020, GREEN, GREEN},
        {0x62cc2c, 0x2c8c20, GREEN, GREEN},   {0x84d840, 0x488c20, GREEN, GREEN},
        {0xa4e050, 0x589020, YELLOW, GREEN},  {0xc8f060, 0x689420, YELLOW, GREEN}}},
    {"painted", BASIS_MIDRIB, 8, {
        {0xaf2858, 0x780a32, RED, RED},       {0xaf5f87, 0x8c4664, MAGENTA, MAGENTA},
        {0xbfa6b8, 0x87708a, WHITE, BLACK},   {0xcdd2d0, 0x808a8a, WHITE, BLACK},
        {0xb4cdb4, 0x6c8a78, WHITE, GREEN},   {0x8cb48c, 0x5f875f, GREEN, GREEN},
        {0x69a569, 0x3c7c3c, GREEN, GREEN},   {0x558c50, 0x246424, GREEN, GREEN}}},
};
// clang-format on

size_t palette_count(void)
{
    return COUNT_OF(palettes);
}

const struct palette *palette_at(size_t index)
{
    return &palettes[index];
}

const struct palette *palette_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(palettes); i++) {
        if (strcasecmp(name, palettes[i].name) == 0) {
            return &palettes[i];
        }
    }
    return NULL;
}

/* Copies a list's next item, without the spaces around it. The cursor becomes NULL at the end. */
static void take_item(const char **cursor, char item[ITEM_SIZE])
{
    const char *start = *cursor + strspn(*cursor, " ");
    size_t length = strcspn(start, ",");
    *cursor = start[length] == ',' ? start + length + 1 : NULL;
    while (length > 0 && start[length - 1] == ' ') {
        length--;
    }
    snprintf(item, ITEM_SIZE, "%.*s", (int)length, start);
}

static bool parse_colour(const char *text, struct swatch *swatch)
{
    for (size_t i = 0; i < AUTUMN_COLOURS; i++) {
        if (strcasecmp(text, r_names[i]) == 0) {
            *swatch = palettes[0].colours[i];
            return true;
        }
    }
    for (size_t i = 0; i < COUNT_OF(plain_names); i++) {
        if (strcasecmp(text, plain_names[i].name) == 0) {
            *swatch = swatch_of(plain_names[i].colour);
            return true;
        }
    }
    const char *digits = text[0] == '#' ? text + 1 : text;
    const size_t length = strspn(digits, "0123456789abcdefABCDEF");
    if (digits[length] != '\0' || (length != 6 && length != 3)) {
        return false;
    }
    const rgb value = (rgb)strtoul(digits, NULL, 16);
    const rgb doubled = ((value & 0xf00) << 8 | (value & 0xf0) << 4 | (value & 0xf)) * 0x11;
    *swatch = swatch_of(length == 6 ? value : doubled);
    return true;
}

static bool refuse_colour(const char *item, struct error *error)
{
    error_set(error, "'%s' is not a colour such as red, #228b22 or gold2, nor one of %s", item,
              palettes[0].name);
    for (size_t i = 1; i < COUNT_OF(palettes); i++) {
        error_set(error, "%s, %s", error->message, palettes[i].name);
    }
    return false;
}

bool palette_parse(const char *text, struct palette *palette, struct error *error)
{
    const struct palette *named = palette_find(text);
    if (named != NULL) {
        *palette = *named;
        return true;
    }
    *palette = (struct palette){.name = text, .basis = BASIS_AUTUMN};
    while (text != NULL) {
        char item[ITEM_SIZE];
        take_item(&text, item);
        if (palette->count == PALETTE_MAX_COLOURS) {
            return FAIL(error, "the limit is %d colours", PALETTE_MAX_COLOURS);
        }
        if (!parse_colour(item, &palette->colours[palette->count++])) {
            return refuse_colour(item, error);
        }
    }
    return true;
}

struct breaks breaks_for(const struct palette *palette)
{
    if (palette->basis == BASIS_MAPS || palette->count == 1 || palette->count == AUTUMN_COLOURS) {
        return published_breaks;
    }
    /* The published bands, with an end put on the first and the last. */
    double edges[AUTUMN_COLOURS + 1] = {[0] = 0.1, [AUTUMN_COLOURS] = 2.7};
    memcpy(&edges[1], published_breaks.at, published_breaks.count * sizeof edges[0]);
    struct breaks breaks = {.count = palette->count - 1};
    for (size_t i = 0; i < breaks.count; i++) {
        const double place = (double)((i + 1) * AUTUMN_COLOURS) / (double)palette->count;
        const size_t band = (size_t)place;
        const double edge = edges[band] + (place - (double)band) * (edges[band + 1] - edges[band]);
        breaks.at[i] = (int32_t)(edge * 100 + 0.5) / 100.0;
    }
    return breaks;
}

bool breaks_parse(const char *text, struct breaks *breaks, struct error *error)
{
    if (!number_parse_list(text, ", ", breaks->at, COUNT_OF(breaks->at), &breaks->count, error)) {
        return false;
    }
    bool rising =
        breaks->count > 0 && breaks->at[0] >= 0 && breaks->at[breaks->count - 1] <= BREAKS_HIGHEST;
    for (size_t i = 1; i < breaks->count; i++) {
        rising = rising && breaks->at[i] > breaks->at[i - 1];
    }
    return rising ||
           FAIL(error, "give rising numbers from 0 to %d, such as 0.5,1,1.5", BREAKS_HIGHEST);
}
