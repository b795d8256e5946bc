#include "frond/cli/options.h"

#include "frond/base/memory.h"
#include "frond/base/number.h"
#include "frond/export/export.h"
#include "frond/formats/format.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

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
