#include "frond/model/difference.h"

#include <string.h>

enum { SHOWN_WIDTH = 9 };

/* The rows that differ between two tables: the outermost, and how many. */
struct changed_rows {
    size_t first, last, count;
};

static struct changed_rows find_changed_rows(const struct table *now, const struct table *before)
{
    struct changed_rows rows = {0};
    for (size_t i = 0; i < now->count; i++) {
        if (!map_equal(&now->maps[i], &before->maps[i])) {
            rows.first = rows.count++ == 0 ? i : rows.first;
            rows.last = i;
        }
    }
    return rows;
}

/* The letters of the columns that differ in any row. */
static void find_changed_columns(const struct table *now, const struct table *before,
                                 char letters[2 * COLUMN_COUNT])
{
    size_t length = 0;
    for (enum column column = COLUMN_A; column < COLUMN_COUNT; column++) {
        bool differs = false;
        for (size_t i = 0; i < now->count; i++) {
            differs =
                differs || map_get(&now->maps[i], column) != map_get(&before->maps[i], column);
        }
        if (differs) {
            letters[length++] = COLUMN_LETTERS[column];
            letters[length++] = ' ';
        }
    }
    letters[length > 0 ? length - 1 : 0] = '\0';
}

/* Adds a clause on one changed number. Both values are given in full if they would otherwise look
 * alike. */
static void describe_number(struct error *text, size_t map, char letter, double now, double before)
{
    const bool alike =
        strcmp(number_fitted(now, SHOWN_WIDTH).text, number_fitted(before, SHOWN_WIDTH).text) == 0;
    error_set(text, "f%zu %c is %s, not %s", map + 1, letter,
              (alike ? number_exact(now) : number_fitted(now, SHOWN_WIDTH)).text,
              (alike ? number_exact(before) : number_fitted(before, SHOWN_WIDTH)).text);
}

static void describe_rows(struct error *text, const struct table *now, const struct table *before)
{
    const struct changed_rows rows = find_changed_rows(now, before);
    const struct map *first = &now->maps[rows.first];
    char letters[2 * COLUMN_COUNT];
    find_changed_columns(now, before, letters);
    if (rows.count == 2 && map_equal(first, &before->maps[rows.last]) &&
        map_equal(&now->maps[rows.last], &before->maps[rows.first])) {
        error_set(text, "f%zu and f%zu changed places", rows.first + 1, rows.last + 1);
    } else if (letters[0] == '\0') {
        error_set(text,
                  first->label[0] != '\0' ? "f%zu has the label '%.40s'" : "f%zu has no label%s",
                  rows.first + 1, first->label);
    } else if (rows.count > 1) {
        error_set(text, "%s changed in %zu maps", letters, rows.count);
    } else if (letters[1] != '\0') {
        error_set(text, "%s changed in f%zu", letters, rows.first + 1);
    } else {
        const enum column column =
            (enum column)(strchr(COLUMN_LETTERS, letters[0]) - COLUMN_LETTERS);
        describe_number(text, rows.first, letters[0], map_get(first, column),
                        map_get(&before->maps[rows.first], column));
    }
}

struct error difference_describe(const struct table *now, const struct table *before)
{
    struct error text;
    if (strcmp(now->name, before->name) != 0) {
        error_set(&text, "the table is '%.40s', not '%.40s'", now->name, before->name);
    } else if (now->count != before->count) {
        error_set(&text, "the table has %zu map%s, not %zu", now->count, now->count > 1 ? "s" : "",
                  before->count);
    } else {
        describe_rows(&text, now, before);
    }
    return text;
}
