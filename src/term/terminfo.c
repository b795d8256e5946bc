#include "frond/term/terminfo.h"

#include "frond/base/memory.h"
#include "frond/base/text.h"

#include <curses.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>
#include <unistd.h>

static enum colour_depth current_depth(void)
{
    const int32_t colours = tigetnum("colors");
    if (tigetflag("RGB") > 0 || colours >= 1 << 24) {
        return DEPTH_TRUE;
    }
    return colours >= 256 ? DEPTH_256 : colours >= 8 ? DEPTH_8 : DEPTH_MONO;
}

struct terminfo terminfo_named(const char *name)
{
    struct terminfo entry = {0};
    snprintf(entry.name, sizeof entry.name, "%s", name);
    int found = 0;
    if (setupterm(entry.name, STDOUT_FILENO, &found) != OK) {
        entry.known = found == 1; /* Only a printing terminal is known, yet fails. */
        return entry;
    }
    const char *move = tigetstr("cup");
    entry.known = true;
    entry.places_cursor = move != NULL;
    entry.ansi = move != NULL && text_starts_with(move, "\033[");
    entry.depth = current_depth();
    del_curterm(cur_term);
    return entry;
}

struct terminfo terminfo_find(void)
{
    static const char *const common[] = {"xterm-256color", "xterm", "vt100"};
    const char *name = getenv("TERM");
    struct terminfo entry = {0};
    if (name != NULL && name[0] != '\0') {
        entry = terminfo_named(name);
        entry.known = entry.known || strcmp(name, "dumb") == 0;
    }
    for (size_t i = 0; i < COUNT_OF(common) && !entry.known; i++) {
        entry = terminfo_named(common[i]);
    }
    return entry;
}

/* Entries are named FAMILY-256color and FAMILY-direct; xterm's serve where a family has none. */
static struct terminfo relative_of(const struct terminfo *entry, enum colour_depth depth)
{
    const char *suffix = depth == DEPTH_TRUE ? "direct" : "256color";
    char name[sizeof entry->name];
    snprintf(name, sizeof name, "%.*s-%s", (int)strcspn(entry->name, "-."), entry->name, suffix);
    const struct terminfo relative = terminfo_named(name);
    if (relative.places_cursor && relative.depth == depth) {
        return relative;
    }
    snprintf(name, sizeof name, "xterm-%s", suffix);
    return terminfo_named(name);
}

struct terminfo terminfo_with_depth(const struct terminfo *entry, enum colour_depth wanted)
{
    for (enum colour_depth depth = wanted; entry->ansi && depth >= DEPTH_256; depth--) {
        const struct terminfo relative = depth == entry->depth ? *entry : relative_of(entry, depth);
        if (relative.depth == depth) {
            return relative;
        }
    }
    return *entry;
}
