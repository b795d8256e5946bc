/* The table of options, and how each one's value is read. options.c parses by it. */
#include "frond/cli/options.h"

#include "frond/base/memory.h"
#include "frond/base/number.h"
#include "frond/export/export.h"
#include "frond/formats/collection.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>
#include <unistd.h>

static bool take_between(const char *text, double least, double most, double *value,
                         struct error *error)
{
    if (!number_parse(text, value, error)) {
        return false;
    }
    if (*value > most) {
        return FAIL(error, "%.40s is past the limit of %s", text, number_fitted(most, 7).text);
    }
    return *value >= least ||
           FAIL(error, "%.40s is below the limit of %s", text, number_fitted(least, 7).text);
}

static bool take_count(const char *text, uint64_t least, uint64_t most, uint64_t *count,
                       struct error *error)
{
    return number_parse_count(text, most, count, error) &&
           (*count >= least || FAIL(error, "it must be at least %s", number_grouped(least).text));
}

/* `words` ends in NULL. */
static bool take_word(const char *text, const char *const words[], uint32_t *index,
                      struct error *error)
{
    error_set(error, "'%.40s' is not one of", text);
    for (*index = 0; words[*index] != NULL; ++*index) {
        if (strcasecmp(text, words[*index]) == 0) {
            return true;
        }
        error_set(error, "%s%s %s", error->message, *index > 0 ? "," : "", words[*index]);
    }
    return false;
}

static bool take_format(struct options *options, const char *value, struct error *error)
{
    char extension[64];
    snprintf(extension, sizeof extension, ".%s", value);
    options->format = format_of_path(extension);
    return (format_is_table_path(extension) && strchr(value, '.') == NULL) ||
           FAIL(error, "'%.40s' is not one of ifs, csv, json", value);
}

static bool take_entry(struct options *options, const char *value, struct error *error)
{
    options->entry = value;
    return value[0] != '\0' || FAIL(error, "the name is empty");
}

static bool take_columns(struct options *options, const char *value, struct error *error)
{
    options->columns.order = value;
    return collection_check_columns(value, error);
}

static bool take_ignore_header(struct options *options, const char *value, struct error *error)
{
    (void)value, (void)error;
    options->columns.ignores_header = true;
    return true;
}

static bool take_output(struct options *options, const char *value, struct error *error)
{
    options->outputs[options->output_count++] = value;
    return format_of_path(value) != NULL ||
           FAIL(error, "'%s' must end in %s", value, format_choices().text);
}

/* The limit depends on the format, which may be named later. */
static bool take_size(struct options *options, const char *value, struct error *error)
{
    return export_parse_size(value, &options->width, &options->height, error);
}

static bool take_iterations(struct options *options, const char *value, struct error *error)
{
    return take_count(value, 1, RENDER_MAX_POINTS, &options->points, error);
}

static uint64_t fresh_seed(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    const random_stream stream = random_at((uint64_t)now.tv_sec, (uint64_t)getpid());
    return random_below(stream, (uint64_t)now.tv_nsec, 1000000000);
}

static bool take_seed(struct options *options, const char *value, struct error *error)
{
    options->random_seed = strcasecmp(value, "random") == 0;
    errno = 0;
    options->seed = options->random_seed ? fresh_seed() : strtoull(value, NULL, 10);
    const bool whole = value[0] != '\0' && value[strspn(value, "0123456789")] == '\0' && errno == 0;
    return options->random_seed || whole ||
           FAIL(error, "'%.40s' is neither 'random' nor a whole number below 2^64", value);
}

static bool take_center(struct options *options, const char *value, struct error *error)
{
    options->view.aimed = true;
    return view_parse_place(value, &options->view.center, error);
}

static bool take_start(struct options *options, const char *value, struct error *error)
{
    return view_parse_place(value, &options->start, error);
}

static bool take_at(struct options *options, const char *value, struct error *error)
{
    return take_count(value, 0, RENDER_MAX_POINTS, &options->step, error);
}

/* Such as 4:3,5:2. The table is not known yet, so a map may be one that it lacks. */
static bool take_fire(struct options *options, const char *value, struct error *error)
{
    size_t capacity = 0;
    options->forced_count = 0;
    for (const char *rest = value;; rest++) {
        char step_text[24];
        char map_text[8];
        int length = 0;
        uint64_t step = 0;
        uint64_t map = 0;
        if (sscanf(rest, "%23[0-9]:%7[0-9]%n", step_text, map_text, &length) != 2 ||
            (rest[length] != ',' && rest[length] != '\0')) {
            return FAIL(error, "'%.40s' is not steps and their maps, such as 4:3,5:2", value);
        }
        const uint64_t last =
            options->forced_count > 0 ? options->forced[options->forced_count - 1].step : 0;
        if (!take_count(step_text, last + 1, RENDER_MAX_POINTS, &step, error) ||
            !take_count(map_text, 1, TABLE_MAX_MAPS, &map, error)) {
            return FAIL(error, "%.*s: %s", length, rest, error->message);
        }
        options->forced = memory_reserve(options->forced, &capacity, options->forced_count + 1,
                                         sizeof *options->forced);
        options->forced[options->forced_count++] = (struct forced_step){step, (map_index)(map - 1)};
        rest += length;
        if (*rest == '\0') {
            return true;
        }
    }
}

static bool take_copies(struct options *options, const char *value, struct error *error)
{
    return take_count(value, 0, COPIES_MAX_ROUNDS, &options->rounds, error);
}

static bool take_zoom(struct options *options, const char *value, struct error *error)
{
    if (number_is_grouped(value)) {
        return FAIL(error, "'%.40s' could be thousands or decimals; write 1000, or 1.5", value);
    }
    return take_between(value, VIEW_MIN_ZOOM, VIEW_MAX_ZOOM, &options->view.zoom, error);
}

static bool take_rotate(struct options *options, const char *value, struct error *error)
{
    return number_parse(value, &options->view.degrees, error);
}

static bool take_stretch(struct options *options, const char *value, struct error *error)
{
    options->view.stretch = VIEW_AUTO_STRETCH;
    return strcasecmp(value, "auto") == 0 ||
           take_between(value, 0.01, 100, &options->view.stretch, error);
}

static bool take_palette(struct options *options, const char *value, struct error *error)
{
    return palette_parse(value, &options->palette, error);
}

static bool take_breaks(struct options *options, const char *value, struct error *error)
{
    return breaks_parse(value, &options->breaks, error);
}

static bool take_season(struct options *options, const char *value, struct error *error)
{
    return take_between(value, 0, APPEARANCE_LAST_SEASON, &options->season, error);
}

static bool take_glyphs(struct options *options, const char *value, struct error *error)
{
    const char *words[GLYPHS_COUNT + 2] = {[GLYPHS_COUNT] = "auto"};
    for (enum glyph_choice choice = 0; choice < GLYPHS_COUNT; choice++) {
        words[choice] = glyphs_at(choice)->name;
    }
    uint32_t index = 0;
    const bool known = take_word(value, words, &index, error);
    options->glyphs = (enum glyph_choice)index;
    return known;
}

static bool take_dots(struct options *options, const char *value, struct error *error)
{
    static const char *const words[] = {"auto", "all", NULL};
    uint32_t index = 0;
    const bool known = take_word(value, words, &index, error);
    options->all_dots = index == 1;
    return known;
}

static bool take_colour(struct options *options, const char *value, struct error *error)
{
    static const char *const words[] = {[COLOUR_AUTO] = "auto",
                                        [COLOUR_ALWAYS] = "always",
                                        [COLOUR_NEVER] = "never",
                                        [COLOUR_8] = "8",
                                        [COLOUR_256] = "256",
                                        [COLOUR_TRUE] = "truecolor",
                                        NULL};
    uint32_t index = 0;
    const bool known = take_word(value, words, &index, error);
    options->colour = (enum colour_wish)index;
    return known;
}

static bool take_background(struct options *options, const char *value, struct error *error)
{
    static const char *const words[] = {[BACKGROUND_UNKNOWN] = "auto",
                                        [BACKGROUND_DARK] = "dark",
                                        [BACKGROUND_LIGHT] = "light",
                                        NULL};
    uint32_t index = 0;
    const bool known = take_word(value, words, &index, error);
    options->background = (enum background)index;
    return known;
}

static bool take_pixels(struct options *options, const char *value, struct error *error)
{
    static const char *const words[] = {[PROTOCOL_NONE] = "auto",
                                        [PROTOCOL_SIXEL] = "sixel",
                                        [PROTOCOL_KITTY] = "kitty",
                                        [PROTOCOL_ITERM] = "iterm",
                                        NULL};
    uint32_t index = 0;
    const bool known = take_word(value, words, &index, error);
    options->protocol = (enum protocol)index;
    return known;
}

static bool take_cell_aspect(struct options *options, const char *value, struct error *error)
{
    return take_between(value, 0.1, 10, &options->cell_aspect, error);
}

static bool take_mutate(struct options *options, const char *value, struct error *error)
{
    return take_between(value, 0, 1, &options->mutation, error);
}

static bool take_vary(struct options *options, const char *value, struct error *error)
{
    uint64_t types = 0;
    const bool taken = take_count(value, 1, FRACTAL_MAX_TYPES, &types, error);
    options->types = (uint32_t)types;
    return taken;
}

static bool take_with(struct options *options, const char *value, struct error *error)
{
    options->with[options->with_count++] = value;
    return value[0] != '\0' || FAIL(error, "the name is empty");
}

static bool take_morph(struct options *options, const char *value, struct error *error)
{
    if (options->morph != NULL) {
        return FAIL(error, "'%s' is a third table, and a morph is between two", value);
    }
    options->morph = value;
    return value[0] != '\0' || FAIL(error, "the name is empty");
}

static bool take_time(struct options *options, const char *value, struct error *error)
{
    return take_between(value, 0, 1, &options->time, error);
}

static bool take_threads(struct options *options, const char *value, struct error *error)
{
    uint64_t threads = 0;
    const bool taken = take_count(value, 1, RENDER_MAX_THREADS, &threads, error);
    options->threads = (uint32_t)threads;
    return taken;
}

static bool take_bandwidth(struct options *options, const char *value, struct error *error)
{
    return take_count(value, 100, 1000000000000, &options->bandwidth, error);
}

// clang-format off
static const struct option_row rows[] = {
    {0, "list", NULL, "list the presets, or a file's entries", NULL, FLAG_LIST, "The table"},
    {0, "entry", "NAME", "one entry of a file", take_entry, FLAG_NONE, NULL},
    {0, "columns", "ORDER", "their order if no header (abcdefp), or shape", take_columns, FLAG_NONE, NULL},
    {0, "ignore-header", NULL, "obey --columns even if the file names them", take_ignore_header, FLAG_NONE, NULL},
    {0, "resume", NULL, "use the last unsaved table", NULL, FLAG_RESUME, NULL},
    {0, "new", NULL, "start a table of your own, in the editor", NULL, FLAG_NEW, NULL},
    {0, "mutate", "AMOUNT", "a mutant of the table, from the seed; 0 to 1", take_mutate, FLAG_NONE, NULL},
    {0, "vary", "V", "a V-variable fern, whose leaflets differ", take_vary, FLAG_VARY, NULL},
    {0, "with", "TABLE", "another table for --vary; may be repeated", take_with, FLAG_WITH, NULL},

    {0, "live", NULL, "the fern's year, over and over", NULL, FLAG_LIVE, "What to do"},
    {0, "morph", "TABLE", "turn the table into this one, and back", take_morph, FLAG_MORPH, NULL},
    {0, "time", "T", "one moment of either, from 0 to 1", take_time, FLAG_TIME, NULL},
    {0, "step", NULL, "start in step mode; with -n, print the walk", NULL, FLAG_STEP, NULL},
    {0, "at", "N", "with --step: go to step N", take_at, FLAG_AT, NULL},
    {0, "start", "X,Y", "where the walk starts (0,0)", take_start, FLAG_NONE, NULL},
    {0, "fire", "N:MAP,...", "with --at: force these steps, as 1-9 do", take_fire, FLAG_FIRE, NULL},
    {0, "hide", NULL, "with --step: hide the finished picture", NULL, FLAG_HIDE, NULL},
    {0, "copies", "K", "the copy machine after K rounds", take_copies, FLAG_COPIES, NULL},
    {0, "edit", NULL, "start in the editor", NULL, FLAG_EDIT, NULL},
    {'p', "print", NULL, "print the picture and exit", NULL, FLAG_PRINT, NULL},
    {0, "pixels", "P", "print real pixels: auto, sixel, kitty or iterm", take_pixels, FLAG_PIXELS, NULL},
    {'o', "output", "FILE", "write .png, .gif, .ans, .txt; .ifs, .csv, .json", take_output, FLAG_OUTPUT, NULL},
    {0, "format", "F", "print the table as ifs, csv or json", take_format, FLAG_FORMAT, NULL},
    {0, "info", NULL, "print the table and the view as JSON", NULL, FLAG_INFO, NULL},
    {0, "points", NULL, "print the walk as CSV (1000 rows, or -n)", NULL, FLAG_POINTS, NULL},
    {'h', "help", NULL, "print this help", NULL, FLAG_HELP, NULL},
    {'V', "version", NULL, "print the version", NULL, FLAG_VERSION, NULL},

    {0, "size", "WxH", "in cells; in pixels for PNG, GIF and --pixels", take_size, FLAG_NONE, "The picture"},
    {'n', "iterations", "N", "exactly N points: 250000, 250k, 1e9", take_iterations, FLAG_NONE, NULL},
    {0, "seed", "N", "a whole number, or random (1)", take_seed, FLAG_NONE, NULL},
    {0, "center", "X,Y", "the middle of the view", take_center, FLAG_NONE, NULL},
    {0, "zoom", "Z", "1 fits the whole; up to 1e13", take_zoom, FLAG_NONE, NULL},
    {0, "rotate", "DEG", "turn the picture anticlockwise", take_rotate, FLAG_NONE, NULL},
    {0, "stretch", "R", "widen it R times; 1 is the true shape (auto)", take_stretch, FLAG_NONE, NULL},
    {0, "dots", "D", "auto parts the leaflets; all lights every hit", take_dots, FLAG_NONE, NULL},
    {0, "outlines", NULL, "draw each map's outline", NULL, FLAG_OUTLINES, NULL},
    {0, "marks", NULL, "a slide: the screen's marks, and a caption", NULL, FLAG_MARKS, NULL},
    {0, "palette", "P", "a palette, or colours such as '#228b22,gold2'", take_palette, FLAG_NONE, NULL},
    {0, "breaks", "LIST", "scores at which the colour changes: 0.5,1,1.5", take_breaks, FLAG_NONE, NULL},
    {0, "season", "S", "0 is summer, 1 autumn, 2 winter (1)", take_season, FLAG_SEASON, NULL},
    {0, "threads", "N", "threads for long renders (all cores)", take_threads, FLAG_NONE, NULL},

    {0, "glyphs", "G", "auto, braille, blocks or ascii", take_glyphs, FLAG_NONE, "The terminal"},
    {0, "color", "WHEN", "auto, always, never, 8, 256 or truecolor", take_colour, FLAG_NONE, NULL},
    {0, "background", "B", "auto, dark or light", take_background, FLAG_NONE, NULL},
    {0, "cell-aspect", "R", "a cell's height over its width", take_cell_aspect, FLAG_NONE, NULL},
    {0, "bandwidth", "BYTES", "bytes a second to the terminal: 32k", take_bandwidth, FLAG_NONE, NULL},
    {0, "no-mouse", NULL, "leave the mouse alone", NULL, FLAG_NO_MOUSE, NULL},
    {0, "guest", NULL, "for a public login: no files, and limits", NULL, FLAG_GUEST, NULL},
};
// clang-format on

_Static_assert(COUNT_OF(rows) < MOST_OPTIONS, "the parser's arrays need room for every row");

size_t option_count(void)
{
    return COUNT_OF(rows);
}

const struct option_row *option_at(size_t index)
{
    return &rows[index];
}
