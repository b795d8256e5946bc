/* Where a program picks its maps by their names: in a list such as [f1, f2, f3], or in branches.
 * That says which maps belong together, and in what order their weights are. */
#include "frond/formats/source/stages.h"

/* The index of the group's map that the token names, outside its definition; else group->count. */
static size_t named_map(const struct group *group, const struct token *token)
{
    struct span text =
        token->kind == TOKEN_VALUE && !token_is_number(token) ? token->text : (struct span){0};
    for (struct span word = span_next_word(&text); span_length(word) > 0;
         word = span_next_word(&text)) {
        for (size_t i = 0; i < group->count; i++) {
            if (span_equal(word, group->maps[i]->name) &&
                word.start != group->maps[i]->name.start) {
                return i;
            }
        }
    }
    return group->count;
}

/* Gathers the maps that a list names into a group of their own. An item is a name, or a bracket
 * that starts with one, as (f1, 0.01) does. */
static void read_list(const struct group *all, struct token *open, struct group *listed)
{
    const bool is_call = token_opens_call(open);
    struct token *mentions[TABLE_MAX_MAPS + 2] = {0};
    *listed = (struct group){.first = all->first, .last = all->last};
    for (struct token *item = open + 1; item < open + open->mate; item = token_next_sibling(item)) {
        struct token *name =
            item->kind == TOKEN_OPEN && item[2].kind == TOKEN_COMMA ? item + 1 : item;
        if (item->kind >= TOKEN_RETURN || item->kind == TOKEN_ASSIGN) {
            return;
        }
        if (token_is_name(name) && name[1].kind != TOKEN_COLON && name[1].kind != TOKEN_OPEN) {
            const size_t map = named_map(all, name);
            mentions[map] = mentions[map] != NULL ? mentions[map] : name;
        }
    }
    for (size_t i = 0; i < all->count; i++) {
        listed->maps[listed->count] = all->maps[i];
        listed->mentions[listed->count] = mentions[i];
        listed->count += mentions[i] != NULL;
    }
    listed->unread_name = is_call ? NULL : mentions[all->count];
    listed->count = is_call && listed->count < all->count ? 0 : listed->count;
}

/* Records each map's first mention within a branch. */
static void find_in_branches(const struct program *program, struct group *group)
{
    for (struct token *token = program->tokens.items + 1; token->kind != TOKEN_EDGE; token++) {
        const size_t map = named_map(group, token);
        if (map < group->count && group->mentions[map] == NULL && token[1].kind != TOKEN_ASSIGN &&
            branches_around(program, token, program->tokens.items) != NULL) {
            group->mentions[map] = token;
        }
    }
}

static void add(struct program *program, const struct group *group)
{
    if (program->group_count < CANDIDATES_MAX) {
        program->groups[program->group_count++] = *group;
    }
}

/* The first list that names all the maps gives the one table. Failing that, each list that names
 * several gives a table. */
void mentions_add_group(struct program *program, struct group *group)
{
    const size_t before = program->group_count;
    struct group listed;
    size_t named = 0;
    for (size_t i = 0; i < group->count; i++) {
        named += span_length(group->maps[i]->name) > 0;
    }
    for (struct token *open = group->maps[0]->first;
         named > 1 && group->list == NULL && open->kind != TOKEN_EDGE; open++) {
        if (open->kind != TOKEN_OPEN) {
            continue;
        }
        read_list(group, open, &listed);
        program->group_count = listed.count == group->count ? before : program->group_count;
        if (listed.count > 1) {
            add(program, &listed);
        }
        if (listed.count == group->count) {
            return;
        }
    }
    if (program->group_count == before) {
        if (named > 1) {
            find_in_branches(program, group);
        }
        add(program, group);
    }
}
