/* The command line, parsed and checked. Strings point into argv. */
#ifndef FROND_CLI_OPTIONS_H
#define FROND_CLI_OPTIONS_H

#include "frond/export/graphics.h"
#include "frond/formats/format.h"
#include "frond/formats/resolve/resolve.h"

enum { EXIT_USAGE = 2 };

enum { MOST_OPTIONS = 60 }; /* Each needs a bit of `given`. */

/* Options that need only be noted as given. */
enum flag {
    FLAG_NONE = 0,
    FLAG_PRINT = 1 << 0,
    FLAG_OUTPUT = 1 << 1,
    FLAG_INFO = 1 << 2,
    FLAG_POINTS = 1 << 3,
    FLAG_LIST = 1 << 4,
    FLAG_HELP = 1 << 5,
    FLAG_VERSION = 1 << 6,
    FLAG_STEP = 1 << 7,
    FLAG_EDIT = 1 << 8,
    FLAG_RESUME = 1 << 9,
    FLAG_NO_MOUSE = 1 << 10,
    FLAG_NEW = 1 << 11,
    FLAG_COPIES = 1 << 12,
    FLAG_OUTLINES = 1 << 13,
    FLAG_AT = 1 << 14,
    FLAG_PIXELS = 1 << 15,
    FLAG_MARKS = 1 << 16,
    FLAG_HIDE = 1 << 17,
    FLAG_FIRE = 1 << 18,
    FLAG_LIVE = 1 << 19,
    FLAG_MORPH = 1 << 20,
    FLAG_TIME = 1 << 21,
    FLAG_VARY = 1 << 22,
    FLAG_WITH = 1 << 23,
    FLAG_SEASON = 1 << 24,
    FLAG_FORMAT = 1 << 25,
    FLAG_GUEST = 1 << 26,
    FLAG_MOVING = FLAG_LIVE | FLAG_MORPH,
    FLAG_ONE_SHOT =
        FLAG_PRINT | FLAG_PIXELS | FLAG_OUTPUT | FLAG_FORMAT | FLAG_INFO | FLAG_POINTS | FLAG_LIST,
};

enum colour_wish { COLOUR_AUTO, COLOUR_ALWAYS, COLOUR_NEVER, COLOUR_8, COLOUR_256, COLOUR_TRUE };

struct options {
    uint32_t flags; /* enum flag, or-ed together. */
    const char *table, *entry, *morph;
    const char **outputs;
    size_t output_count;
    const struct format *format; /* For --format. */
    struct column_choice columns;
    const char **with;
    size_t with_count;

    int32_t width, height; /* 0 if not given. */
    double cell_aspect;    /* 0 if not given. */
    uint64_t points, seed, step, rounds;
    struct point start;
    struct forced_step *forced;
    size_t forced_count;
    bool random_seed;
    uint32_t threads, types;
    double mutation, time;

    struct view view; /* The view, as yet without a subject. */

    struct palette palette; /* No colours if not given. */
    struct breaks breaks;   /* None if not given. */
    double season;
    bool all_dots;
    enum glyph_choice glyphs; /* GLYPHS_COUNT for auto. */
    enum colour_wish colour;
    enum background background;
    enum protocol protocol; /* PROTOCOL_NONE for auto. */

    uint64_t bandwidth;
    uint64_t given; /* A bit for each row of the table of options. */
};

/* Parses and checks the arguments. Every failure is one of usage. Free the options whatever the
 * result. */
bool options_parse(struct options *options, int32_t count, char *arguments[], struct error *error);

/* Takes the options of a view, as a PNG carries them, unless the user gave the same. It cuts the
 * text into words, which must outlive the options. What is no such option, or is wrong, is passed
 * over. */
void options_take_view(struct options *options, char *text);

/* A command makes one thing for each -o, or else one on standard output. This says what each is. */
size_t options_product_count(const struct options *options);
enum content options_content(const struct options *options, size_t product);

void options_free(struct options *options);

void options_write_help(FILE *out);

/* One table of these feeds the parser and --help, and a test holds the man page to it. */
struct option_row {
    char letter; /* Its short form, or 0. */
    const char *name;
    const char *value; /* What --help calls it; NULL if it takes none. */
    const char *help;
    /* The message says what is wrong with the value; the caller adds the option's name. */
    bool (*take)(struct options *options, const char *value, struct error *error);
    enum flag flag;
    const char *heading; /* The heading of the part of --help that starts here, or NULL. */
};

size_t option_count(void);
const struct option_row *option_at(size_t index);

#endif
