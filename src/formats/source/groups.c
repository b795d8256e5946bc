/* Which maps make a table. The maps of one form stand in a row, with a gap between each two. The
 * row is cut at its widest gaps, and its parts at theirs, until all the gaps of a part are
 * alike. */
#include "frond/formats/source/stages.h"

#include "frond/base/ascii.h"

#include <math.h>
#include <stdlib.h>

/* What widens a gap, the most telling first. */
enum {
    GAP_ENDS_TABLE = 1 << 20, /* No table reaches across it. */
    GAP_BRACKET = 8,          /* For each bracket that is not open all through it. */
    GAP_DEFINITION = 4,
    GAP_NEW_NAMES = 2,
    GAP_NEW_CHAIN = 1,
};

enum { FAR_LINES = 24 };

/* The number that ends a name such as f2; or -1. */
static long number_in(struct span name)
{
    const char *digits = name.end;
    while (digits > name.start && ascii_is_digit(digits[-1])) {
        digits--;
    }
    return digits < name.end ? strtol(digits, NULL, 10) : -1;
}

/* True if the map before this one ended a chain of branches: it was in the else, or this map's test
 * does not go on from that map's. */
static bool follows_chain(const struct found_map *map, bool has_two_before)
{
    const struct branch *before = map[-1].branch;
    const struct branch *own = map->branch;
    return before != NULL && has_two_before && map[-2].branch != NULL &&
           (before->kind == TOKEN_ELSE ||
            (own != NULL && own->kind == TOKEN_IF && own->upper <= before->upper));
}

/* The bracket whose items the maps are, or NULL if they are statements. */
static struct token *find_list(const struct found_map *first, const struct found_map *last)
{
    struct token *list = token_parent(first->first);
    while (list->kind == TOKEN_OPEN && list->mate > 0 && list + list->mate < last->last) {
        list = token_parent(list);
    }
    bool is_list = list->kind == TOKEN_OPEN;
    for (struct token *token = list + 1; is_list && token < last->first;
         token = token_next_sibling(token)) {
        const bool is_statement =
            token->kind >= TOKEN_IF || token->kind == TOKEN_COMPARE ||
            (token_is_sign(list, "{") &&
             (token_is_sign(token, ";") ||
              (token->kind == TOKEN_ASSIGN && token[-2].kind != TOKEN_COMMA && token - 2 != list)));
        is_list = !is_statement && !(token->kind == TOKEN_DEFINE && token[-1].line < token->line &&
                                     token[-1].kind != TOKEN_COMMA && token - 1 != list);
    }
    return is_list ? list : NULL;
}

/* The width of the gap between a map and the one before it. */
static int32_t gap_before(const struct found_map *map, bool has_two_before)
{
    const struct found_map *before = map - 1;
    const bool is_other_bracket = map->form == FORM_ROWS && map->first->kind == TOKEN_OPEN &&
                                  *map->first->text.start != *before->first->text.start;
    if (map->form != before->form || is_other_bracket || follows_chain(map, has_two_before)) {
        return GAP_ENDS_TABLE;
    }
    if (before->branch != NULL && map->branch != NULL && map->branch->kind != TOKEN_IF) {
        return 0;
    }
    uint32_t depth = MINIMUM(before->last->depth, map->first->depth);
    bool defines = false;
    for (const struct token *token = before->last; token < map->first; token++) {
        depth = MINIMUM(depth, token->depth);
        defines = defines || token->kind == TOKEN_DEFINE;
    }
    if (defines && has_two_before && map[-2].branch != NULL && before->branch != NULL &&
        map->branch == NULL) {
        return GAP_ENDS_TABLE;
    }
    const bool is_other_call =
        map->form == FORM_ROWS && !span_equal(map->receiver, before->receiver) &&
        map->first[-1].kind == TOKEN_VALUE && map->first[-2].line == map->first->line;
    const bool is_other_name = number_in(map->name) >= 0 &&
                               number_in(map->name) <= number_in(before->name) &&
                               map->branch == NULL;
    return GAP_BRACKET * (TOKENS_MAX_DEPTH + 1 - (int32_t)depth) + (defines ? GAP_DEFINITION : 0) +
           (is_other_name || is_other_call || map->first->line > before->last->line + FAR_LINES
                ? GAP_NEW_NAMES
                : 0) +
           (map->branch != NULL ? GAP_NEW_CHAIN : 0);
}

/* The index at which statements start a second table with no other sign: the first map comes again,
 * or the p of those before sum to 1. Else `end`. */
static size_t find_restart(const struct found_map maps[], size_t start, size_t end)
{
    double p_sum = maps[start].values[COLUMN_P];
    for (size_t i = start + 2; i + 1 < end; i++) {
        p_sum += maps[i - 1].values[COLUMN_P];
        const bool is_cumulative = maps[end - 1].values[COLUMN_P] == 1;
        if (maps_equal(&maps[start], &maps[i]) ||
            (fabs(p_sum - 1) < 1e-9 && !is_cumulative && maps[i].values[COLUMN_P] > 0)) {
            return i;
        }
    }
    return end;
}

/* The end of the first part, if the maps are cut at their widest gaps. A lone map is not cut from a
 * table of statements: more likely it belongs, and is only written a little differently. */
static size_t find_cut(const struct found_map maps[], const int32_t gaps[], size_t start,
                       size_t end)
{
    int32_t widest = 0;
    for (size_t i = start + 1; i < end; i++) {
        widest = MAXIMUM(widest, gaps[i]);
    }
    size_t first_cut = end;
    size_t tables = 0;
    bool has_list = false;
    for (size_t i = start + 1, from = start; i <= end; i++) {
        if (i == end || gaps[i] == widest) {
            tables += i - from > 1;
            has_list = has_list || (i - from > 1 && find_list(&maps[from], &maps[i - 1]) != NULL);
            first_cut = from == start ? i : first_cut;
            from = i;
        }
    }
    if (widest == GAP_ENDS_TABLE || tables > 1 || has_list) {
        return first_cut;
    }
    return find_list(&maps[start], &maps[end - 1]) != NULL ? end : find_restart(maps, start, end);
}

/* Sets the group's region: its list, or else its statements and as many lines on each side as one
 * of them takes. */
static void find_region(struct group *group)
{
    const struct found_map *first = group->maps[0];
    const struct found_map *last = group->maps[group->count - 1];
    group->list = group->count > 1 ? find_list(first, last) : NULL;
    if (group->list != NULL) {
        group->first = group->list;
        group->last = group->list->mate > 0 ? group->list + group->list->mate : last->last;
        return;
    }
    line_number margin = 1;
    for (size_t i = 1; i < group->count; i++) {
        margin = MAXIMUM(margin, group->maps[i]->first->line - group->maps[i - 1]->first->line);
    }
    for (group->first = first->first; group->first[-1].kind != TOKEN_EDGE &&
                                      group->first[-1].line + margin >= first->first->line;) {
        group->first--;
    }
    for (group->last = last->last;
         group->last[1].kind != TOKEN_EDGE && group->last[1].line <= last->last->line + margin;) {
        group->last++;
    }
}

void groups_find(struct program *program)
{
    int32_t gaps[SOURCE_MAX_MAPS] = {0};
    bool in_list[SOURCE_MAX_MAPS + 1] = {false};
    for (size_t i = 1; i < program->map_count; i++) {
        gaps[i] = gap_before(&program->maps[i], i > 1);
        in_list[i] = gaps[i] != GAP_ENDS_TABLE &&
                     find_list(&program->maps[i - 1], &program->maps[i]) != NULL;
    }
    for (size_t i = 1; i < program->map_count; i++) {
        gaps[i] = !in_list[i] && (in_list[i - 1] || in_list[i + 1]) ? GAP_ENDS_TABLE : gaps[i];
    }
    /* A stack of the ends of the parts that are yet to be looked at, the nearest on top. */
    size_t ends[SOURCE_MAX_MAPS + 1] = {program->map_count};
    size_t depth = 0;
    for (size_t start = 0; start < program->map_count && program->group_count < CANDIDATES_MAX;) {
        const size_t end = find_cut(program->maps, gaps, start, ends[depth]);
        if (end < ends[depth]) {
            ends[++depth] = end;
            continue;
        }
        struct group group = {.count = MINIMUM(end - start, TABLE_MAX_MAPS + 1)};
        for (size_t i = 0; i < group.count; i++) {
            group.maps[i] = &program->maps[start + i];
        }
        if (group.count > 1 || program->map_count == 1) {
            find_region(&group);
            mentions_add_group(program, &group);
        }
        start = end;
        depth -= depth > 0;
    }
}
