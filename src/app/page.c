#include "frond/app/page.h"

#include "frond/app/actions.h"
#include "frond/app/invocation.h"
#include "frond/base/memory.h"
#include "frond/base/shell.h"

#include <stdlib.h>
#include <string.h>

static void add(struct page *page, const char *keys, const char *text)
{
    page->entries =
        memory_reserve(page->entries, &page->capacity, page->count + 1, sizeof *page->entries);
    page->entries[page->count++] =
        (struct page_entry){keys, text, page->column, page->rows[page->column]++};
}

/* An action that works in several places is listed once, under the first. */
static enum context section_of(const struct action *action)
{
    static const enum context sections[] = {IN_PAGE, IN_VIEWER, IN_STEP, IN_EDITOR};
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if ((action->contexts & sections[i]) != 0) {
            return sections[i] == IN_PAGE ? IN_ANY : sections[i];
        }
    }
    return IN_SEASONS;
}

static void add_section(struct page *page, enum context section)
{
    const char *heading = section == IN_ANY      ? "Anywhere"
                          : section == IN_VIEWER ? "Viewer"
                          : section == IN_STEP   ? "Step mode (s)"
                          : section == IN_EDITOR ? "Editor (e)"
                                                 : "Breaks and season (b)";
    if (page->rows[page->column] > 0) {
        add(page, NULL, "");
    }
    add(page, heading, NULL);
    for (size_t i = 0; i < action_count(); i++) {
        if (action_at(i)->help != NULL && section_of(action_at(i)) == section) {
            add(page, action_at(i)->keys, action_at(i)->help);
        }
    }
    if (section == IN_ANY) {
        add(page, "Ctrl-Z", "suspend; Ctrl-C quits");
        add(page, "wheel", "zoom at the pointer");
        add(page, "paste", "open the pasted table");
    }
}

/* The present mode comes first. If two columns fit, each section goes under the shorter. */
static void add_help(struct page *page, enum mode mode, bool wide)
{
    static const enum context orders[][5] = {
        [MODE_VIEW] = {IN_ANY, IN_VIEWER, IN_STEP, IN_EDITOR, IN_SEASONS},
        [MODE_STEP] = {IN_STEP, IN_ANY, IN_VIEWER, IN_EDITOR, IN_SEASONS},
        [MODE_EDIT] = {IN_EDITOR, IN_ANY, IN_VIEWER, IN_STEP, IN_SEASONS},
    };
    for (size_t i = 0; i < COUNT_OF(orders[mode]); i++) {
        page->column = wide && page->rows[1] < page->rows[0] ? 1 : 0;
        add_section(page, orders[mode][i]);
    }
}

static void add_command(struct page *page, const struct app *app)
{
    struct memory_stream command;
    struct memory_stream folded;
    invocation_write(memory_stream_open(&command), app);
    memory_stream_close(&command);
    shell_fold(memory_stream_open(&folded), command.bytes, app->columns);
    memory_stream_close(&folded);
    free(command.bytes);
    page->command = folded.bytes;

    add(page, "The command line for this view", NULL);
    add(page, NULL, "");
    char *rest = NULL;
    for (const char *line = strtok_r(page->command, "\n", &rest); line != NULL;
         line = strtok_r(NULL, "\n", &rest)) {
        add(page, NULL, line);
    }
    add(page, NULL, "");
    add(page, NULL, "Hold Shift to select it with the mouse.");
}

void page_compose(struct page *page, const struct app *app)
{
    const struct box body = app_layout(app).body;
    *page = (struct page){0};
    if (app->overlay == OVERLAY_HELP) {
        add_help(page, app->mode, body.width > 2 * PAGE_ENTRY_WIDTH);
    } else {
        add_command(page, app);
    }
    const size_t rows = page->rows[page->rows[1] > page->rows[0]];
    page->last_top = rows > (size_t)body.height ? rows - (size_t)body.height : 0;
    page->top = app->page_top < page->last_top ? app->page_top : page->last_top;
}

void page_free(struct page *page)
{
    free(page->entries);
    free(page->command);
}
