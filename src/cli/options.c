#include "frond/cli/options.h"

#include "frond/base/memory.h"
#include "frond/cli/option.h"
#include "frond/io/export.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

/* What getopt_long returns for an argument that is no option, and for the first long option. */
enum { OPERAND_CODE = 1, FIRST_ROW_CODE = 256 };

/* The table as getopt_long wants it. */
struct syntax {
    char letters[2 * MOST_OPTIONS];
    struct option names[MOST_OPTIONS];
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
        const bool begun = strncmp(name, option_at(i)->name, strlen(name)) == 0;
        const size_t distance = begun ? 0 : text_distance(name, option_at(i)->name);
        nearest = distance < least ? option_at(i)->name : nearest;
        least = distance < least ? distance : least;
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

static bool check_size(const struct options *options, struct error *error)
{
    if (options->output != NULL && file_has_extension(options->output, ".png")) {
        return (int64_t)options->width * options->height <= EXPORT_MAX_PIXELS ||
               FAIL(error, "--size: the limit for a PNG is 64 megapixels");
    }
    return (options->width <= EXPORT_MAX_COLUMNS && options->height <= EXPORT_MAX_ROWS) ||
           FAIL(error, "--size: the limit is %dx%d cells", EXPORT_MAX_COLUMNS, EXPORT_MAX_ROWS);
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
    if ((options->flags & FLAG_RESUME) != 0 && options->table != NULL) {
        return FAIL(error, "--resume stands for the table, so '%s' is one too many",
                    options->table);
    }
    if ((options->flags & FLAG_RESUME) != 0 && options->entry != NULL) {
        return FAIL(error, "--resume and --entry cannot be used together");
    }
    return check_exclusive(options->flags & FLAG_ONE_SHOT, error) &&
           check_exclusive(options->flags & (FLAG_STEP | FLAG_EDIT), error) &&
           check_size(options, error);
}

bool options_parse(struct options *options, int32_t count, char *arguments[], struct error *error)
{
    *options = (struct options){.with = memory_zeroed((size_t)count, sizeof *options->with),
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
    return good &&
           ((options->flags & (FLAG_HELP | FLAG_VERSION)) != 0 || check_together(options, error));
}

void options_free(struct options *options)
{
    free(options->with);
}

void options_write_help(FILE *out)
{
    fputs("Usage: frond [OPTION]... [TABLE]\n"
          "Draw the Barnsley fern, or any affine iterated function system, in a terminal.\n"
          "TABLE is a preset (barnsley), a file, or - for standard input. On a terminal\n"
          "frond opens the viewer, where ? lists the keys; otherwise it prints once.\n",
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
