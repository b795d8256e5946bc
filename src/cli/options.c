#include "frond/cli/options.h"

#include "frond/base/memory.h"
#include "frond/base/number.h"
#include "frond/export/export.h"
#include "frond/formats/collection.h"
#include "frond/formats/format.h"

#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>
#include <unistd.h>

enum { MOST_OPTIONS = 60 }; /* Each needs a bit of `given`. */

/* What getopt_long returns for an argument that is no option, and for the first long option. */
enum { OPERAND_CODE = 1, FIRST_ROW_CODE = 256 };

/* Abbreviations that were clear until a later option began the same way. Scripts may use them. */
static const char *const kept_abbreviations[][2] = {
    {"f", "fire"},   {"g", "glyphs"},  {"h", "help"},    {"l", "list"},
    {"li", "list"},  {"t", "threads"}, {"m", "mutate"},  {"n", "no-mouse"},
    {"o", "output"}, {"ou", "output"}, {"out", "output"}};

/* The table as getopt_long wants it. */
struct syntax {
    char letters[2 * MOST_OPTIONS];
    struct option names[MOST_OPTIONS + COUNT_OF(kept_abbreviations)];
};

static void describe_syntax(struct syntax *syntax)
{
    /* '-' hands operands over in place, and ':' leaves the messages to us. */
    *syntax = (struct syntax){.letters = "-:"};
    char *letter = syntax->letters + strlen(syntax->letters);
    for (size_t i = 0; i < option_count(); i++) {
        const struct option_row *row = option_at(i);
        syntax->names[i] =
            (struct option){row->name, row->value != NULL ? required_argument : no_argument, NULL,
                            FIRST_ROW_CODE + (int32_t)i};
        for (size_t k = 0; k < COUNT_OF(kept_abbreviations); k++) {
            if (strcmp(kept_abbreviations[k][1], row->name) == 0) {
                syntax->names[option_count() + k] = syntax->names[i];
                syntax->names[option_count() + k].name = kept_abbreviations[k][0];
            }
        }
        if (row->letter != 0) {
            letter += sprintf(letter, "%c%s", row->letter, row->value != NULL ? ":" : "");
        }
    }
}

static const struct option_row *row_for(int32_t code)
{
    for (size_t i = 0; code != 0 && i < option_count(); i++) {
        if (code == FIRST_ROW_CODE + (int32_t)i || code == option_at(i)->letter) {
            return option_at(i);
        }
    }
    return NULL;
}

static bool refuse_name(const char *argument, struct error *error)
{
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(argument + 2, "="), argument + 2);
    const char *nearest = NULL;
    size_t least = 3;
    for (size_t i = 0; i < option_count(); i++) {
        const bool begun = text_starts_with(option_at(i)->name, name);
        const size_t distance = begun ? 0 : text_distance(name, option_at(i)->name);
        nearest = distance < least ? option_at(i)->name : nearest;
        least = MINIMUM(distance, least);
    }
    if (nearest != NULL) {
        return FAIL(error, "unknown option '--%s'; did you mean --%s?", name, nearest);
    }
    return FAIL(error, "unknown option '--%s'; see frond --help", name);
}

static bool refuse(int32_t code, const char *argument, struct error *error)
{
    const struct option_row *row = row_for(optopt);
    if (row != NULL) {
        return code == ':' ? FAIL(error, "--%s needs a value, %s", row->name, row->value)
                           : FAIL(error, "--%s takes no value", row->name);
    }
    return optopt != 0 ? FAIL(error, "unknown option '-%c'; see frond --help", optopt)
                       : refuse_name(argument, error);
}

static bool take_table(struct options *options, const char *table, struct error *error)
{
    if (options->table != NULL) {
        return FAIL(error, "'%s' is a second table; give one, and others after --with", table);
    }
    options->table = table;
    return true;
}

static bool take_row(struct options *options, const struct option_row *row, struct error *error)
{
    options->flags |= row->flag;
    options->given |= (uint64_t)1 << (row - option_at(0));
    return row->take == NULL || row->take(options, optarg, error) ||
           FAIL(error, "--%s: %s", row->name, error->message);
}

static bool check_exclusive(uint32_t flags, struct error *error)
{
    const char *first = NULL;
    for (size_t i = 0; i < option_count(); i++) {
        if ((option_at(i)->flag & flags) != 0 && first != NULL) {
            return FAIL(error, "--%s and --%s cannot be used together", first, option_at(i)->name);
        }
        first = (option_at(i)->flag & flags) != 0 ? option_at(i)->name : first;
    }
    return true;
}

size_t options_product_count(const struct options *options)
{
    return MAXIMUM(options->output_count, 1);
}

enum content options_content(const struct options *options, size_t product)
{
    return options->output_count > 0 ? format_of_path(options->outputs[product])->content
           : options->format != NULL ? CONTENT_TABLE
           : (options->flags & FLAG_PIXELS) != 0 ? CONTENT_GRAPHICS
                                                 : CONTENT_ANSI;
}

/* A table has no size, and takes whatever suits the pictures beside it. */
static bool check_size(const struct options *options, struct error *error)
{
    for (size_t i = 0; i < options_product_count(options); i++) {
        const enum content content = options_content(options, i);
        if (content != CONTENT_TABLE &&
            !export_check_size(content, options->width, options->height, error)) {
            return FAIL(error, "--size: %s", error->message);
        }
    }
    return true;
}

static bool check_moving(uint32_t flags, struct error *error)
{
    const uint32_t still = FLAG_STEP | FLAG_EDIT | FLAG_COPIES | FLAG_NEW | FLAG_POINTS |
                           FLAG_LIST | FLAG_VARY | FLAG_WITH | FLAG_MARKS;
    if ((flags & FLAG_MOVING) == 0) {
        return (flags & FLAG_TIME) == 0 ||
               FAIL(error, "--time is a moment of --live or --morph, so give one of those too");
    }
    return check_exclusive(flags & (FLAG_MOVING | still), error) &&
           check_exclusive(flags & (FLAG_LIVE | FLAG_SEASON), error);
}

static bool check_together(const struct options *options, struct error *error)
{
    const bool colours_listed =
        options->palette.count > 0 && palette_find(options->palette.name) == NULL;
    if (colours_listed && options->breaks.count > 0 &&
        options->palette.count > options->breaks.count + 1) {
        return FAIL(error, "--breaks: %zu colours need %zu breaks", options->palette.count,
                    options->palette.count - 1);
    }
    const char *stand_in = (options->flags & FLAG_RESUME) != 0 ? "--resume"
                           : (options->flags & FLAG_NEW) != 0  ? "--new"
                                                               : NULL;
    if (stand_in != NULL && options->table != NULL) {
        return FAIL(error, "%s stands for the table, so '%s' is one too many", stand_in,
                    options->table);
    }
    if (stand_in != NULL && options->entry != NULL) {
        return FAIL(error, "%s and --entry cannot be used together", stand_in);
    }
    if (options->columns.ignores_header && options->columns.order == NULL) {
        return FAIL(error, "--ignore-header needs --columns, to say what the order is");
    }
    if ((options->flags & (FLAG_AT | FLAG_HIDE)) != 0 && (options->flags & FLAG_STEP) == 0) {
        return FAIL(error, "--%s is for step mode, so give --step too",
                    (options->flags & FLAG_AT) != 0 ? "at" : "hide");
    }
    if (options->forced_count > 0 &&
        options->forced[options->forced_count - 1].step > options->step) {
        return FAIL(error, "--fire needs --step and --at, at its last step or after it");
    }
    return check_moving(options->flags, error) &&
           check_exclusive(options->flags & (FLAG_POINTS | FLAG_FIRE), error) &&
           check_exclusive(options->flags & FLAG_ONE_SHOT, error) &&
           check_exclusive(options->flags & (FLAG_STEP | FLAG_EDIT | FLAG_COPIES), error) &&
           check_exclusive(options->flags & (FLAG_POINTS | FLAG_COPIES), error) &&
           check_exclusive(options->flags & (FLAG_NEW | FLAG_RESUME), error) &&
           check_exclusive(options->flags & (FLAG_NEW | FLAG_STEP | FLAG_COPIES), error) &&
           check_exclusive(options->flags & (FLAG_GUEST | FLAG_OUTPUT | FLAG_PIXELS), error) &&
           check_exclusive(options->flags & (FLAG_GUEST | FLAG_RESUME), error) &&
           check_size(options, error);
}

bool options_parse(struct options *options, int32_t count, char *arguments[], struct error *error)
{
    *options = (struct options){.with = memory_zeroed((size_t)count, sizeof *options->with),
                                .outputs = memory_zeroed((size_t)count, sizeof *options->outputs),
                                .seed = SCENE_DEFAULT_SEED,
                                .view.zoom = 1,
                                .season = 1,
                                .glyphs = GLYPHS_COUNT};
    struct syntax syntax;
    describe_syntax(&syntax);
    bool good = true;
    for (int32_t code = 0; good && (code = getopt_long(count, arguments, syntax.letters,
                                                       syntax.names, NULL)) != -1;) {
        if (code == OPERAND_CODE) {
            good = take_table(options, optarg, error);
        } else {
            good = row_for(code) != NULL ? take_row(options, row_for(code), error)
                                         : refuse(code, arguments[optind - 1], error);
        }
    }
    for (int32_t i = optind; good && i < count; i++) {
        good = take_table(options, arguments[i], error);
    }
    if ((options->flags & FLAG_PIXELS) != 0) {
        options->flags &= ~(uint32_t)FLAG_PRINT; /* It prints anyway. */
    }
    if ((options->flags & FLAG_GUEST) != 0 && options->threads == 0) {
        options->threads = 1;
    }
    return good &&
           ((options->flags & (FLAG_HELP | FLAG_VERSION)) != 0 || check_together(options, error));
}

void options_take_view(struct options *options, char *text)
{
    static const char names[] = " center zoom rotate stretch palette breaks season seed vary ";
    char *rest = NULL;
    const char *name = "";
    for (const char *word = strtok_r(text, " '", &rest); word != NULL;
         name = word, word = strtok_r(NULL, " '", &rest)) {
        for (size_t i = 0; text_starts_with(name, "--") && i < option_count(); i++) {
            char spaced[32];
            struct error ignored;
            struct options changed = *options;
            snprintf(spaced, sizeof spaced, " %s ", option_at(i)->name);
            if (strcmp(name + 2, option_at(i)->name) == 0 && strstr(names, spaced) != NULL &&
                (options->given >> i & 1) == 0 && option_at(i)->take(&changed, word, &ignored)) {
                *options = changed;
            }
        }
    }
}

void options_free(struct options *options)
{
    free(options->with);
    free(options->outputs);
    free(options->forced);
}

void options_write_help(FILE *out)
{
    fputs("Usage: frond [OPTION]... [TABLE]\n"
          "Draw the Barnsley fern, or any affine iterated function system, in a terminal.\n"
          "TABLE is a preset (barnsley), a file, a photograph of a frond, or - for standard\n"
          "input. On a terminal frond opens the viewer, where ? lists the keys; otherwise\n"
          "it prints once.\n",
          out);
    for (size_t i = 0; i < option_count(); i++) {
        const struct option_row *row = option_at(i);
        char spelling[64];
        snprintf(spelling, sizeof spelling, "--%s %s", row->name,
                 row->value != NULL ? row->value : "");
        if (row->heading != NULL) {
            fprintf(out, "\n%s:\n", row->heading);
        }
        fprintf(out, row->letter != 0 ? "  -%c, " : "      ", row->letter);
        fprintf(out, "%-19s%s\n", spelling, row->help);
    }
    fputs("\nPalettes:", out);
    for (size_t i = 0; i < palette_count(); i++) {
        fprintf(out, " %s%c", palette_at(i)->name, i + 1 < palette_count() ? ',' : '.');
    }
    fputs("\nExit status: 0 done, 1 bad input or failed I/O, 2 bad usage. See also: man frond\n",
          out);
}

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
