#include "frond/formats/files/json.h"

#include "frond/base/number.h"
#include "frond/formats/limits.h"

#define VERSION_MEMBER "frond_format"

/* Writes a string. Names and labels hold no control characters, so only " and \ need escaping. */
static void write_json_text(FILE *out, const char *text)
{
    fputc('"', out);
    for (; *text != '\0'; text++) {
        fprintf(out, span_is_one_of(*text, "\"\\") ? "\\%c" : "%c", *text);
    }
    fputc('"', out);
}

void json_write_members(FILE *out, const struct table *table)
{
    fputs("\"name\": ", out);
    write_json_text(out, table->name);
    fprintf(out, ",\n \"" VERSION_MEMBER "\": %d,\n \"maps\": [", FORMAT_VERSION);
    for (size_t i = 0; i < table->count; i++) {
        fputs(i > 0 ? ",\n  {" : "\n  {", out);
        for (enum column column = COLUMN_A; column < COLUMN_COUNT; column++) {
            fprintf(out, "\"%c\": %s, ", COLUMN_LETTERS[column],
                    number_exact(map_get(&table->maps[i], column)).text);
        }
        fputs("\"label\": ", out);
        write_json_text(out, table->maps[i].label);
        fputc('}', out);
    }
    fputc(']', out);
}

void json_write(FILE *out, const struct table *table)
{
    fputc('{', out);
    json_write_members(out, table);
    fputs("}\n", out);
}

static bool starts_with_object(const char *text)
{
    text = span_skip_space(text);
    if (*text == '[') {
        text = span_skip_space(text + 1);
    }
    if (*text != '{') {
        return false;
    }
    /* A key has a colon after it; the label in a C array's {"Stem", 0, ...} has not. */
    text = span_skip_space(text + 1);
    if (*text != '"') {
        return *text == '}';
    }
    do {
        text++;
    } while (*text != '"' && *text != '\0');
    return *text == '\0' || *span_skip_space(text + 1) != ',';
}

#ifndef HAVE_JANSSON

bool json_sniff(const char *text)
{
    return starts_with_object(text);
}

bool json_read(const char *text, bool p_is_first, struct candidate *candidate)
{
    (void)text, (void)p_is_first;
    return REFUSE(
        &candidate->fault, 0,
        "reading this JSON needs the Jansson library, and this frond was built without it");
}

#else

#include "frond/formats/rows/rows.h"

#include <jansson.h>
#include <string.h>

/* A place in the JSON text. Jansson keeps no line numbers and has no limit on memory, so frond
 * steps through the punctuation itself for both. */
struct cursor {
    const char *at;
    line_number line;
    int32_t depth;
};

/* Moves past one character or one whole string, and returns where that started. */
static const char *step(struct cursor *cursor)
{
    const char *start = cursor->at++;
    if (*start == '"') {
        while (*cursor->at != '"' && *cursor->at != '\0') {
            cursor->at += cursor->at[0] == '\\' && cursor->at[1] != '\0' ? 2 : 1;
        }
        cursor->at += *cursor->at == '"';
    }
    cursor->line += *start == '\n';
    cursor->depth += span_is_one_of(*start, "[{") - span_is_one_of(*start, "]}");
    return start;
}

static void skip_to_member(struct cursor *cursor, const char *key)
{
    const size_t length = strlen(key);
    while (*cursor->at != '\0') {
        const char *start = step(cursor);
        if (cursor->depth == 1 && (size_t)(cursor->at - start) == length + 2 &&
            strncmp(start + 1, key, length) == 0 && *span_skip_space(cursor->at) == ':') {
            return;
        }
    }
}

/* The line of the next array or object that opens at this depth. */
static line_number skip_to_opening(struct cursor *cursor, int32_t depth)
{
    while (*cursor->at != '\0') {
        if (span_is_one_of(*step(cursor), "[{") && cursor->depth == depth) {
            return cursor->line;
        }
    }
    return 0;
}

static json_t *load(const char *text, struct diagnostic *fault)
{
    size_t values = 0;
    for (struct cursor cursor = {text, 1, 0}; *cursor.at != '\0';) {
        values += span_is_one_of(*step(&cursor), ",[{");
        if (values > SHEET_MAX_FIELDS) {
            candidate_refuse_too_many(cursor.line, fault);
            return NULL;
        }
    }
    json_error_t problem;
    json_t *root = json_loads(text, JSON_DECODE_INT_AS_REAL | JSON_REJECT_DUPLICATES, &problem);
    if (root == NULL) {
        fault->line = problem.line > 0 ? (line_number)problem.line : 0;
        error_set(&fault->error, "this is not valid JSON: %s", problem.text);
    }
    return root;
}

bool json_sniff(const char *text)
{
    if (starts_with_object(text)) {
        return true;
    }
    struct diagnostic ignored;
    json_t *root = *span_skip_space(text) == '[' ? load(text, &ignored) : NULL;
    const bool has_rows = json_is_array(json_array_get(root, 0));
    json_decref(root);
    return has_rows;
}

static void add_value(struct sheet *sheet, const json_t *value, line_number line)
{
    const struct number_text number = number_exact(json_number_value(value));
    const char *text = json_is_string(value)    ? json_string_value(value)
                       : json_is_number(value)  ? number.text
                       : json_is_null(value)    ? "null"
                       : json_is_boolean(value) ? "true or false"
                                                : "[...]";
    sheet_add_field(sheet, span_of(text), line);
}

static void add_object(struct sheet *sheet, json_t *map, line_number line)
{
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(map, key, value)
    {
        if (!json_is_null(value) || names_column_use(span_of(key)) < USE_LABEL) {
            sheet_add_field(sheet, span_of(key), line);
            add_value(sheet, value, line);
        }
    }
}

static bool add_map(struct sheet *sheet, json_t *map, line_number line, struct diagnostic *fault)
{
    const size_t before = sheet->count;
    if (sheet->is_keyed) {
        add_object(sheet, map, line);
    } else {
        for (size_t i = 0; i < json_array_size(map); i++) {
            add_value(sheet, json_array_get(map, i), line);
        }
    }
    sheet_end_row(sheet);
    if (sheet->count == before) {
        return REFUSE(fault, line, "item %zu is not a map like the others", before + 1);
    }
    return true;
}

/* Adds each item of the array as a row. `cursor` stands just before the array. */
static bool add_maps(struct sheet *sheet, const json_t *maps, struct cursor cursor,
                     struct diagnostic *fault)
{
    const int32_t depth = cursor.depth + 2;
    sheet->is_keyed = json_is_object(json_array_get(maps, 0));
    bool valid = true;
    for (size_t i = 0; valid && i < json_array_size(maps); i++) {
        valid = add_map(sheet, json_array_get(maps, i), skip_to_opening(&cursor, depth), fault);
    }
    return valid;
}

/* The key of the maps: "maps", or else the one member that is a list of arrays or objects; or
 * NULL. */
static const char *find_maps_key(json_t *root)
{
    if (json_is_array(json_object_get(root, "maps"))) {
        return "maps";
    }
    const char *found = NULL;
    size_t count = 0;
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(root, key, value)
    {
        const json_t *first = json_array_get(value, 0);
        if (json_is_array(first) || json_is_object(first)) {
            found = key;
            count++;
        }
    }
    return count == 1 ? found : NULL;
}

static bool check_members(json_t *root, struct diagnostic *fault)
{
    const double version = json_number_value(json_object_get(root, VERSION_MEMBER));
    if (version > FORMAT_VERSION) {
        return REFUSE(fault, 0, FORMAT_TOO_NEW, version);
    }
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(root, key, value)
    {
        if (names_column_use(span_of(key)) == USE_P && json_is_array(value)) {
            return REFUSE(fault, 0, "\"%s\" stands apart from the maps; give each map its p", key);
        }
    }
    return true;
}

static bool add_table(struct sheet *sheet, json_t *root, struct cursor cursor,
                      struct candidate *candidate)
{
    struct diagnostic *fault = &candidate->fault;
    if (json_is_number(json_object_get(root, "a"))) {
        sheet->is_keyed = true;
        return add_map(sheet, root, skip_to_opening(&cursor, 1), fault);
    }
    const char *key = find_maps_key(root);
    if (key == NULL) {
        return REFUSE(fault, 0, "this JSON has no array called \"maps\"");
    }
    if (json_is_string(json_object_get(root, "name"))) {
        candidate->has_name = true;
        span_clean(candidate->table.name,
                   span_of(json_string_value(json_object_get(root, "name"))));
    }
    candidate->is_from_frond = json_object_get(root, VERSION_MEMBER) != NULL;
    skip_to_member(&cursor, key);
    return check_members(root, fault) && add_maps(sheet, json_object_get(root, key), cursor, fault);
}

bool json_read(const char *text, bool p_is_first, struct candidate *candidate)
{
    json_t *root = load(text, &candidate->fault);
    const struct cursor cursor = {text, 1, 0};
    struct sheet sheet = {.has_cells = true, .only_maps = true};
    const bool is_split =
        root != NULL && (json_is_array(root) ? add_maps(&sheet, root, cursor, &candidate->fault)
                                             : add_table(&sheet, root, cursor, candidate));
    const bool valid = is_split && rows_read_sheet(&sheet, p_is_first, candidate);
    sheet_free(&sheet);
    json_decref(root);
    return valid;
}

#endif
