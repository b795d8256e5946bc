/* Ways to another table: the list, whose picture shows the table under the cursor; the neighbours
 * in the catalog; and a paste. */
#include "frond/modes/modes.h"

enum { NAME_WIDTH = 15, WIDEST_PANEL = 68, NOTE_ROWS = 3, LEAST_ROWS_FOR_NOTES = 12 };

struct chooser {
    size_t item;
    bool previewing;
    struct reading preview;
    bool has_discarded;
    struct reading discarded;
    const char *question; /* See chooser_ask. Both are NULL while it opens tables. */
    table_taker *take;
};

static struct chooser *chooser_of(const struct app *app)
{
    return app_state(app, &chooser_mode);
}

static void open_table(struct app *app, const struct reading *reading, struct source source,
                       struct place place)
{
    app_close_dialog(app);
    const bool leaves_edits = document_is_unsaved(&app->document);
    document_open(&app->document, &reading->table, source, place);
    const struct error way_back = app_way_back(app);
    const char *undo = way_back.message[0] != '\0' ? way_back.message
                       : leaves_edits ? "Your unsaved table is not lost: u brings it back. "
                       : source.kind == SOURCE_PASTE ? "u takes it back. "
                                                     : "";
    app_say(app, "%s%s",
            source.kind == SOURCE_PASTE ? "Pasted a table. "
            : undo[0] != '\0'           ? "Another table. "
                                        : "",
            undo);
    if (!reading->drawable || source.kind == SOURCE_NEW) {
        app_push(app, &editor_mode);
    }
    app_add_note(app, reading);
}

static void open_place(struct app *app, struct place place)
{
    struct reading reading;
    struct error error;
    if (catalog_read(app->launch.catalog, place, &reading, &error)) {
        open_table(app, &reading, catalog_source(app->launch.catalog, place), place);
    } else {
        app_complain(app, &error);
    }
}

void chooser_open_neighbour(struct app *app, int32_t direction)
{
    open_place(app, catalog_neighbour(app->launch.catalog, *document_place(&app->document),
                                      direction > 0));
}

/* If the order of columns is in doubt, the readings are shown: people know theirs on sight. */
void chooser_open_paste(struct app *app, const struct event *event)
{
    struct catalog *catalog = app->launch.catalog;
    struct error error;
    struct reading reading;
    struct place place = {SECTION_PASTE, 0};
    struct collection *pasted =
        collection_parse("pasted", event->text, event->size, &catalog->columns, &error);
    if (pasted == NULL || !collection_find(pasted, NULL, &place.index, &error) ||
        !collection_get(pasted, place.index, &reading, &error)) {
        app_complain(app, &error);
        collection_free(pasted);
        return;
    }
    const size_t count = collection_count(pasted);
    collection_add_better_orders(pasted);
    const bool is_in_doubt = collection_count(pasted) > count;
    if (count > 1) {
        error_set(&reading.note, "It is one of %zu; t shows them. %s", count, reading.note.message);
    }
    collection_free(catalog->pasted);
    catalog->pasted = collection_count(pasted) > 1 ? pasted : NULL;
    if (catalog->pasted == NULL) {
        collection_free(pasted);
    }
    open_table(app, &reading, (struct source){.kind = SOURCE_PASTE}, place);
    if (is_in_doubt) {
        app_push(app, &chooser_mode);
        app_say(
            app,
            "warning: its columns can be read in other orders. Look, and press Enter on yours.");
    }
}

static struct place chosen_place(const struct app *app)
{
    return catalog_place(app->launch.catalog, chooser_of(app)->item);
}

static bool enter(struct app *app)
{
    struct chooser *chooser = chooser_of(app);
    struct error ignored;
    recovery_flush(&app->document.recovery, &ignored);
    catalog_find_kept(app->launch.catalog);
    chooser->item = catalog_item(app->launch.catalog, *document_place(&app->document));
    chooser->previewing = chooser->has_discarded = false;
    chooser->question = NULL;
    chooser->take = NULL;
    return true;
}

void chooser_ask(struct app *app, const char *question, table_taker *take)
{
    app_push(app, &chooser_mode);
    chooser_of(app)->question = question;
    chooser_of(app)->take = take;
}

static void move(struct app *app, int32_t items)
{
    struct chooser *chooser = chooser_of(app);
    struct error ignored;
    chooser->item = layout_move(chooser->item, items, catalog_count(app->launch.catalog));
    chooser->previewing =
        catalog_read(app->launch.catalog, chosen_place(app), &chooser->preview, &ignored);
}

static void open_chosen(struct app *app)
{
    struct reading reading;
    struct error error;
    if (!catalog_read(app->launch.catalog, chosen_place(app), &reading, &error)) {
        app_complain(app, &error);
    } else if (chooser_of(app)->take == NULL) {
        open_place(app, chosen_place(app));
    } else if (!reading.drawable) {
        app_complain(app, &reading.fault);
    } else {
        chooser_of(app)->take(app, &reading.table);
        app_add_note(app, &reading);
    }
}

static bool is_asking(const struct app *app)
{
    return chooser_of(app)->take != NULL;
}

static bool is_opening(const struct app *app)
{
    return !is_asking(app);
}

static bool is_on_kept(const struct app *app)
{
    return chosen_place(app).section == SECTION_KEPT;
}

static void discard(struct app *app)
{
    struct chooser *chooser = chooser_of(app);
    struct error error;
    if (!is_on_kept(app)) {
        app_say(app, "Only an unsaved table can be discarded.");
        return;
    }
    const struct kept_table *kept = &app->launch.catalog->kept[chosen_place(app).index];
    if (!recovery_discard(&app->document.recovery, kept->file.path, app->document.id, &error)) {
        app_complain(app, &error);
        return;
    }
    chooser->has_discarded = chooser->previewing;
    chooser->discarded = chooser->preview;
    app_say(app, "Discarded; u opens it again.");
    catalog_find_kept(app->launch.catalog);
    move(app, 0);
}

static void undo(struct app *app)
{
    if (chooser_of(app)->has_discarded) {
        open_table(app, &chooser_of(app)->discarded, (struct source){.kind = SOURCE_KEPT},
                   (struct place){SECTION_NONE, 0});
    } else {
        app_undo(app, -1);
    }
}

static struct box list_in(struct box panel)
{
    const int32_t notes = panel.height >= LEAST_ROWS_FOR_NOTES ? NOTE_ROWS : 0;
    return (struct box){panel.left, panel.top + 1, panel.width,
                        panel.height > 0 ? panel.height - 1 - notes : 0};
}

static struct window window_in(const struct app *app, struct box list)
{
    return layout_window(catalog_count(app->launch.catalog), chooser_of(app)->item, list.height);
}

static bool handle(struct app *app, const struct event *event)
{
    const struct box list = list_in(app_layout(app).panel);
    if (event->kind != EVENT_CLICK || !box_holds(list, event->column, event->row)) {
        return app_scroll_by_wheel(app, event);
    }
    const size_t item = window_in(app, list).first + (size_t)(event->row - list.top);
    if (item == chooser_of(app)->item) {
        open_chosen(app);
    } else if (item < catalog_count(app->launch.catalog)) {
        move(app, (int32_t)item - (int32_t)chooser_of(app)->item);
    }
    return true;
}

static void offer(const struct app *app, struct offer *offer)
{
    const struct chooser *chooser = chooser_of(app);
    if (chooser->previewing) {
        offer->table = &chooser->preview.table;
        offer->id = app->document.opened_count + chooser->item;
        offer->is_preview = true;
        offer->in_unit_square = false;
    }
}

static struct panel_wish layout(const struct app *app)
{
    return (struct panel_wish){.width = MINIMUM(app->window.columns / 2, WIDEST_PANEL)};
}

static void draw_item(const struct app *app, struct writer *writer, size_t item)
{
    const struct place place = catalog_place(app->launch.catalog, item);
    const struct catalog_label label = catalog_label(app->launch.catalog, place);
    const bool chosen = item == chooser_of(app)->item;
    writer_say(writer, ROLE_ACCENT, chosen ? "> " : "  ");
    writer_put(writer, (struct pen){INK_DEFAULT, chosen ? STYLE_REVERSE : 0}, "%s", label.name);
    writer->column = MAXIMUM(writer->column + 1, NAME_WIDTH);
    writer_say(writer, place.section == SECTION_KEPT ? ROLE_ACCENT : ROLE_QUIET, "%s",
               label.description);
    writer_newline(writer);
}

static void draw_panel(const struct app *app, struct writer *writer)
{
    const struct catalog *catalog = app->launch.catalog;
    const char *const headings[] = {[SECTION_PASTE] = "Pasted",
                                    [SECTION_FILE] = catalog->path != NULL ? catalog->path
                                                     : app->launch.guest   ? "The host's tables"
                                                                           : "Standard input",
                                    [SECTION_PRESETS] = "Presets",
                                    [SECTION_NEW] = "A new table",
                                    [SECTION_KEPT] = "Unsaved tables"};
    const struct window window = window_in(app, list_in(writer->box));
    char count[48];
    snprintf(count, sizeof count, "%zu of %zu", chooser_of(app)->item + 1, catalog_count(catalog));
    writer_say(writer, ROLE_STRONG, "%s",
               is_asking(app) ? chooser_of(app)->question : headings[chosen_place(app).section]);
    writer_say_right(writer, ROLE_QUIET, count);
    writer_newline(writer);
    for (size_t item = window.first; item < window.first + window.count; item++) {
        draw_item(app, writer, item);
    }
    writer_newline(writer);
    writer_wrap(writer, ROLE_PLAIN, catalog_label(catalog, chosen_place(app)).description);
}

// clang-format off
static const struct action actions[] = {
    {"arrows", NULL, {LIST_KEYS}, .run_with = move, .bar = "arrows look", .rank = 2},
    {"Enter", NULL, {KEY(PRESS_ENTER)}, .run = open_chosen, .bar = "Enter open", .rank = 1,
     .is_useful = is_opening},
    {"Enter", NULL, {KEY(PRESS_ENTER)}, .run = open_chosen, .bar = "Enter choose", .rank = 1,
     .is_useful = is_asking},
    {"d Delete", "discard an unsaved table", {KEY('d'), KEY(PRESS_DELETE)}, .run = discard,
     .bar = "d discard", .rank = 3, .is_useful = is_on_kept},
    {"u", NULL, {KEY('u')}, .run = undo},
    {0},
};
// clang-format on

const struct mode chooser_mode = {
    .title = "Chooser (t)",
    .layer = LAYER_DIALOG,
    .actions = actions,
    .state_size = sizeof(struct chooser),
    .enter = enter,
    .handle = handle,
    .offer = offer,
    .layout = layout,
    .draw_panel = draw_panel,
};
