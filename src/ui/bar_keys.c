/* The key bar: as many of the keys that work now as fit, the most needed first. */
#include "frond/ui/screen.h"

#include "frond/app/actions.h"
#include "frond/base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { GAP = 2, LAST_RANK = 20 };

static bool is_offered(const struct action *action, const struct app *app)
{
    return action->bar != NULL && (action->contexts & action_context(app)) != 0 &&
           (action->is_useful == NULL || action->is_useful(app));
}

void bar_keys_draw(const struct app *app, struct writer *writer)
{
    bool *shown = memory_zeroed(action_count(), sizeof *shown);
    int32_t room = writer->box.width + GAP;
    for (int32_t rank = 0; rank <= LAST_RANK; rank++) {
        for (size_t i = 0; i < action_count(); i++) {
            const struct action *action = action_at(i);
            if (action->rank == rank && is_offered(action, app) &&
                text_width(action->bar) + GAP <= room) {
                shown[i] = true;
                room -= text_width(action->bar) + GAP;
            }
        }
    }
    for (size_t i = 0; i < action_count(); i++) {
        if (shown[i]) {
            const char *bar = action_at(i)->bar;
            const int32_t keys = (int32_t)strcspn(bar, " ");
            writer_say(writer, ROLE_ACCENT, "%.*s", keys, bar);
            writer_say(writer, ROLE_QUIET, "%s", bar + keys);
            writer->column += GAP;
        }
    }
    free(shown);
}
