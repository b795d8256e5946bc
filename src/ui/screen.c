#include "frond/ui/screen.h"

#include "frond/ui/bars.h"

#include <stdlib.h>

enum { NARROWEST_NOTICE = 24, LABELLED_LEGEND_WIDTH = 70 };

/* How much colour is left to the last good picture, while the table cannot be drawn. */
static const double DIMMED = 0.35;

void screen_outlines(const struct app *app, const struct annotation *annotation, size_t selected)
{
    const struct viewport *viewport = &app->viewport;
    if (viewport->scene.outlines) {
        annotation_all_outlines(annotation, viewport->offer.table, &viewport->frame);
    } else if (selected != SCREEN_NO_MAP) {
        annotation_outlines(annotation, viewport->offer.table, selected, selected + 1,
                            &viewport->frame, THROUGH);
    }
}

static void draw_legend(const struct app *app, const struct annotation *annotation,
                        struct box picture)
{
    const struct table *table = app->viewport.scene.table;
    const bool labelled = picture.width >= LABELLED_LEGEND_WIDTH;
    for (size_t i = 0; i < table->count && i < (size_t)picture.height; i++) {
        struct writer writer = {.frame = annotation->frame,
                                .appearance = annotation->appearance,
                                .box = {0, (int32_t)i, picture.width / 2, 1}};
        if (i + 1 == (size_t)picture.height && i + 1 < table->count) {
            writer_say(&writer, ROLE_QUIET, "and %zu more ", table->count - i);
        } else {
            writer_symbol(&writer, writer_map_pen(&writer, i), SYMBOL_SOLID);
            writer_put(&writer, writer_map_pen(&writer, i), " f%zu ", i + 1);
            writer_say(&writer, ROLE_PLAIN, "%s", labelled ? table->maps[i].label : "");
        }
        annotation_reserve(annotation, 0, (int32_t)i, MINIMUM(writer.column, writer.box.width));
    }
}

void screen_picture(const struct app *app, const struct annotation *annotation)
{
    const struct viewport *viewport = &app->viewport;
    const struct scene scene = viewport_scene(viewport);
    const struct appearance colours = scene_colours(&scene);
    sketch_draw(&viewport->picture.sketch, &colours, viewport->broken ? DIMMED : 1,
                annotation->frame);
    if (annotation->appearance->palette.basis == BASIS_MAPS && !viewport->offer.is_unvaried) {
        draw_legend(app, annotation, app_layout(app).picture);
    }
}

void screen_outlined_picture(const struct app *app, const struct annotation *annotation)
{
    screen_picture(app, annotation);
    screen_outlines(app, annotation, SCREEN_NO_MAP);
}

void screen_photo_outline(const struct app *app, const struct annotation *annotation)
{
    const struct fit *fit = app->launch.catalog->fit;
    const struct place *place = document_place(&app->document);
    if (fit != NULL && place->section == SECTION_FILE &&
        app->viewport.offer.id == app->document.id) {
        const struct outline outline = fit_outline(fit, place->index);
        annotation_points(annotation, appearance_pen(annotation->appearance, &SWATCH_FAINT_BOX),
                          outline.points, outline.count, BEHIND);
        free(outline.points);
    }
}

static void draw_viewport(const struct app *app, struct frame *frame)
{
    const struct viewport *viewport = &app->viewport;
    struct annotation annotation =
        annotation_start(frame, &viewport->scene.appearance, &viewport->picture);
    if (app_foreground(app)->draw_picture != NULL) {
        app_foreground(app)->draw_picture(app, &annotation);
    } else {
        screen_outlined_picture(app, &annotation);
    }
    annotation_finish(&annotation);
}

static bool is_blank(const struct frame *frame, struct box box)
{
    bool blank = box.top >= 0;
    for (int32_t row = box.top; blank && row < box.top + box.height; row++) {
        for (int32_t column = box.left - 1; column <= box.left + box.width; column++) {
            blank = blank && (column < 0 || column >= frame->columns ||
                              frame_cell(frame, column, row)->glyph == ' ');
        }
    }
    return blank;
}

/* Finds a box for a notice: the lowest blank place at either side, and there the widest. Failing
 * that it must cover something: the foot of a panel, or else the top of the picture, since the stem
 * is at its foot. */
static struct box place_notice(const struct frame *frame, const struct layout *layout,
                               const char *text)
{
    const struct box body = layout->body;
    for (int32_t bottom = body.height; bottom > 0; bottom--) {
        for (int32_t width = body.width; width >= NARROWEST_NOTICE; width -= 1 + width / 32) {
            const int32_t height = writer_wrapped_height(text, width);
            const struct box left = {0, bottom - height, width, height};
            const struct box right = {layout->panel.left, bottom - height, width, height};
            if (width <= layout->panel.width && bottom == body.height && is_blank(frame, right)) {
                return right;
            }
            if (width <= layout->picture.width && is_blank(frame, left)) {
                return left;
            }
        }
    }
    struct box box = layout->panel.width >= NARROWEST_NOTICE ? layout->panel : body;
    const int32_t lines = writer_wrapped_height(text, box.width);
    box.height = MINIMUM(lines, body.height);
    box.top = layout->panel.height > 0 ? body.height - box.height : 0;
    return box;
}

void screen_notice(const struct app *app, struct frame *frame, enum role role, const char *text)
{
    const struct layout layout = app_layout(app);
    struct writer writer =
        writer_open(frame, &app->viewport.scene.appearance, place_notice(frame, &layout, text));
    writer_wrap(&writer, role, text);
}

static void draw_fault(const struct app *app, struct frame *frame)
{
    const struct viewport *viewport = &app->viewport;
    struct error notice;
    if (!viewport->offer.is_being_typed) {
        error_set(&notice, "Cannot draw: %s.", viewport->fault.error.message);
    } else if (table_p_sum(viewport->offer.table) == 0) {
        error_set(&notice, "No picture yet: every p is 0.");
    } else {
        error_set(&notice, "No picture yet: f%zu is too large.", viewport->fault.map + 1);
    }
    screen_notice(app, frame, viewport->offer.is_being_typed ? ROLE_QUIET : ROLE_BAD,
                  notice.message);
}

static bool needs_signpost(const struct viewport *viewport)
{
    return viewport->empty && viewport->offer.animation == NULL &&
           !projection_shows(&viewport->picture.projection, viewport->location.dots);
}

static void draw_signpost(const struct app *app, struct frame *frame)
{
    static const char *const ways[] = {"to the right", "up and right",  "above", "up and left",
                                       "to the left",  "down and left", "below", "down and right"};
    const struct viewport *viewport = &app->viewport;
    const enum symbol arrow =
        annotation_bearing(&viewport->picture.projection, viewport->location.dots);
    struct error notice;
    error_set(&notice, "%s Nothing here: %s lies %s. + goes there, and %c shows it all.",
              appearance_symbol_text(&viewport->scene.appearance, arrow).text,
              viewport->spread == SPREAD_POINT  ? "the picture is only a point, which"
              : viewport->spread == SPREAD_LINE ? "the picture is only a line, which"
                                                : "the picture",
              ways[arrow - SYMBOL_EAST], viewport->offer.holds_view ? 'F' : '0');
    screen_notice(app, frame, ROLE_ACCENT, notice.message);
}

/* A message takes the status line if it fits there, and the mode has no use for that itself. */
static void draw_status(const struct app *app, struct frame *frame, struct box box)
{
    const char *message = app->message.text.message;
    const enum role role = app->message.is_bad ? ROLE_BAD : ROLE_ACCENT;
    const struct mode *top = app_top(app);
    const bool takes_line = message[0] != '\0' && top->draw_status == NULL &&
                            text_width(message) <= box.width * box.height;
    if (takes_line || top->draw_page == NULL) {
        struct writer writer = writer_open(frame, &app->viewport.scene.appearance, box);
        if (takes_line) {
            bars_draw_message(app, &writer, role, message);
        } else {
            (top->draw_status != NULL ? top->draw_status : bars_draw_status)(app, &writer);
        }
    }
    if (message[0] != '\0' && !takes_line) {
        screen_notice(app, frame, role, message);
    }
}

void screen_compose(const struct app *app, struct frame *frame)
{
    const struct appearance *appearance = &app->viewport.scene.appearance;
    const struct layout layout = app_layout(app);
    frame_reset(frame, app->window.columns, app->window.rows);
    if (app_top(app)->draw_page != NULL) {
        struct writer page = writer_open(frame, appearance, layout.body);
        app_top(app)->draw_page(app, &page);
    } else {
        if (!app->viewport.blank) {
            draw_viewport(app, frame);
        }
        if (layout.panel.height > 0) {
            struct writer panel = writer_open(frame, appearance, layout.panel);
            app_foreground(app)->draw_panel(app, &panel);
        }
        if (app->viewport.broken) {
            draw_fault(app, frame);
        } else if (needs_signpost(&app->viewport)) {
            draw_signpost(app, frame);
        }
    }
    if (!app->viewport.offer.hides_bars) {
        draw_status(app, frame, layout.status);
        bars_draw_keys(app, frame);
    }
}
