/* The list of the maps that were found, and what the text around each says of it. */
#include "frond/formats/source/stages.h"

#include "frond/base/memory.h"

#include <stdlib.h>

void maps_add(struct program *program, struct found_map map)
{
    const double *values = map.values;
    if ((map.form == FORM_MATRICES || map.form == FORM_VECTORS) &&
        affine_equal(
            &(struct affine){values[0], values[1], values[2], values[3], values[4], values[5]},
            &AFFINE_IDENTITY)) {
        return;
    }
    for (struct token **token = map.tokens; *token != NULL; token++) {
        (*token)->is_in_map = true;
    }
    if (program->map_count < SOURCE_MAX_MAPS) {
        program->maps = memory_reserve(program->maps, &program->map_capacity,
                                       program->map_count + 1, sizeof map);
        program->maps[program->map_count++] = map;
    }
}

bool maps_equal(const struct found_map *first, const struct found_map *second)
{
    bool same = true;
    for (size_t i = 0; i < COLUMN_COUNT; i++) {
        same = same && first->values[i] == second->values[i];
    }
    return same;
}

/* True for the name of a function that is defined here: def f, f = lambda, f = (x, y) =>,
 * Point f(Point p) {, or f (x, y) = at the start of a line. */
static bool names_function(struct token *name)
{
    struct token *after = token_is_sign(name + 1, "(") ? token_next_sibling(name + 1) : name + 1;
    const bool has_arguments = after > name + 1 || name->text.end[-1] == ')';
    if (name[-1].kind == TOKEN_DEFINE) {
        return !span_is_among(name[-1].text, " lambda ") &&
               (after->kind != TOKEN_ASSIGN || has_arguments);
    }
    if (has_arguments) {
        return token_is_sign(after, "{") ||
               (after->kind == TOKEN_ASSIGN && name[-1].line < name->line &&
                names_coordinate(token_word(name)) == COORDINATE_NONE) ||
               (token_key(name) != NULL && token_key(name)[-1].kind == TOKEN_DEFINE);
    }
    return after->kind == TOKEN_ASSIGN &&
           (after[1].kind == TOKEN_DEFINE || token_is_sign(after + 1, "@") ||
            (after[1].kind != TOKEN_EDGE && token_next_sibling(after + 1)->kind == TOKEN_COLON));
}

/* The name of the function that the map is in, if that is defined after `boundary`; or empty. */
static struct span find_function(const struct found_map *map, const struct token *boundary)
{
    for (struct token *token = map->first - 1;
         token > boundary && token->line + NEAR_LINES >= map->first->line && token->kind < TOKEN_IF;
         token--) {
        if (token_is_name(token) && names_function(token)) {
            return token_word(token);
        }
    }
    return (struct span){0};
}

/* The variable that the map's bracket is given to; or empty. */
static struct span find_variable(const struct found_map *map)
{
    const struct token *token = map->first;
    while (token[-1].line == map->first->line && token[-1].kind != TOKEN_ASSIGN &&
           token[-1].kind != TOKEN_EDGE && token[-1].kind != TOKEN_CLOSE) {
        token--;
    }
    const bool has_one = map->first->kind == TOKEN_OPEN && token[-1].kind == TOKEN_ASSIGN &&
                         token_key(token) != NULL;
    return has_one ? token_word(token_key(token)) : (struct span){0};
}

static int by_form_and_place(const void *first, const void *second)
{
    const struct found_map *one = first;
    const struct found_map *other = second;
    return one->form != other->form ? (int)one->form - (int)other->form
                                    : (one->first > other->first) - (one->first < other->first);
}

void maps_sort_and_name(struct program *program)
{
    if (program->map_count > 1) {
        qsort(program->maps, program->map_count, sizeof *program->maps, by_form_and_place);
    }
    for (size_t i = 0; i < program->map_count; i++) {
        struct found_map *map = &program->maps[i];
        const struct token *boundary =
            i > 0 && map[-1].form == map->form ? map[-1].last : program->tokens.items;
        map->branch = branches_around(program, map->first, boundary);
        const struct span variable = find_variable(map);
        const bool is_shared =
            (i > 0 && span_equal(variable, find_variable(map - 1))) ||
            (i + 1 < program->map_count && span_equal(variable, find_variable(map + 1)));
        map->name =
            is_shared || span_length(variable) == 0 ? find_function(map, boundary) : variable;
    }
}
