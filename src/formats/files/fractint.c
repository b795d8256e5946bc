#include "frond/formats/files/fractint.h"

#include "frond/base/ascii.h"
#include "frond/base/memory.h"
#include "frond/base/number.h"
#include "frond/base/text.h"
#include "frond/formats/limits.h"
#include "frond/formats/rows/rows.h"
#include "frond/formats/rows/stages.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <wctype.h>

struct finder {
    struct entries entries;
    line_number line;
    bool inside;
    struct span name; /* The latest text since a brace that could be a name; or empty. */
    line_number name_line;
    line_number rows_line; /* Of the first row of numbers outside, since the last brace; or 0. */
};

const char *entries_comment_start(struct span line)
{
    const char *at = line.start;
    while (at < line.end && *at != ';' &&
           (*at != '#' || (at > line.start && !span_is_one_of(at[-1], " \t{}")))) {
        at++;
    }
    return at;
}

const char *entries_skip_comments(const char *text)
{
    text = span_skip_space(text);
    while (span_is_one_of(*text, ";#")) {
        text = span_skip_space(span_line(text).end);
    }
    return text;
}

bool entries_same_name(const char *first, const char *second)
{
    while (*first != '\0' || *second != '\0') {
        if (towlower((wint_t)text_next(&first)) != towlower((wint_t)text_next(&second))) {
            return false;
        }
    }
    return true;
}

/* Writes the nearest thing to `name` that can stand before a brace. */
static void plain_name(char plain[TABLE_TEXT_SIZE], const char *name)
{
    const bool like_a_map = span_count_numbers(span_of(name)) >= SPAN_NUMBERS_IN_A_MAP;
    const struct span inner = span_trim(span_of(name));
    size_t length = 0;
    for (const char *at = name; *at != '\0';) {
        const bool at_edge = at < inner.start || at >= inner.end;
        const bool reserved = span_is_one_of(*at, ";#{}()[]=,\"|&") ||
                              (span_blank_size(at) > 0 && (at_edge || like_a_map));
        const char *start = at;
        text_next(&at);
        const size_t size = reserved ? 1 : (size_t)(at - start);
        memcpy(plain + length, reserved ? "_" : start, size);
        length += size;
    }
    snprintf(plain + length, TABLE_TEXT_SIZE - length, "%s", length == 0 ? "unnamed" : "");
}

static void set_name(struct entry *entry, struct span name)
{
    static const char mark[] = "(3D)";
    const size_t size = sizeof mark - 1;
    entry->marked_3d = span_length(name) >= size && ascii_compare(name.end - size, mark, size) == 0;
    name.end -= entry->marked_3d ? size : 0;
    span_clean(entry->name, span_trim(name));
}

/* Reads frond's mark, if the entry has one. The name in it counts only while the one before the
 * brace has not been changed by hand. */
static void read_mark(struct entry *entry)
{
    const char *mark = entry->body.start + strspn(entry->body.start, " \t");
    if (!text_starts_with(mark, FRACTINT_MARK)) {
        return;
    }
    char *rest = NULL;
    entry->version = (double)strtol(mark + strlen(FRACTINT_MARK), &rest, 10);
    if (text_starts_with(rest, FRACTINT_NAME)) {
        char name[TABLE_TEXT_SIZE];
        char plain[TABLE_TEXT_SIZE];
        span_clean(name, span_unquote(span_line(rest + strlen(FRACTINT_NAME))));
        plain_name(plain, name);
        if (strcmp(plain, entry->name) == 0) {
            memcpy(entry->name, name, sizeof name);
        }
    }
}

static struct entry *add_entry(struct finder *finder, const char *brace, enum braces braces)
{
    struct entries *entries = &finder->entries;
    entries->items = memory_reserve(entries->items, &entries->capacity, entries->count + 1,
                                    sizeof *entries->items);
    const bool named = span_length(finder->name) > 0;
    struct entry *entry = &entries->items[entries->count++];
    *entry = (struct entry){
        .whole = {named ? finder->name.start : brace, brace + 1},
        .body = {brace + 1, brace + 1},
        .line = named ? finder->name_line : finder->line,
        .body_line = finder->line,
        .braces = braces,
    };
    set_name(entry, finder->name);
    return entry;
}

/* Lays rows between two entries to the first, from which a misplaced brace may have cut them
 * off. */
static void blame_stray_rows(struct finder *finder)
{
    if (finder->entries.count > 0 && finder->rows_line > 0) {
        finder->entries.items[finder->entries.count - 1].stray_line = finder->rows_line;
    }
}

static void see_text(struct finder *finder, struct span text)
{
    text = span_trim(text);
    if (span_count_numbers(text) < SPAN_NUMBERS_IN_A_MAP) {
        if (span_length(text) > 0) {
            finder->name = text;
            finder->name_line = finder->line;
        }
    } else if (finder->inside) {
        finder->name.end = finder->name.start;
    } else if (finder->rows_line == 0) {
        finder->rows_line = finder->line;
    }
}

/* True if the next brace is as in `name = {`: code, or a setting in a section after the entries. */
static bool follows_code(const struct finder *finder)
{
    return span_length(finder->name) > 0 && span_is_one_of(finder->name.end[-1], "=,([]");
}

static void see_brace(struct finder *finder, const char *brace)
{
    if (*brace == '{' && !follows_code(finder)) {
        blame_stray_rows(finder);
        read_mark(add_entry(finder, brace, BRACES_NEVER_CLOSED));
        finder->inside = true;
    } else if (*brace == '}' && finder->inside) {
        struct entry *entry = &finder->entries.items[finder->entries.count - 1];
        entry->body.end = brace;
        entry->whole.end = brace + 1;
        entry->braces = BRACES_PAIRED;
        finder->inside = false;
    } else if (*brace == '}' && finder->rows_line > 0) {
        add_entry(finder, brace, BRACES_NEVER_OPENED);
    }
    finder->name.end = finder->name.start;
    finder->rows_line = 0;
}

static void see_line(struct finder *finder, struct span line, size_t limit)
{
    const char *end = entries_comment_start(line);
    const char *start = line.start;
    for (const char *at = start; at < end && finder->entries.count <= limit; at++) {
        if (*at != '{' && *at != '}') {
            continue;
        }
        const struct span before = {start, at};
        see_text(finder, before);
        /* After a row of numbers, a brace that closes nothing is part of a label. */
        const bool closes = *at == '}' && finder->inside;
        if (!closes && span_count_numbers(before) >= SPAN_NUMBERS_IN_A_MAP) {
            return;
        }
        see_brace(finder, at);
        start = at + 1;
    }
    see_text(finder, (struct span){start, end});
}

struct entries entries_find(const char *text, size_t limit)
{
    struct finder finder = {.line = 1, .name = {text, text}};
    for (; *text != '\0' && finder.entries.count <= limit; finder.line++) {
        const struct span line = span_line(text);
        see_line(&finder, line, limit);
        text = *line.end == '\n' ? line.end + 1 : line.end;
    }
    blame_stray_rows(&finder);
    return finder.entries;
}

/* True if the entries are Fractint's. The first with a name and numbers decides: in code, a comma
 * follows it, or it is a single line with another brace next. */
static bool are_collection(const struct entries *entries)
{
    for (size_t i = 0; i < entries->count; i++) {
        const struct entry *entry = &entries->items[i];
        const bool named = entry->whole.start + 1 < entry->body.start;
        if (named && entry->braces != BRACES_NEVER_OPENED &&
            span_starts_number(entries_skip_comments(entry->body.start))) {
            const char next = *entries_skip_comments(entry->whole.end);
            return next != ',' && (next != '{' || span_count_line_feeds(entry->body) > 0);
        }
    }
    return false;
}

bool fractint_sniff(const char *text)
{
    const struct entries entries = entries_find(text, FORMAT_MAX_ENTRIES);
    const bool is_collection = are_collection(&entries);
    free(entries.items);
    return is_collection;
}

static bool check_entry(const struct entry *entry, struct diagnostic *fault)
{
    if (entry->braces != BRACES_PAIRED) {
        return REFUSE(fault, entry->line, "'%.40s' has no %s brace", entry->name,
                      entry->braces == BRACES_NEVER_CLOSED ? "closing" : "opening");
    }
    if (entry->version > FORMAT_VERSION) {
        return REFUSE(fault, entry->line, FORMAT_TOO_NEW, entry->version);
    }
    return true;
}

/* Refuses an empty or a 3D entry. Some are marked 3D and yet hold seven numbers to a line. */
static bool check_flat(const struct entry *entry, const struct sheet *sheet,
                       struct candidate *candidate)
{
    if (sheet->count == 0) {
        return REFUSE(&candidate->fault, entry->line, "'%.40s' has no maps", entry->name);
    }
    for (size_t i = 0; entry->marked_3d && i < sheet->count; i++) {
        if (sheet->rows[i].count != COLUMN_COUNT) {
            return REFUSE(&candidate->fault, entry->line, "'%.40s' is 3D, and frond draws only 2D",
                          entry->name);
        }
    }
    if (entry->marked_3d) {
        diagnostic_add(&candidate->note, entry->line,
                       "marked 3D, but read as 2D: its rows have 7 numbers");
    }
    return true;
}

bool entries_read(const struct entry *entry, bool p_is_first, struct candidate *candidate)
{
    memcpy(candidate->table.name, entry->name, sizeof entry->name);
    candidate->is_from_frond = entry->version > 0;
    if (entry->stray_line > 0) {
        diagnostic_add(
            &candidate->doubt, entry->stray_line,
            "numbers after the closing brace were left out; move the brace if they are a map");
    }
    struct sheet sheet = {.only_maps = true};
    char *body = span_copy(entry->body);
    words_split(body, entry->body_line, &sheet);
    free(body);
    const bool valid = check_entry(entry, &candidate->fault) &&
                       check_flat(entry, &sheet, candidate) &&
                       (sheet_is_full(&sheet) || reshape_unwrap(&sheet, candidate)) &&
                       rows_read_sheet(&sheet, p_is_first, candidate);
    sheet_free(&sheet);
    candidate->fault.line = candidate->fault.line > 0 ? candidate->fault.line : entry->line;
    return valid;
}

static int32_t column_width(const struct table *table, enum column column)
{
    size_t width = 0;
    for (size_t i = 0; i < table->count; i++) {
        const size_t length = strlen(number_exact(map_get(&table->maps[i], column)).text);
        width = length > width ? length : width;
    }
    return (int32_t)width;
}

/* Writes a label as a comment. That runs to the line's end, so quotes serve only to keep its
 * ends. */
static void write_ifs_label(FILE *out, const char *label)
{
    const bool keeps_ends = span_length(span_unquote(span_of(label))) == strlen(label);
    if (label[0] != '\0') {
        fprintf(out, keeps_ends ? " ; %s" : " ; \"%s\"", label);
    }
}

void fractint_write(FILE *out, const struct table *table)
{
    char plain[TABLE_TEXT_SIZE];
    plain_name(plain, table->name);
    fprintf(out, "%s { " FRACTINT_MARK "%d", plain, FORMAT_VERSION);
    if (strcmp(plain, table->name) != 0) {
        fprintf(out, FRACTINT_NAME "\"%s\"", table->name);
    }
    int32_t widths[COLUMN_COUNT];
    for (enum column column = COLUMN_A; column < COLUMN_COUNT; column++) {
        widths[column] = column_width(table, column);
    }
    for (size_t i = 0; i < table->count; i++) {
        fputc('\n', out);
        for (enum column column = COLUMN_A; column < COLUMN_COUNT; column++) {
            fprintf(out, "  %*s", widths[column],
                    number_exact(map_get(&table->maps[i], column)).text);
        }
        write_ifs_label(out, table->maps[i].label);
    }
    fputs("\n}\n", out);
}

void fractint_warn(const struct table *table, struct diagnostic *note)
{
    enum { LONGEST_NAME = 18, LONGEST_LINE = 200, TOO_MANY_MAPS = 64 };
    char plain[TABLE_TEXT_SIZE];
    plain_name(plain, table->name);
    const int known = (int)fmin((double)strcspn(plain, " "), LONGEST_NAME);
    if (plain[known] != '\0') {
        diagnostic_add(note, 0, "Fractint itself ends the name at a space or after %d bytes",
                       LONGEST_NAME);
    }
    if (fabs(table_p_sum(table) - 1) > 0.005) {
        diagnostic_add(note, 0, "Fractint itself needs p to sum to 1, and not %s",
                       number_fitted(table_p_sum(table), 7).text);
    }
    if (table->count >= TOO_MANY_MAPS) {
        diagnostic_add(note, 0, "Fractint itself takes only %d maps", TOO_MANY_MAPS - 1);
    }
    struct memory_stream text;
    fractint_write(memory_stream_open(&text), table);
    memory_stream_close(&text);
    size_t longest = 0;
    for (const char *at = text.bytes; *at != '\0'; at = span_line(at).end + 1) {
        longest = span_length(span_line(at)) > longest ? span_length(span_line(at)) : longest;
    }
    free(text.bytes);
    if (longest >= LONGEST_LINE) {
        diagnostic_add(note, 0, "Fractint itself refuses a line of %zu bytes", longest);
    }
}
