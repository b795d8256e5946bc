#include "frond/formats/reader.h"

#include "frond/base/memory.h"
#include "frond/formats/files/flame.h"
#include "frond/formats/files/json.h"
#include "frond/formats/limits.h"
#include "frond/formats/rows/rows.h"
#include "frond/formats/source/source.h"
#include "frond/formats/text/tokens.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static bool p_is_first(struct column_choice columns)
{
    return columns.order != NULL && span_is_one_of(columns.order[0], "pP");
}

bool reader_read_entry(const struct entry *entry, struct column_choice columns,
                       struct candidate *candidate)
{
    return entries_read(entry, p_is_first(columns), candidate) &&
           resolve(candidate, columns, &(struct hints){0});
}

/* True if each of the first table's maps is in the second; with `and_p`, with the same p too. */
static bool is_within(const struct table *first, const struct table *second, bool and_p)
{
    size_t found = 0;
    for (const struct map *map = first->maps; map < first->maps + first->count; map++) {
        const struct map *other = second->maps;
        while (other < second->maps + second->count &&
               !(affine_equal(&map->affine, &other->affine) && (!and_p || map->p == other->p))) {
            other++;
        }
        found += other < second->maps + second->count;
    }
    return found == first->count;
}

static bool is_usable(const struct candidate *candidate)
{
    return !candidate->is_refused && (candidate->is_drawable || candidate->better_order_count > 0 ||
                                      candidate->weights == WEIGHTS_TESTS);
}

/* Ranks two copies of one table: by more maps, then by no doubt, then by having weights. */
static size_t merit_of_copy(const struct candidate *candidate)
{
    return 4 * candidate->table.count + (candidate->doubt.line == 0 ? 2 : 0) +
           (candidate->weights != WEIGHTS_NONE ? 1 : 0);
}

/* True if another candidate is a better copy of this one, or as good and earlier. Tables that
 * differ only in their own weights are both kept. */
static bool is_copy(const struct candidates *found, const struct candidate *candidate)
{
    for (const struct candidate *other = found->items; other < found->items + found->count;
         other++) {
        const bool is_better =
            merit_of_copy(other) > merit_of_copy(candidate) ||
            (merit_of_copy(other) == merit_of_copy(candidate) && other < candidate) ||
            !is_usable(candidate);
        const bool has_own_p = candidate->weights != WEIGHTS_NONE && candidate->doubt.line == 0 &&
                               is_usable(candidate);
        if (other != candidate && is_usable(other) && is_better &&
            is_within(&candidate->table, &other->table, has_own_p)) {
            return true;
        }
    }
    return false;
}

/* Resolves the candidates from `first` on. Each reader yields to those before it, so a candidate is
 * dropped if an earlier one has any of its lines. */
static void resolve_found(struct candidates *found, size_t first, struct column_choice columns,
                          const struct hints *hints)
{
    size_t kept = first;
    for (size_t i = first; i < found->count; i++) {
        struct candidate *candidate = &found->items[i];
        bool overlaps = false;
        for (const struct candidate *other = found->items; other < found->items + first; other++) {
            overlaps = overlaps || (other->first <= candidate->last &&
                                    candidate->first <= other->last && other->table.count > 1);
        }
        if (!overlaps) {
            resolve(candidate, columns, hints);
            found->items[kept++] = *candidate;
        }
    }
    found->count = kept;
}

static int by_place(const void *first, const void *second)
{
    const struct candidate *one = first;
    const struct candidate *other = second;
    return one->first != other->first ? (one->first > other->first ? 1 : -1)
                                      : (one->rank > other->rank) - (one->rank < other->rank);
}

/* Has an accepted table tell of one that was refused: in a warning if the two touch, since they may
 * be parts of one, and otherwise in a note. */
static void tell_of_failure(struct candidate *table, const struct candidate *failed)
{
    const size_t margin = 1 + (table->last - table->first) / table->table.count;
    const bool touches =
        failed->first <= table->last + margin && table->first <= failed->last + margin;
    if (touches || strstr(table->note.error.message, "another table") == NULL) {
        diagnostic_add(touches ? &table->doubt : &table->note, touches ? failed->first : 0,
                       "the numbers from line %" PRIu32 " on could not be read as another table",
                       failed->first);
    }
}

/* Copies the usable candidates to `tables`. Any text has some numbers in brackets, so only a table
 * that can be drawn, in some order, counts. Of those that were refused, the largest gives the
 * fault. */
static void choose_tables(struct candidates *found, struct candidates *tables,
                          struct diagnostic *fault)
{
    for (size_t i = 0; i < found->count; i++) {
        found->items[i].rank = i;
    }
    if (found->count > 1) {
        qsort(found->items, found->count, sizeof *found->items, by_place);
    }
    for (size_t i = 0; i < found->count && tables->count < CANDIDATES_MAX; i++) {
        if (is_usable(&found->items[i]) && !is_copy(found, &found->items[i])) {
            *candidates_add(tables) = found->items[i];
        }
    }
    size_t largest = 0;
    for (size_t i = 0; i < found->count; i++) {
        const struct candidate *failed = &found->items[i];
        if (!failed->is_refused || failed->fault.line == 0 ||
            (failed->table.count > 0 && is_copy(found, failed))) {
            continue;
        }
        *fault = fault->line == 0 || failed->table.count > largest ? failed->fault : *fault;
        largest = MAXIMUM(largest, failed->table.count);
        for (size_t k = 0; failed->table.count > 1 && k < tables->count; k++) {
            tell_of_failure(&tables->items[k], failed);
        }
    }
}

/* Warns that the table was found in a comment, where its author may have put it aside. A very long
 * line is spared: a program that has been run into one line has all its code in a comment. */
static void doubt_comment(const char *text, struct candidate *candidate)
{
    enum { LONG_LINE = 200 };
    for (line_number line = 1; line < candidate->first; line++) {
        text = span_line(text).end + 1;
    }
    if (span_length(span_line(text)) < LONG_LINE) {
        diagnostic_add(
            &candidate->doubt, candidate->first,
            "this table is in a comment, and no other was found; the program may not use it");
    }
}

/* Looks for tables within other text. Comments are searched only if the rest has nothing, not even
 * a table to refuse. */
static void search_text(const char *text, struct column_choice columns, const struct hints *hints,
                        struct candidates *tables, struct diagnostic *fault)
{
    struct candidates found = {0};
    bool is_within_limits = strlen(text) <= TOKENS_MAX_BYTES;
    for (size_t pass = 0; pass < 2 && is_within_limits && tables->count == 0 && fault->line == 0;
         pass++) {
        found.count = 0;
        page_find_markup(text, p_is_first(columns), &found);
        resolve_found(&found, 0, columns, hints);
        size_t first = found.count;
        is_within_limits = source_find(text, pass > 0, &found);
        resolve_found(&found, first, columns, hints);
        first = found.count;
        page_find_rows(text, p_is_first(columns), &found);
        resolve_found(&found, first, columns, hints);
        choose_tables(&found, tables, fault);
        for (size_t i = 0; pass > 0 && i < tables->count; i++) {
            doubt_comment(text, &tables->items[i]);
        }
    }
    if (!is_within_limits) {
        diagnostic_add(
            fault, 0,
            "it is too large to search: the limits are %d MiB, %s tokens and %d levels of brackets",
            TOKENS_MAX_BYTES >> 20, number_grouped(TOKENS_MAX).text, TOKENS_MAX_DEPTH);
    }
    free(found.items);
}

/* True if the text has more statements than rows of numbers, so that a complaint about one of its
 * rows would only mislead. */
static bool is_program(const char *text)
{
    size_t rows = 0;
    size_t statements = 0;
    for (const char *at = text; *at != '\0'; at += *at == '\n') {
        const struct span line = span_line(at);
        const struct span start = {at, at + strcspn(at, "=(:[;#\n")};
        const bool is_cell =
            start.end > at && span_is_one_of(start.end[-1], ",\t") && span_count_numbers(start) > 0;
        const bool is_statement = span_is_one_of(*start.end, "=(:[") && !is_cell &&
                                  span_count_numbers(start) < SPAN_NUMBERS_IN_A_MAP;
        rows += !is_statement && span_count_numbers(start) > 1;
        statements += is_statement;
        at = line.end;
    }
    return statements > 2 && statements > rows;
}

/* Chooses between the search's fault and that from reading the `whole` text as one table, by what
 * the text is. If neither has one, the fault says what was looked for. */
static void choose_fault(const char *text, bool is_json, const struct diagnostic *whole,
                         struct diagnostic *fault)
{
    const bool is_data = is_json || !is_program(text);
    const bool has_brackets = !is_json && strpbrk(text, "[{(") != NULL;
    if (is_data && (fault->line > 0 ? whole->line > 0 && !has_brackets
                                    : whole->line > 0 || fault->error.message[0] == '\0')) {
        *fault = *whole;
    } else if (fault->error.message[0] == '\0') {
        error_set(&fault->error, "no table was found in this text; %s",
                  strstr(text, "(+ (*") != NULL ? "prefix notation is not read"
                                                : "frond reads rows, arrays, matrices and "
                                                  "equations of known numbers, and runs no code");
    }
    if (is_data && span_mentions(span_line(text), NAMES_OF_ANGLES)) {
        diagnostic_add(fault, 0, "scales and angles are read only as r s theta phi e f");
    }
}

/* Reads the text as one table, and searches it too unless that leaves no doubt or frond wrote it.
 * Data that is refused as a whole stays so, unless the search finds a table beyond doubt. */
static bool read_tables(const char *text, struct column_choice columns, struct candidates *tables,
                        struct diagnostic *fault)
{
    const struct hints hints = hints_find(text);
    struct candidate *whole = memory_zeroed(1, sizeof *whole);
    const bool is_json = !rows_is_own_csv(text) && json_sniff(text);
    const bool is_data = is_json || !is_program(text);
    whole->is_refused = !(is_json ? json_read(text, p_is_first(columns), whole)
                                  : rows_read(text, 1, p_is_first(columns), whole));
    if (!whole->is_from_frond && (whole->is_refused || whole->doubt.line > 0 || !is_data)) {
        search_text(text, columns, &hints, tables, fault);
    }
    const bool is_doubtful = tables->count == 1 && tables->items->doubt.line > 0;
    if ((is_json && tables->count == 1 && tables->items->table.count == 1) ||
        (is_doubtful && (is_json || (is_data && tables->items->order != ORDER_CERTAIN &&
                                     strpbrk(text, "[{(") == NULL)))) {
        tables->count = 0;
    }
    if (tables->count == 0 && (is_data || whole->is_from_frond || fault->line == 0) &&
        resolve(whole, columns, &hints)) {
        *candidates_add(tables) = *whole;
    } else {
        choose_fault(text, is_json, &whole->fault, fault);
    }
    free(whole);
    return tables->count > 0;
}

static bool read_flames(const char *text, struct column_choice columns, struct candidates *tables,
                        struct diagnostic *fault)
{
    struct candidates found = {0};
    flame_read(text, &found);
    for (size_t i = 0; i < found.count; i++) {
        if (resolve(&found.items[i], columns, &(struct hints){0})) {
            *candidates_add(tables) = found.items[i];
        }
    }
    for (size_t i = 0; tables->count < found.count && i < tables->count; i++) {
        diagnostic_add(&tables->items[i].note, tables->items[i].lines[0],
                       "%zu of the file's %zu flames cannot be read, and are left out",
                       found.count - tables->count, found.count);
    }
    *fault = found.count > 0 ? found.items->fault : *fault;
    free(found.items);
    return tables->count > 0;
}

/* True if some entry is a real table. The braces of a program may look like Fractint's, and may
 * even hold one map each. */
static bool has_usable_entry(const struct entries *entries, struct column_choice columns)
{
    struct candidate *candidate = memory_zeroed(1, sizeof *candidate);
    bool found = false;
    for (size_t i = 0; !found && i < entries->count; i++) {
        memset(candidate, 0, sizeof *candidate);
        found = entries->items[i].version > 0 ||
                (reader_read_entry(&entries->items[i], columns, candidate) &&
                 (candidate->table.count > 1 || entries->count == 1));
    }
    free(candidate);
    return found;
}

bool reader_read(const char *text, struct column_choice columns, struct entries *entries,
                 struct candidates *tables, struct diagnostic *fault)
{
    if (rows_is_own_csv(text) || json_sniff(text) || !fractint_sniff(text)) {
        return flame_sniff(text) ? read_flames(text, columns, tables, fault)
                                 : read_tables(text, columns, tables, fault);
    }
    *entries = entries_find(text, FORMAT_MAX_ENTRIES);
    if (entries->count > FORMAT_MAX_ENTRIES) {
        return REFUSE(fault, entries->items[FORMAT_MAX_ENTRIES].line,
                      "the file is past the limit of %s entries",
                      number_grouped(FORMAT_MAX_ENTRIES).text);
    }
    if (strchr(text, '=') != NULL && !has_usable_entry(entries, columns) &&
        (read_tables(text, columns, tables, fault) || is_program(text))) {
        entries->count = 0;
    }
    return entries->count + tables->count > 0;
}
