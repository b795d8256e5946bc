/* A table is trusted only if it explains the whole of the place where it was found. Where a map is
 * surely missing the table is refused; anything else that is left over gets a warning. */
#include "frond/formats/source/stages.h"

#include <math.h>

enum { LONGEST_QUOTE = 48 };

#define QUOTE(first, last) quote(first, last).message

/* The text from one token to another, in quotes, and cut at the line's end or LONGEST_QUOTE. */
static struct error quote(const struct token *first, const struct token *last)
{
    struct span text = span_trim(span_line(first->text.start));
    text.end = MINIMUM(text.end, last->text.end);
    struct error quoted;
    error_set(&quoted, "'%.*s%s'", (int)MINIMUM(span_length(text), LONGEST_QUOTE), text.start,
              span_length(text) > LONGEST_QUOTE ? "..." : "");
    return quoted;
}

static bool check_complete(const struct group *group, struct diagnostic *fault)
{
    for (size_t i = 0; i < group->count; i++) {
        const struct found_map *map = group->maps[i];
        if (map->lacks != NULL) {
            return REFUSE(fault, map->first->line, "this map has no %s that frond can read",
                          map->lacks);
        }
        if (map->count != group->maps[0]->count) {
            return REFUSE(fault, map->first->line,
                          "this row has %zu numbers, but the first has %zu", map->count,
                          group->maps[0]->count);
        }
    }
    if (group->list != NULL && group->list->mate == 0) {
        return REFUSE(fault, group->list->line,
                      "a bracket or comment opens here and never closes; is the end missing?");
    }
    if (group->unread_name != NULL) {
        return REFUSE(
            fault, group->unread_name->line,
            "%s is listed with the maps, but no affine map with known numbers was found for it",
            QUOTE(group->unread_name, group->unread_name));
    }
    return true;
}

static bool is_accounted_for(const struct token *token)
{
    return token->is_explained || token->is_weight;
}

/* True if some map of the group lies within these tokens. */
static bool holds_map(const struct group *group, const struct token *first,
                      const struct token *last)
{
    bool holds = false;
    for (size_t i = 0; i < group->count; i++) {
        holds = holds || (group->maps[i]->last >= first && group->maps[i]->first <= last);
    }
    return holds;
}

/* The last token of the list item that starts here. Items end at commas, or with a bracket. */
static struct token *item_end(struct token *first, const struct token *close)
{
    struct token *next = token_next_sibling(first);
    while (
        next < close && !token_is_separator(next) &&
        !(next->kind == TOKEN_OPEN && next[-1].kind == TOKEN_CLOSE && next[-1].line < next->line)) {
        next = token_next_sibling(next);
    }
    return next - 1;
}

/* Refuses a list with an item that is no map, unless that holds only the maps' weights and vectors,
 * text, and zeros. A call's arguments and an object's members may be anything short of a map. */
static bool check_items(const struct group *group, struct diagnostic *fault)
{
    const bool is_call = token_opens_call(group->list);
    for (struct token *first = group->list + 1; first < group->last;
         first = item_end(first, group->last) + 1) {
        first += token_is_separator(first);
        const struct token *last = item_end(first, group->last);
        size_t values = 0;
        for (const struct token *token = first; token <= last && first < group->last; token++) {
            const bool is_nothing = token_is_number(token)
                                        ? token->sum.constant == 0
                                        : span_is_among(token->text, " null none nil ");
            values += token->kind == TOKEN_VALUE && token[1].kind != TOKEN_COLON &&
                      token[1].kind != TOKEN_ASSIGN && !is_accounted_for(token) && !is_nothing &&
                      !(token_is_name(token) && token[1].kind == TOKEN_OPEN &&
                        token[2].kind != TOKEN_CLOSE);
        }
        const bool may_be_other =
            is_call || first[1].kind == TOKEN_COLON || first[1].kind == TOKEN_ASSIGN;
        if (values >= (may_be_other ? SPAN_NUMBERS_IN_A_MAP : 1) &&
            !holds_map(group, first, last)) {
            return REFUSE(fault, first->line,
                          "%s is in the list of maps, but frond could not read it as one",
                          QUOTE(first, last));
        }
    }
    return true;
}

static bool continues_chain(const struct branch *branch)
{
    return branch->kind == TOKEN_ELSE_IF || branch->kind == TOKEN_ELSE;
}

/* True if the branch sets what the maps set, or has a fraction or a sum of x and y in it. */
static bool has_content(const struct program *program, const struct branch *branch,
                        const struct group *group)
{
    const bool is_last = branch + 1 == program->branches + program->branch_count;
    const line_number lines = group->maps[0]->last->line - group->maps[0]->branch->last->line;
    bool has = false;
    for (const struct token *token = branch->last + 1;
         token->kind != TOKEN_EDGE && token->line <= branch->last->line + lines &&
         (is_last || token < branch[1].first);
         token++) {
        has =
            has || token_is_fraction(token) || equations_use_point(token) ||
            token->kind == TOKEN_RETURN ||
            (token[1].kind == TOKEN_ASSIGN && span_equal(token->text, group->maps[0]->receiver)) ||
            (token[1].kind == TOKEN_ASSIGN && branch->has_test);
    }
    return has;
}

/* A branch that has no map, though it is beside or among the maps' and of their chain; or NULL. */
static const struct branch *find_branch_without_map(const struct program *program,
                                                    const struct group *group)
{
    const struct branch *first = group->maps[0]->branch;
    const struct branch *last = group->maps[group->count - 1]->branch;
    const bool is_case = span_is_among(first->first->text, " case when ");
    if (continues_chain(first) && first > program->branches &&
        group->first - first[-1].first <= 8 &&
        (!is_case || (first[-1].kind == TOKEN_ELSE_IF && first[-1].has_test))) {
        return first - 1;
    }
    for (size_t i = 0; i + 1 < group->count; i++) {
        const struct branch *own = group->maps[i]->branch;
        const struct branch *next = group->maps[i + 1]->branch;
        if (own != NULL && next != NULL && next > own + 1 && own[1].kind == TOKEN_ELSE_IF &&
            has_content(program, own + 1, group)) {
            return own + 1;
        }
    }
    const bool has_next = last != NULL && last->kind != TOKEN_ELSE &&
                          last + 1 < program->branches + program->branch_count;
    return has_next && last[1].first <= group->last && continues_chain(last + 1) &&
                   last[1].first->depth >= last->first->depth &&
                   has_content(program, last + 1, group)
               ? last + 1
               : NULL;
}

static bool check_branches(const struct program *program, const struct group *group,
                           struct diagnostic *fault)
{
    const bool is_chain =
        group->count > 1 && group->maps[0]->branch != NULL && group->maps[1]->branch != NULL;
    const struct branch *branch = is_chain ? find_branch_without_map(program, group) : NULL;
    for (const struct token *token = branch != NULL ? branch->last + 1 : NULL;
         token != NULL && token <= group->last && token->line <= branch->last->line + NEAR_LINES;
         token++) {
        if (token->kind == TOKEN_VALUE && token->sum.is_nonlinear && !token->is_in_map) {
            return REFUSE(
                fault, token->line,
                "%s is not affine in x and y with known numbers, and this branch has no other map",
                QUOTE(token, token));
        }
    }
    return branch == NULL ||
           REFUSE(fault, branch->first->line,
                  "this branch has no map that frond can read, though those beside it have");
}

/* The widest bracket around the map that holds no other map and is no block of statements; or
 * NULL. */
static struct token *find_item(const struct group *group, size_t index)
{
    const struct found_map *map = group->maps[index];
    struct token *item = map->first->kind == TOKEN_OPEN ? map->first : NULL;
    for (struct token *open = token_parent(map->first); open->mate > 0 && open != group->list;
         open = token_parent(open)) {
        const bool holds_other =
            (index > 0 && open < group->maps[index - 1]->last) ||
            (index + 1 < group->count && open + open->mate > group->maps[index + 1]->first);
        if (holds_other ||
            (token_is_sign(open, "{") && group->list == NULL && map->form != FORM_NAMED)) {
            break;
        }
        item = open;
    }
    return item;
}

/* A token in a map's own brackets that may change it: a number with no name, or a name such as
 * "angle" or "p"; or NULL. What stands under any other name, such as a colour, is explained by
 * that. */
static const struct token *find_in_item(const struct found_map *map, struct token *item)
{
    for (struct token *token = item + 1; token < item + item->mate; token++) {
        const struct token *key = token_key(token);
        const bool is_stray_number = map->form == FORM_EQUATIONS
                                         ? token_is_fraction(token)
                                         : token_is_number(token) && token->sum.constant != 0 &&
                                               token[1].kind != TOKEN_COLON;
        const bool is_suspect = key == NULL ? is_stray_number && !token_is_compared(token)
                                            : span_is_among(token_word(key), NAMES_OF_CHANGES) ||
                                                  names_column_use(token_word(key)) == USE_P;
        if (is_suspect && !is_accounted_for(token)) {
            return key != NULL ? key : token;
        }
        struct token *value = token + (token->kind == TOKEN_VALUE && token[1].kind == TOKEN_OPEN);
        if (key != NULL && (value > map->last || token_next_sibling(value) <= map->first)) {
            token = token_next_sibling(value) - 1;
        }
    }
    return NULL;
}

/* True for what looks like a part of another map: a sum of x and y, or a fraction that has no name
 * or a map's letter. */
static bool may_be_of_a_map(const struct token *token, enum form form)
{
    const struct token *key = token_key(token);
    const bool is_coefficient = form != FORM_EQUATIONS && token_is_fraction(token) &&
                                (key == NULL || names_column_use(token_word(key)) < USE_P);
    return !is_accounted_for(token) && !token_is_compared(token) &&
           (is_coefficient ||
            (equations_use_point(token) && (form == FORM_EQUATIONS || !token->sum.is_nonlinear)));
}

/* True if something besides the maps themselves shows how many there are. */
static bool has_known_count(const struct group *group, const struct candidate *candidate)
{
    const struct branch *first = group->maps[0]->branch;
    const struct branch *last = group->maps[group->count - 1]->branch;
    const struct branch *middle = group->maps[group->count / 2]->branch;
    bool is_listed = group->mentions[0] != NULL && group->mentions[0]->depth > 0;
    for (size_t i = 0; i < group->count; i++) {
        is_listed = is_listed && group->mentions[i] != NULL &&
                    group->mentions[i]->line <= group->mentions[0]->line + 1 &&
                    group->mentions[i]->line + 1 >= group->mentions[0]->line;
    }
    return is_listed ||
           (first != NULL && last != NULL && last->kind == TOKEN_ELSE && middle != NULL &&
            middle->kind != TOKEN_IF) ||
           (candidate->weights == WEIGHTS_COLUMN &&
            fabs(table_p_sum(&candidate->table) - 1) < 1e-3);
}

/* The first token that the table leaves unexplained, or NULL. It looks within the maps' own
 * brackets and calls; and, unless they are known to be complete, among and beside them. A statement
 * that changes a map's result always counts. */
static const struct token *find_leftover(const struct group *group, bool is_complete)
{
    const struct found_map *first = group->maps[0];
    for (size_t i = 0; i < group->count; i++) {
        struct token *item = find_item(group, i);
        const struct token *found = item != NULL ? find_in_item(group->maps[i], item) : NULL;
        const bool is_other_call = first->form != FORM_EQUATIONS &&
                                   token_opens_call(first->first) &&
                                   token_is_sign(group->maps[i]->first, "(") &&
                                   !span_equal(group->maps[i]->receiver, first->receiver);
        if (found != NULL || is_other_call) {
            return found != NULL ? found : group->maps[i]->first - 1;
        }
    }
    for (const struct token *token = group->first; token <= group->last && group->list == NULL;
         token++) {
        const struct token *key = token_key(token);
        const bool changes_result =
            key != NULL && first->form == FORM_EQUATIONS && token > first->last &&
            token < group->maps[group->count - 1]->first &&
            (token[-1].kind == TOKEN_UPDATE
                 ? names_coordinate(key->text) != COORDINATE_NONE
                 : span_equal(key->text, first->receiver) && !token_is_name(token));
        if (changes_result ? !is_accounted_for(token)
                           : !is_complete && may_be_of_a_map(token, first->form)) {
            return token;
        }
    }
    return NULL;
}

void audit_group(const struct program *program, const struct group *group, bool is_counted,
                 struct candidate *candidate)
{
    candidate->is_refused = !check_complete(group, &candidate->fault) ||
                            (group->list != NULL && !check_items(group, &candidate->fault)) ||
                            !check_branches(program, group, &candidate->fault);
    const struct token *leftover =
        find_leftover(group, is_counted || has_known_count(group, candidate));
    if (leftover != NULL) {
        diagnostic_add(
            &candidate->doubt, leftover->line,
            "%s stands with the maps, and was not understood; compare the table with the text",
            QUOTE(leftover, leftover));
    }
    for (size_t i = 0; i < group->count; i++) {
        if (group->maps[i]->overwrites) {
            diagnostic_add(&candidate->doubt, group->maps[i]->last->line,
                           "this equation uses the new value from the one before, so the program "
                           "itself draws a somewhat different picture");
            break;
        }
    }
}
