#include "frond/ui/screen.h"

#include "frond/app/page.h"

enum { KEYS_WIDTH = 13 };

static void draw_entry(struct writer *writer, const struct page_entry *entry)
{
    if (entry->text == NULL) {
        writer_say(writer, ROLE_STRONG, "%s", entry->keys);
        return;
    }
    if (entry->keys != NULL) {
        writer_say(writer, ROLE_ACCENT, "%-*s ", KEYS_WIDTH - 1, entry->keys);
    }
    writer_say(writer, ROLE_PLAIN, "%s", entry->text);
}

static void draw_page(const struct app *app, struct frame *frame, struct box body)
{
    struct page page;
    page_compose(&page, app);
    struct writer writer = writer_open(frame, &app->scene.look, body);
    for (const struct page_entry *entry = page.entries; entry < page.entries + page.count;
         entry++) {
        if (entry->row >= page.top) {
            writer.row = (int32_t)(entry->row - page.top);
            writer.column = (int32_t)entry->column * (PAGE_ENTRY_WIDTH + 1);
            draw_entry(&writer, entry);
        }
    }
    struct writer status = writer_open(frame, &app->scene.look, app_layout(app).status);
    if (page.top < page.last_top) {
        writer_say(&status, ROLE_QUIET, "%s more below",
                   look_mark_text(status.look, MARK_SOUTH).text);
    }
    page_free(&page);
}

static void draw_panel(const struct app *app, struct frame *frame, struct box box)
{
    struct writer writer = writer_open(frame, &app->scene.look, box);
    if (app->overlay == OVERLAY_CHOOSER) {
        panel_chooser_draw(app, &writer);
    } else if (app->overlay == OVERLAY_SEASONS) {
        panel_seasons_draw(app, &writer);
    } else if (app->mode == MODE_STEP) {
        panel_step_draw(app, &writer);
    } else if (app->mode == MODE_EDIT) {
        panel_editor_draw(app, &writer);
    }
}

/* Rises from the foot of the box, over whatever is there. Returns the rest of the box. */
static struct box draw_notice(const struct app *app, struct frame *frame, struct box box,
                              enum role role, const char *text)
{
    const int32_t lines = writer_wrapped_height(text, box.width);
    const int32_t height = lines < box.height ? lines : box.height;
    box.height -= height;
    struct writer writer = writer_open(
        frame, &app->scene.look, (struct box){box.left, box.top + box.height, box.width, height});
    writer_wrap(&writer, role, text);
    return box;
}

static void draw_notices(const struct app *app, struct frame *frame, struct box body)
{
    if (app->overlay == OVERLAY_QUESTION) {
        body = draw_notice(app, frame, body, ROLE_ACCENT, app->prompt.question.message);
    }
    body = draw_notice(app, frame, body, app->message_is_bad ? ROLE_BAD : ROLE_ACCENT,
                       app->message.message);
    if (app->broken) {
        struct error notice;
        error_set(&notice, "Cannot draw: %s.", app->fault.error.message);
        draw_notice(app, frame, body, ROLE_BAD, notice.message);
    }
}

void screen_compose(const struct app *app, struct frame *frame)
{
    const struct layout layout = app_layout(app);
    frame_reset(frame, app->columns, app->rows);
    if (app->overlay == OVERLAY_HELP || app->overlay == OVERLAY_COMMAND) {
        draw_page(app, frame, layout.body);
    } else {
        stage_draw(app, frame);
        if (layout.panel.height > 0) {
            draw_panel(app, frame, layout.panel);
        }
        struct writer status = writer_open(frame, &app->scene.look, layout.status);
        bar_status_draw(app, &status);
    }
    draw_notices(app, frame, layout.body);
    struct writer keys = writer_open(frame, &app->scene.look, layout.keys);
    bar_keys_draw(app, &keys);
}
