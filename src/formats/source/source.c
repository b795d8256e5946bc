#include "frond/formats/source/source.h"

#include "frond/base/memory.h"
#include "frond/formats/source/stages.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    enum order_source order;
} FORMS[] = {
    [FORM_EQUATIONS] = {"equations", ORDER_CERTAIN},
    [FORM_ROWS] = {"an array", ORDER_ASSUMED},
    [FORM_NAMED] = {"named values", ORDER_NAMED},
    [FORM_LISTS] = {"lists named a to f", ORDER_NAMED},
    [FORM_MATRICES] = {"matrices", ORDER_MATRIX},
    [FORM_VECTORS] = {"matrices and vectors", ORDER_MATRIX},
    [FORM_X_AND_Y] = {"rows for x and for y", ORDER_CERTAIN},
};

/* Finds a map's label: the quoted text in its bracket, unless that is under another name than
 * "label" or the like; else the comment after it, if the map has its line to itself. */
static void find_label(const struct group *group, size_t index, char label[TABLE_TEXT_SIZE])
{
    const struct found_map *map = group->maps[index];
    const struct token *open =
        map->first->kind == TOKEN_OPEN ? map->first : token_parent(map->first);
    const bool is_own =
        open != group->list && open->mate > 0 &&
        (index + 1 == group->count || open + open->mate < group->maps[index + 1]->first) &&
        (index == 0 || open > group->maps[index - 1]->last);
    const struct token *last = is_own ? open + open->mate : map->last;
    const bool shares_line = (index > 0 && group->maps[index - 1]->last->line == last->line) ||
                             map->first->line + 1 < last->line;
    struct span text =
        shares_line ? (struct span){open->text.start, open->text.start} : token_comment(last);
    for (const struct token *token = last; is_own && token > open; token--) {
        const struct token *key = token_key(token);
        const bool is_label = key == NULL || names_column_use(key->text) == USE_LABEL ||
                              span_is_among(key->text, " name ");
        text = token->kind == TOKEN_TEXT && is_label ? token->text : text;
    }
    span_clean(label, text);
    for (char *escape = strchr(label, '\\'); escape != NULL && span_is_one_of(escape[1], "\"'\\");
         escape = strchr(escape + 1, '\\')) {
        memmove(escape, escape + 1, strlen(escape));
    }
}

static void make_candidate(const struct program *program, const struct group *group,
                           struct candidate *candidate)
{
    const struct found_map *first = group->maps[0];
    const bool is_flat = first->form == FORM_VECTORS && first->tokens[3] - first->tokens[0] <= 6 &&
                         first->tokens[1][1].kind != TOKEN_ROW_END &&
                         first->tokens[1]->line == first->tokens[2]->line &&
                         first->tokens[1] < first->tokens[2];
    candidate->form = FORMS[first->form].name;
    candidate->order = is_flat ? ORDER_ASSUMED : FORMS[first->form].order;
    candidate->weights = first->count == COLUMN_COUNT ? WEIGHTS_COLUMN : WEIGHTS_NONE;
    snprintf(candidate->written, ORDER_SIZE, "%.6s%s", first->letters,
             first->count == COLUMN_COUNT ? "p" : "");
    candidate->first = first->first->line;
    for (size_t i = 0; i < group->count && !candidate->is_refused; i++) {
        char label[TABLE_TEXT_SIZE] = "";
        double values[COLUMN_COUNT];
        for (size_t column = 0; column < COLUMN_COUNT; column++) {
            values[column] = number_tidy_zero(group->maps[i]->values[column]);
        }
        if (first->form == FORM_ROWS || first->form == FORM_NAMED) {
            find_label(group, i, label);
        }
        candidate->is_refused =
            !candidate_add_map(candidate, values, label, group->maps[i]->first->line);
        for (struct token *const *token = group->maps[i]->tokens; *token != NULL; token++) {
            candidate->last = MAXIMUM(candidate->last, (*token)->line);
        }
    }
    if (!candidate->is_refused) {
        const bool is_counted =
            candidate->weights == WEIGHTS_NONE && chances_find(program, group, candidate);
        audit_group(program, group, is_counted, candidate);
    }
}

/* True if the text has a fraction or some code outside its maps. A lone map is a table only in a
 * text that has none, such as a pasted row. */
static bool has_other_fractions(const struct tokens *tokens)
{
    bool has = false;
    for (const struct token *token = tokens->items + 1; token->kind != TOKEN_EDGE; token++) {
        const bool is_p =
            token_key(token) != NULL && names_column_use(token_key(token)->text) == USE_P;
        has = has || (!token->is_in_map && !is_p &&
                      (token_is_fraction(token) || token->kind >= TOKEN_DEFINE ||
                       equations_use_point(token)));
    }
    return has;
}

bool source_find(const char *text, bool with_comments, struct candidates *found)
{
    struct program program = {.text = text,
                              .tokens = tokens_split(text, with_comments),
                              .groups = memory_zeroed(CANDIDATES_MAX, sizeof *program.groups)};
    blocks_find(&program);
    equations_find(&program);
    arrays_find(&program);
    branches_find(&program);
    maps_sort_and_name(&program);
    groups_find(&program);
    for (const struct group *group = program.groups; group < program.groups + program.group_count;
         group++) {
        for (size_t i = 0; i < group->count; i++) {
            for (struct token *const *token = group->maps[i]->tokens; *token != NULL; token++) {
                (*token)->is_explained = true;
            }
        }
    }
    for (const struct group *group = program.groups; group < program.groups + program.group_count;
         group++) {
        const enum form form = group->maps[0]->form;
        if (group->count > 1 ||
            ((form == FORM_ROWS || form == FORM_NAMED) && !has_other_fractions(&program.tokens))) {
            make_candidate(&program, group, candidates_add(found));
        }
    }
    free(program.tokens.items);
    free(program.branches);
    free(program.blocks);
    free(program.cells);
    free(program.maps);
    free(program.groups);
    return !program.tokens.is_past_limit;
}
