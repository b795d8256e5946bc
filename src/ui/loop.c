#include "frond/ui/loop.h"

#include "frond/base/clock.h"
#include "frond/base/memory.h"
#include "frond/ui/bars.h"
#include "frond/ui/guest.h"
#include "frond/ui/screen.h"
#include "frond/ui/watch.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>

/* Falls back to ASCII if the terminal garbles UTF-8, or would draw blocks two cells wide. */
static void suit_glyphs(struct appearance *appearance, enum text_fate text, bool chosen)
{
    const bool newly_garbled = text == TEXT_GARBLED && !appearance->medium.ascii_text;
    if ((newly_garbled && !chosen) ||
        (text == TEXT_WIDENED && appearance->glyphs == GLYPHS_BLOCKS)) {
        appearance->glyphs = GLYPHS_ASCII;
    }
}

/* Brings the app up to date with what is known of the terminal. Returns true if anything
 * changed. */
static bool heed_terminal(struct app *app, const struct loop_options *options)
{
    const struct terminal_facts facts = terminal_facts(app->terminal);
    struct appearance *appearance = &app->viewport.scene.appearance;
    const struct medium was = appearance->medium;
    const struct medium medium = {
        facts.depth, options->terminal.ask_background ? facts.background : was.background,
        facts.text != TEXT_AS_SENT};
    const double cell_aspect =
        options->cell_aspect > 0 ? options->cell_aspect : facts.window.cell_aspect;
    const bool changed = app->window.columns != facts.window.columns ||
                         app->window.rows != facts.window.rows ||
                         app->window.cell_aspect != cell_aspect ||
                         medium.background != was.background || medium.depth != was.depth ||
                         medium.ascii_text != was.ascii_text || app->in_pixels != facts.in_pixels;
    app->in_pixels = facts.in_pixels;
    const bool is_newly_cut = facts.window.is_cut && !app->window.is_cut;
    app->window = facts.window;
    if (app->launch.guest && is_newly_cut) {
        guest_note_window(app);
    }
    app->window.cell_aspect = cell_aspect;
    app->repaint = app->repaint || medium.ascii_text != was.ascii_text;
    suit_glyphs(appearance, facts.text, options->glyphs_chosen);
    appearance->medium = medium;
    return changed || is_newly_cut;
}

void loop_show(const struct app *app)
{
    struct frame frame = {0};
    screen_compose(app, &frame);
    terminal_show(app->terminal, &frame);
    frame_free(&frame);
}

bool loop_catch_up(struct app *app)
{
    terminal_wait(app->terminal, 0);
    if (terminal_ready(app->terminal)) {
        app_work(app);
        loop_show(app);
    }
    return !terminal_ended(app->terminal);
}

static void take_event(struct app *app, const struct event *event)
{
    const keycode clicked = bars_clicked_key(app, event);
    if (!app->launch.guest || guest_admit(app, event)) {
        app_handle(app, clicked != 0 ? &(struct event){.kind = EVENT_KEY, .key = clicked} : event);
    }
    app->quit = app->quit || (app->launch.guest && guest_is_overdrawn(app));
}

/* Each turn takes all waiting keys, does one slice of work, shows one frame if the link has room,
 * and then waits. */
static void run(struct app *app, const struct loop_options *options)
{
    struct terminal *terminal = app->terminal;
    bool unshown = true;
    double next_work = 0;
    for (bool changed = true; !terminal_ended(terminal); changed = false) {
        changed = heed_terminal(app, options) || changed;
        struct event event;
        while (!app->quit && terminal_next_event(terminal, &event)) {
            take_event(app, &event);
            changed = true;
        }
        if (app->quit) {
            break;
        }
        changed = watch_look(app) || changed;
        if (heed_terminal(app, options) || changed || clock_now() >= next_work) {
            next_work = app_work(app);
            unshown = true;
        }
        terminal_expect_escape(terminal, app->stack.depth > 1);
        if (app->repaint) {
            terminal_repaint(terminal);
            app->repaint = false;
        }
        if (unshown && terminal_ready(terminal)) {
            loop_show(app);
            unshown = false;
        }
        terminal_wait(terminal, fmin(fmax(next_work - clock_now(), 0), watch_patience(app)));
    }
}

bool loop_run(struct app *app, const struct loop_options *options, struct error *error)
{
    struct terminal *terminal = terminal_open(&options->terminal, error);
    if (terminal == NULL) {
        return false;
    }
    app->terminal = terminal;
    if (app->launch.guest) {
        guest_arrive(app);
    }
    run(app, options);
    /* A table that could not be kept is printed, which leaves it in the terminal's scrollback. */
    struct memory_stream unkept;
    const bool kept = recovery_finish(&app->document.recovery, memory_stream_open(&unkept));
    memory_stream_close(&unkept);
    const int32_t signal_number = terminal_close(terminal);
    if (unkept.size > 0) {
        fprintf(stderr, "frond: cannot keep unsaved tables, so here is yours:\n%s", unkept.bytes);
    } else if (kept) {
        fprintf(stderr, "frond: %s unsaved table is kept; 'frond --resume' brings it back\n",
                document_is_unsaved(&app->document) ? "your" : "an earlier");
    }
    free(unkept.bytes);
    const bool met_limit = app->launch.guest && guest_explain_end(app, signal_number, stderr);
    if (signal_number != 0 && !met_limit) {
        raise(signal_number);
    }
    return true;
}
