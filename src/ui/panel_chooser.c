/* The list of tables. The picture beside it shows the one under the cursor. */
#include "frond/ui/screen.h"

enum { NAME_WIDTH = 15 };

static const char *section_of(const struct shelf *shelf, size_t item)
{
    if (item < shelf_first_preset(shelf)) {
        return shelf->path != NULL ? shelf->path : "Standard input";
    }
    return item < shelf_first_kept(shelf) ? "Presets" : "Unsaved tables";
}

static void draw_item(const struct app *app, struct writer *writer, size_t item)
{
    const struct shelf_label label = shelf_label(&app->shelf, item);
    const bool chosen = item == app->item;
    writer_say(writer, ROLE_ACCENT, chosen ? "> " : "  ");
    writer_put(writer, (struct pen){INK_DEFAULT, chosen ? STYLE_REVERSE : 0}, "%s", label.name);
    writer->column = writer->column + 1 < NAME_WIDTH ? NAME_WIDTH : writer->column + 1;
    writer_say(writer, item >= shelf_first_kept(&app->shelf) ? ROLE_ACCENT : ROLE_QUIET, "%s",
               label.description);
    writer_newline(writer);
}

void panel_chooser_draw(const struct app *app, struct writer *writer)
{
    const struct shelf *shelf = &app->shelf;
    const struct box list = layout_list(writer->box);
    const struct window window = layout_window(shelf_count(shelf), app->item, list.height);
    char place[48];
    snprintf(place, sizeof place, "%zu of %zu", app->item + 1, shelf_count(shelf));
    writer_say(writer, ROLE_STRONG, "%s", section_of(shelf, app->item));
    writer_say_right(writer, ROLE_QUIET, place);
    writer_newline(writer);
    for (size_t item = window.first; item < window.first + window.count; item++) {
        draw_item(app, writer, item);
    }
    writer_newline(writer);
    writer_wrap(writer, ROLE_PLAIN, shelf_label(shelf, app->item).description);
}
