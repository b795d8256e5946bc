/* The pages that cover the picture: the help, the command line for the view, and a guest's table as
 * text. */
#include "frond/base/memory.h"
#include "frond/base/shell.h"
#include "frond/export/arguments.h"
#include "frond/formats/files/fractint.h"
#include "frond/modes/modes.h"
#include "frond/ui/bars.h"

#include <stdlib.h>
#include <string.h>

enum { COLUMN_WIDTH = 39, KEYS_WIDTH = 13, WIDEST_PROSE = 72 };

/* One line of a page. A heading has no text, and a plain line has no keys. */
struct page_entry {
    const char *keys, *text;
    size_t column, row;
};

struct page {
    struct page_entry *entries;
    size_t count, capacity;
    size_t column;        /* The column that entries are being added to. */
    size_t rows[2];       /* How many rows each column has. */
    size_t top, last_top; /* The first row in view, and the most that it can be. */
    char *text;           /* Entries may point into it. */
};

/* Each page's only state. */
struct bookmark {
    size_t top;
    bool at_opening; /* The help's first page, which lies before its lists. */
};

static struct bookmark *bookmark_of(const struct app *app, const struct mode *mode)
{
    return app_state(app, mode);
}

static void add(struct page *page, const char *keys, const char *text)
{
    page->entries =
        memory_reserve(page->entries, &page->capacity, page->count + 1, sizeof *page->entries);
    page->entries[page->count++] =
        (struct page_entry){keys, text, page->column, page->rows[page->column]++};
}

/* Adds a mode's keys. If two columns fit, they go under the shorter. */
static void add_section(struct page *page, const struct app *app, const struct mode *mode,
                        bool anywhere)
{
    const bool wide = app->window.columns > 2 * COLUMN_WIDTH;
    page->column = wide && page->rows[1] < page->rows[0] ? 1 : 0;
    if (page->rows[page->column] > 0) {
        add(page, NULL, "");
    }
    add(page, anywhere ? "Anywhere" : mode->title, NULL);
    for (const struct action *action = mode->actions; action->keys != NULL; action++) {
        if (action->help != NULL && (action->scope != SCOPE_OWN) == anywhere) {
            add(page, action->keys, action->help);
        }
    }
    if (anywhere) {
        add(page, app->launch.guest ? "Ctrl-C" : "Ctrl-Z",
            app->launch.guest ? "quit at once" : "suspend; Ctrl-C quits");
        add(page, "wheel", "zoom at the pointer");
        add(page, "paste", "open the pasted table");
    }
}

/* Adds every mode's keys, those of the task in hand first. */
static void add_help(struct page *page, const struct app *app)
{
    const struct mode *task = app_foreground(app)->layer == LAYER_TASK ? app_foreground(app) : NULL;
    const struct mode *modes[MODE_MOST];
    const size_t count = mode_list(app->stack.modes[0], modes);
    if (task != NULL) {
        add_section(page, app, task, false);
    }
    add_section(page, app, modes[0], true);
    for (size_t i = 0; i < count; i++) {
        if (modes[i] != task && modes[i]->title != NULL) {
            add_section(page, app, modes[i], false);
        }
    }
}

static void write_option(FILE *out, const char *option, const char *value)
{
    fputs(option, out);
    shell_write_word(out, value);
}

/* A table that no file holds travels inside the command. */
static void write_piped_table(FILE *out, const struct table *table)
{
    struct memory_stream entry;
    fractint_write(memory_stream_open(&entry), table);
    memory_stream_close(&entry);
    fputs("printf '%s\\n'", out);
    char *rest = NULL;
    for (const char *line = strtok_r(entry.bytes, "\n", &rest); line != NULL;
         line = strtok_r(NULL, "\n", &rest)) {
        write_option(out, " ", line);
    }
    fputs(" | frond -", out);
    free(entry.bytes);
}

/* --entry cannot pick the second of two entries with one name. */
static bool has_namesake(const struct app *app)
{
    const struct place *place = document_place(&app->document);
    size_t found = place->index;
    struct error ignored;
    return place->section == SECTION_FILE &&
           collection_find(app->launch.catalog->collection, app->document.table.name, &found,
                           &ignored) &&
           found != place->index;
}

static void write_table(FILE *out, const struct app *app, const struct table *table)
{
    const struct source *source = &document_baseline(&app->document)->source;
    const struct catalog *catalog = app->launch.catalog;
    if (document_is_unsaved(&app->document) || source->kind == SOURCE_PIPE ||
        source->kind == SOURCE_NEW || app->viewport.offer.animation != NULL || has_namesake(app)) {
        write_piped_table(out, table);
    } else if (source->kind == SOURCE_PRESET) {
        write_option(out, "frond ", table->name);
    } else {
        write_option(out, source->path[0] == '-' ? "frond ./" : "frond ", source->path);
        if (file_has_extension(source->path, ".ifs") ||
            catalog_section_count(catalog, SECTION_FILE) > 1) {
            write_option(out, " --entry ", table->name);
        }
        if (catalog->columns.order != NULL && catalog->path != NULL &&
            strcmp(source->path, catalog->path) == 0) {
            write_option(out,
                         catalog->columns.ignores_header ? " --ignore-header --columns "
                                                         : " --columns ",
                         catalog->columns.order);
        }
    }
}

/* The scene for the command. It says nothing of this terminal, so that it fills and suits
 * another. */
static struct scene shown_scene(const struct app *app)
{
    const struct scene shown = viewport_scene(&app->viewport);
    struct scene scene = scene_still(&shown, &app->viewport.picture.fractal, app->viewport.grid);
    scene.appearance.medium.background = app->launch.background;
    scene.marks = MARKS_ALL;
    return scene;
}

static void write_invocation(FILE *out, const struct app *app)
{
    const struct scene scene = shown_scene(app);
    write_table(out, app, scene.table);
    arguments_write(out, &scene);
    for (size_t i = 0; scene.variety.types > 0 && i < scene.variety.other_count; i++) {
        if (app->launch.with[0] != NULL && !app->launch.guest) {
            write_option(out, " --with ", app->launch.with[i]);
        }
    }
    if (app_foreground(app)->option != NULL) {
        fprintf(out, " %s", app_foreground(app)->option);
    }
}

/* Adds the lines of a text, which the page then owns, and a blank one. */
static void add_text(struct page *page, char *text)
{
    char *rest = NULL;
    page->text = text;
    for (const char *line = strtok_r(text, "\n", &rest); line != NULL;
         line = strtok_r(NULL, "\n", &rest)) {
        add(page, NULL, line);
    }
    add(page, NULL, "");
}

/* Breaks rows that are wider than the window between two numbers, so that a label follows the last.
 * An entry reads the same however its numbers are spread over lines. */
static void fold_numbers(char *entry, int32_t width)
{
    for (char *line = strchr(entry, '\n') + 1; *line != '\0'; line = strchr(line, '\n') + 1) {
        const size_t first = strspn(line, " ");
        size_t gap = strcspn(line, ";\n");
        gap -= line[gap] == ';' ? strlen(" ;") : 0;
        gap = MINIMUM(gap, (size_t)width);
        while (gap > first && line[gap] != ' ') {
            gap--;
        }
        if (gap > first && strcspn(line, "\n") > (size_t)width) {
            line[gap] = '\n';
        }
    }
}

static void add_listing(struct page *page, const struct app *app)
{
    struct memory_stream entry;
    fractint_write(memory_stream_open(&entry), &app->document.table);
    memory_stream_close(&entry);
    fold_numbers(entry.bytes, app->window.columns - 1);
    add(page, "A guest cannot write files, so here is the table to copy", NULL);
    add(page, NULL, "");
    add_text(page, entry.bytes);
    add(page, NULL, "Hold Shift to select it. Paste it into any frond, or save it as NAME.ifs.");
}

static void add_command(struct page *page, const struct app *app)
{
    struct memory_stream command;
    struct memory_stream folded;
    write_invocation(memory_stream_open(&command), app);
    memory_stream_close(&command);
    shell_fold(memory_stream_open(&folded), command.bytes, app->window.columns);
    memory_stream_close(&folded);
    free(command.bytes);

    add(page, "The command line for this view", NULL);
    add(page, NULL, "");
    add_text(page, folded.bytes);
    const struct scene scene = shown_scene(app);
    if (scene_is_slide(&scene)) {
        add(page, NULL, "Add -o slide.png for a slide, as w writes it.");
    }
    if (scene.variety.types > 0 && scene.variety.other_count > 0 && app->launch.with[0] == NULL &&
        !app->launch.guest) {
        add(page, NULL, "The --with tables are in the PNG, and come only with that.");
    }
    add(page, NULL, "Hold Shift to select it with the mouse.");
}

/* Makes the page that is on top. Free it with free_page. */
static struct page compose(const struct app *app)
{
    const size_t height = (size_t)app_layout(app).body.height;
    struct page page = {0};
    if (app_top(app) == &help_mode) {
        add_help(&page, app);
    } else if (app_top(app) == &listing_mode) {
        add_listing(&page, app);
    } else {
        add_command(&page, app);
    }
    const size_t rows = MAXIMUM(page.rows[0], page.rows[1]);
    const size_t top = bookmark_of(app, app_top(app))->top;
    page.last_top = rows > height ? rows - height : 0;
    page.top = MINIMUM(top, page.last_top);
    return page;
}

static void free_page(struct page *page)
{
    free(page->entries);
    free(page->text);
}

static bool enter_help(struct app *app)
{
    *bookmark_of(app, &help_mode) = (struct bookmark){.at_opening = true};
    return true;
}

static bool enter_command(struct app *app)
{
    *bookmark_of(app, &command_mode) = (struct bookmark){0};
    return true;
}

static bool enter_listing(struct app *app)
{
    *bookmark_of(app, &listing_mode) = (struct bookmark){0};
    return true;
}

static void scroll(struct app *app, int32_t lines)
{
    app_viewport(app);
    struct bookmark *bookmark = bookmark_of(app, app_top(app));
    struct page page = compose(app);
    const bool was_at_opening = bookmark->at_opening;
    bookmark->at_opening =
        app_top(app) == &help_mode && lines < 0 && (page.top == 0 || lines == -MOVE_FAR);
    bookmark->top =
        was_at_opening && lines < MOVE_FAR ? 0 : layout_move(page.top, lines, page.last_top + 1);
    free_page(&page);
}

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

static void draw_more(const struct app *app, const struct writer *writer, const char *text)
{
    struct writer status = writer_open(writer->frame, writer->appearance, app_layout(app).status);
    writer_say(&status, ROLE_QUIET, "%s %s",
               appearance_symbol_text(writer->appearance, SYMBOL_SOUTH).text, text);
}

/* Draws the help's first page: what the picture is, and the main keys of the task in hand. */
static void draw_opening(const struct app *app, struct writer *writer)
{
    const struct mode *task =
        app_foreground(app)->title != NULL ? app_foreground(app) : app->stack.modes[0];
    const size_t maps = app->viewport.offer.table->count;
    struct error text;
    error_set(&text,
              "This picture is made of %zu smaller %s of itself, and a formula called a map makes "
              "each. A point "
              "jumps by a map picked at random, again and again, and the places where it lands "
              "draw the picture.",
              maps, maps == 1 ? "copy" : "copies");
    writer->box.width = MINIMUM(writer->box.width, WIDEST_PROSE);
    writer_say(writer, ROLE_STRONG, "%s", bars_title(app));
    writer_newline(writer);
    writer_wrap(writer, ROLE_PLAIN, text.message);
    writer_newline(writer);
    for (const struct action *action = task->actions; action->keys != NULL; action++) {
        if (action->is_main) {
            draw_entry(writer, &(struct page_entry){.keys = action->keys, .text = action->help});
            writer_newline(writer);
        }
    }
    draw_entry(writer, &(struct page_entry){.keys = "g", .text = "if you see boxes, not dots"});
    draw_more(app, writer, "all the keys");
}

static void draw_page(const struct app *app, struct writer *writer)
{
    if (bookmark_of(app, app_top(app))->at_opening) {
        draw_opening(app, writer);
        return;
    }
    struct page page = compose(app);
    for (size_t i = 0; i < page.count; i++) {
        if (page.entries[i].row >= page.top) {
            writer->row = (int32_t)(page.entries[i].row - page.top);
            writer->column = (int32_t)page.entries[i].column * (COLUMN_WIDTH + 1);
            draw_entry(writer, &page.entries[i]);
        }
    }
    if (page.top < page.last_top) {
        draw_more(app, writer, "more below");
    }
    free_page(&page);
}

// clang-format off
static const struct action actions[] = {
    {"arrows", NULL, {LIST_KEYS, {' ', MOVE_PAGE}}, .run_with = scroll, .bar = "arrows scroll", .rank = 1},
    {0},
};
// clang-format on

const struct mode help_mode = {
    .layer = LAYER_DIALOG,
    .actions = actions,
    .state_size = sizeof(struct bookmark),
    .enter = enter_help,
    .handle = app_scroll_by_wheel,
    .draw_page = draw_page,
};

const struct mode command_mode = {
    .layer = LAYER_DIALOG,
    .actions = actions,
    .state_size = sizeof(struct bookmark),
    .enter = enter_command,
    .handle = app_scroll_by_wheel,
    .draw_page = draw_page,
};

const struct mode listing_mode = {
    .layer = LAYER_DIALOG,
    .actions = actions,
    .state_size = sizeof(struct bookmark),
    .enter = enter_listing,
    .handle = app_scroll_by_wheel,
    .draw_page = draw_page,
};
