/* Joins the parts: bytes from the tty go through the decoder, and frames go through the display as
 * the pacer allows. */
#include "frond/term/terminal.h"

#include "frond/base/clock.h"
#include "frond/base/memory.h"
#include "frond/term/decoder.h"
#include "frond/term/display.h"
#include "frond/term/pacer.h"
#include "frond/term/signals.h"
#include "frond/term/tty.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#define PASTE_ON "\033[?2004h"
#define PASTE_OFF "\033[?2004l"
#define MOUSE_ON "\033[?1002h\033[?1006h"
#define MOUSE_OFF "\033[?1006l\033[?1002l"
/* Curses does this too, but before it leaves the alternate screen, which on some terminals brings
 * back a cursor that was saved while hidden. */
#define SHOW_CURSOR "\033[?25h"
#define CLEAR_LINE "\r\033[K"
#define CLEAR_SCREEN "\033[2J"
#define DELETE_KITTY_IMAGES "\033_Ga=d,d=A,q=2\033\\"
#define ASK_BACKGROUND "\033]11;?\033\\"

/* An ambiguous character and two narrow ones, two bytes each; then where the cursor has got to. */
#define TRY_TEXT "\r·ññ\033[6n" CLEAR_LINE
enum { WIDENED_COLUMN = 5, GARBLED_COLUMN = 7 };

/* Seconds for which the first frame waits for answers that come from afar, to be sent only once. */
static const double FIRST_FRAME_TIMEOUT = 0.25;

/* Seconds for which a terminal may think about what it can show. */
static const double ABILITIES_TIMEOUT = 3;

/* Bytes a second, over SSH, when replies cannot show what the link carries. */
static const double MODEST_RATE = 28000;

struct terminal {
    struct terminal_options options;
    struct terminfo entry;
    struct window_size window;
    struct display *display; /* NULL if the screen is kept. */
    struct decoder decoder;
    struct pacer pacer;
    double last_read;
    /* The link has room. Only a wait makes this true, so the caller always has the chance to show a
     * newer frame before the room goes to the rest of an older one. */
    bool ready;
    bool hung_up;
    bool mouse_is_off;     /* So that GNU screen passes Esc on. */
    double first_frame_by; /* No frame goes before this time or the first reply. */
    bool in_pixels;
    enum protocol protocol; /* By which the pixels are sent. */
    bool holds_event;       /* An event interrupted the pixels, and is yet to be taken. */
    struct event held;
    bool saves_typing;      /* Text that is typed now is meant for the shell. */
    char typed_ahead[1024]; /* That text, which is given back at the end. */
    char rescue[256];
};

static struct pacer_caps choose_caps(uint64_t bandwidth)
{
    if (bandwidth > 0) {
        return (struct pacer_caps){(double)bandwidth, INFINITY};
    }
    const double blind = environment_is_remote() ? MODEST_RATE : INFINITY;
    return (struct pacer_caps){environment_is_multiplexed() ? blind : INFINITY, blind};
}

static struct tty_modes choose_modes(const struct terminal *terminal)
{
    if (terminal->options.keeps_screen) {
        return (struct tty_modes){"", CLEAR_LINE, ""};
    }
    if (!terminal->entry.ansi) {
        return (struct tty_modes){"", "", terminal->rescue};
    }
    const bool mouse = terminal->options.mouse;
    const char *on = mouse ? PASTE_ON MOUSE_ON : PASTE_ON;
    const char *off = mouse ? MOUSE_OFF PASTE_OFF SHOW_CURSOR : PASTE_OFF SHOW_CURSOR;
    return (struct tty_modes){on, off, terminal->rescue};
}

static void update_readiness(struct terminal *terminal, double now)
{
    terminal->ready = pacer_allowance(&terminal->pacer, now) > 0 && now >= terminal->first_frame_by;
    terminal->decoder.reply_due = terminal->pacer.flight_count > 0;
}

/* Follows `bytes` of output with a query, if the terminal answers them. */
static void record_sent(struct terminal *terminal, size_t bytes)
{
    if (terminal->pacer.asking) {
        tty_ask();
        bytes += strlen(TTY_QUERY);
    }
    const double now = clock_now();
    pacer_sent(&terminal->pacer, bytes, now);
    update_readiness(terminal, now);
}

/* Removes real pixels. Curses knows nothing of them, and its way of clearing the screen may leave
 * them. */
static void wipe_pixels(struct terminal *terminal)
{
    if (terminal->in_pixels && terminal->display != NULL && terminal->protocol != PROTOCOL_NONE) {
        tty_write(terminal->protocol == PROTOCOL_KITTY ? DELETE_KITTY_IMAGES : CLEAR_SCREEN);
    }
    terminal->in_pixels = false;
}

static void measure_window(struct terminal *terminal)
{
    wipe_pixels(terminal);
    terminal->window = environment_window();
    if (terminal->display != NULL) {
        display_resize(terminal->display, terminal->window.columns, terminal->window.rows);
    }
}

/* Sends the first queries. The last of them times the empty link, and its reply shows that no other
 * answer is still to come. A terminal on this machine has answered by the time that the first
 * picture is made. */
static void send_first_queries(struct terminal *terminal)
{
    measure_window(terminal);
    if (terminal->options.ask_background && terminal->pacer.asking) {
        tty_write(ASK_BACKGROUND);
    }
    if (terminal->options.try_text && terminal->pacer.asking &&
        terminal->window.columns >= GARBLED_COLUMN) {
        tty_write(TRY_TEXT);
        terminal->decoder.column_due = true;
    }
    const bool from_afar = environment_is_remote() || environment_is_multiplexed();
    terminal->first_frame_by =
        from_afar && terminal->pacer.asking ? clock_now() + FIRST_FRAME_TIMEOUT : 0;
    terminal->mouse_is_off = false;
    pacer_forget(&terminal->pacer);
    record_sent(terminal, 0);
    terminal->ready = false;
}

static bool take_over(struct terminal *terminal, struct error *error)
{
    if (!tty_open(choose_modes(terminal)) || !tty_enter()) {
        return FAIL(error, "cannot use the terminal: %s", strerror(errno));
    }
    if (!terminal->options.keeps_screen) {
        terminal->display = display_open(&terminal->entry, terminal->options.depth);
        if (terminal->display == NULL) {
            return FAIL(error, "cannot use a terminal of type '%s'", terminal->entry.name);
        }
        display_rescue_bytes(terminal->rescue, sizeof terminal->rescue);
    }
    /* On a sudden exit, buffered last words come out after the rescue, where they can be read. */
    setvbuf(stderr, NULL, _IOFBF, BUFSIZ);
    atexit(tty_rescue);
    send_first_queries(terminal);
    return true;
}

struct terminal *terminal_open(const struct terminal_options *options, struct error *error)
{
    if (!signals_catch()) {
        error_set(error, "cannot watch for signals: %s", strerror(errno));
        return NULL;
    }
    const struct terminfo named = terminfo_find();
    struct terminal *terminal = memory_zeroed(1, sizeof *terminal);
    terminal->options = *options;
    terminal->entry = terminfo_with_depth(&named, options->depth);
    terminal->pacer = pacer_make(choose_caps(options->bandwidth), terminal->entry.ansi);
    terminal->decoder.escape_delay = environment_escape_delay();
    terminal->decoder.most_paste = options->most_paste;
    terminal->decoder.background = environment_background();
    if (!take_over(terminal, error)) {
        terminal_close(terminal);
        return NULL;
    }
    return terminal;
}

int32_t terminal_close(struct terminal *terminal)
{
    wipe_pixels(terminal);
    if (terminal->display != NULL) {
        display_close(terminal->display);
    }
    /* A key that stopped the picture is gone, and part of a command is worse than none. */
    tty_close(terminal->holds_event || terminal_ended(terminal) ? "" : terminal->typed_ahead);
    fflush(stderr);
    setvbuf(stderr, NULL, _IONBF, 0);
    signals_release();
    const int32_t ending = signals_ending() == 0 && terminal->hung_up ? SIGHUP : signals_ending();
    decoder_free(&terminal->decoder);
    free(terminal);
    return ending;
}

struct terminal_facts terminal_facts(const struct terminal *terminal)
{
    const int32_t column = terminal->decoder.column;
    return (struct terminal_facts){terminal->window,
                                   terminal->display != NULL ? display_depth(terminal->display)
                                                             : terminal->options.depth,
                                   terminal->decoder.background,
                                   column == GARBLED_COLUMN   ? TEXT_GARBLED
                                   : column == WIDENED_COLUMN ? TEXT_WIDENED
                                                              : TEXT_AS_SENT,
                                   terminal->in_pixels};
}

bool terminal_ended(const struct terminal *terminal)
{
    return terminal->hung_up || signals_ending() != 0;
}

static bool has_strips(const struct terminal *terminal)
{
    return terminal->display != NULL && display_pending(terminal->display);
}

static void send_strips(struct terminal *terminal)
{
    while (terminal->ready && has_strips(terminal)) {
        const size_t allowance = pacer_allowance(&terminal->pacer, clock_now());
        record_sent(terminal, display_send(terminal->display, allowance));
    }
}

/* Reads all waiting input, up to a bound that keeps a flood from freezing the screen. */
static void receive(struct terminal *terminal, double seconds)
{
    enum { MOST_READS = 64 };
    struct tty_input input;
    for (int32_t i = 0; i < MOST_READS; i++) {
        tty_read(&input, signals_wakeup(), i == 0 ? seconds : 0);
        terminal->last_read = clock_now();
        terminal->hung_up = input.hung_up;
        if (input.size == 0) {
            break;
        }
        decoder_feed(&terminal->decoder, input.bytes, input.size, terminal->last_read);
        for (size_t reply = 0; reply < input.replies; reply++) {
            pacer_replied(&terminal->pacer, terminal->last_read);
            terminal->first_frame_by = 0;
        }
    }
}

static void give_screen_back(struct terminal *terminal)
{
    wipe_pixels(terminal);
    if (terminal->display != NULL) {
        display_suspend();
    }
}

static void resume(struct terminal *terminal)
{
    if (terminal_ended(terminal) || !tty_enter()) {
        terminal->hung_up = true;
        return;
    }
    if (terminal->display != NULL) {
        display_resume();
    }
    send_first_queries(terminal);
}

static void suspend(struct terminal *terminal, bool whole_job)
{
    give_screen_back(terminal);
    tty_leave();
    signals_suspend(whole_job);
    resume(terminal);
}

static void obey_signals(struct terminal *terminal)
{
    const struct signal_news news = signals_take();
    if (terminal_ended(terminal)) {
        return;
    }
    if (news.suspend && !terminal->options.never_suspends) {
        suspend(terminal, false);
    } else if (news.continued) {
        give_screen_back(terminal);
        resume(terminal);
    } else if (news.resized) {
        measure_window(terminal);
    }
}

void terminal_wait(struct terminal *terminal, double seconds)
{
    if (terminal_ended(terminal)) {
        return;
    }
    send_strips(terminal);
    const double room = terminal->ready
                            ? INFINITY
                            : fmax(pacer_deadline(&terminal->pacer), terminal->first_frame_by);
    const double deadline = fmin(room, decoder_deadline(&terminal->decoder));
    receive(terminal, fmin(seconds, deadline - clock_now()));
    obey_signals(terminal);
    const double now = clock_now();
    pacer_expire(&terminal->pacer, now);
    update_readiness(terminal, now);
}

/* Ctrl-C and Ctrl-\ come as keys from a terminal that does not control this process. Ctrl-Z always
 * does: as a signal it would stop a wrapper script first, and leave frond to tidy up a terminal
 * that the shell has taken back. */
static bool obey_control_key(struct terminal *terminal, const struct event *event)
{
    const keycode key = event->kind == EVENT_KEY ? event->key : 0;
    if (key == PRESS_CONTROL('z') && !terminal->options.never_suspends && tty_can_suspend()) {
        suspend(terminal, true);
        return true;
    }
    if (key == PRESS_CONTROL('c') || key == PRESS_CONTROL('\\')) {
        raise(key == PRESS_CONTROL('c') ? SIGINT : SIGQUIT);
        return true;
    }
    return false;
}

bool terminal_next_event(struct terminal *terminal, struct event *event)
{
    if (terminal->holds_event) {
        terminal->holds_event = false;
        *event = terminal->held;
        return true;
    }
    return decoder_next(&terminal->decoder, terminal->last_read, event) &&
           !obey_control_key(terminal, event);
}

bool terminal_take_key(struct terminal *terminal, keycode key)
{
    const bool has_event = terminal->holds_event || terminal_next_event(terminal, &terminal->held);
    const bool is_key = has_event && terminal->held.kind == EVENT_KEY && terminal->held.key == key;
    terminal->holds_event = has_event && !is_key;
    return is_key;
}

void terminal_expect_escape(struct terminal *terminal, bool expected)
{
    if (terminal->options.mouse && expected != terminal->mouse_is_off &&
        environment_is_gnu_screen()) {
        tty_write(expected ? MOUSE_OFF : MOUSE_ON);
        terminal->mouse_is_off = expected;
    }
}

bool terminal_ready(const struct terminal *terminal)
{
    return terminal->ready;
}

void terminal_show(struct terminal *terminal, const struct frame *frame)
{
    display_want(terminal->display, frame);
    send_strips(terminal);
}

void terminal_repaint(struct terminal *terminal)
{
    wipe_pixels(terminal);
    display_repaint(terminal->display);
}

/* Keeps a typed character for the shell. False if the event is not to be kept, or does not fit. */
static bool save_typing(struct terminal *terminal, const struct event *event)
{
    const size_t length = strlen(terminal->typed_ahead);
    const bool saves = terminal->saves_typing && event->kind == EVENT_KEY && !event->with_alt &&
                       event->key < PRESS_UP && event->key != PRESS_ESCAPE &&
                       length + TEXT_ENCODED_SIZE <= sizeof terminal->typed_ahead;
    if (saves) {
        text_encode(event->key, terminal->typed_ahead + length);
    }
    return saves;
}

/* The click that asked for the pixels is yet to be released, and that is no interruption. */
static bool is_interrupted(struct terminal *terminal)
{
    while (!terminal->holds_event && terminal_next_event(terminal, &terminal->held)) {
        terminal->holds_event =
            terminal->held.kind != EVENT_RELEASE && !save_typing(terminal, &terminal->held);
    }
    return terminal->holds_event || !terminal->in_pixels || terminal_ended(terminal);
}

bool terminal_interrupted(struct terminal *terminal)
{
    if (!is_interrupted(terminal)) {
        terminal_wait(terminal, 0);
    }
    return is_interrupted(terminal);
}

static bool await_room(struct terminal *terminal)
{
    while (!terminal_interrupted(terminal)) {
        send_strips(terminal);
        if (terminal->ready) {
            return true;
        }
        terminal_wait(terminal, INFINITY);
    }
    return false;
}

bool terminal_send(struct terminal *terminal, const char *text)
{
    const bool has_room = await_room(terminal);
    if (has_room) {
        tty_write(text);
        record_sent(terminal, strlen(text));
    }
    return has_room;
}

/* Terminals differ in where an image leaves the cursor, so it is put back where curses had it. */
bool terminal_put_tile(struct terminal *terminal, const struct tile *tile)
{
    const bool has_room = await_room(terminal);
    if (has_room) {
        char place[32];
        snprintf(place, sizeof place, "\033[%d;%dH", tile->row + 1, tile->column + 1);
        display_move(tile->column, tile->row);
        tty_write(tile->bytes);
        tty_write(place);
        record_sent(terminal, strlen(tile->bytes));
    }
    return has_room;
}

/* A terminal that does not know the questions may print them, hence the clearing. */
static void ask_abilities(struct terminal *terminal)
{
    const char *questions =
        environment_meets_multiplexer() ? ABILITIES_ASK : ABILITIES_ASK_KITTY ABILITIES_ASK;
    if (!terminal->entry.ansi || !terminal_send(terminal, questions)) {
        return;
    }
    const double deadline = clock_now() + ABILITIES_TIMEOUT;
    while (!is_interrupted(terminal) && !terminal->decoder.abilities.complete &&
           clock_now() < deadline) {
        terminal_wait(terminal, deadline - clock_now());
    }
    if (terminal->display != NULL) {
        display_repaint(terminal->display);
    } else {
        tty_write(CLEAR_LINE);
    }
}

bool terminal_start_pixels(struct terminal *terminal, enum protocol wanted,
                           struct graphics *graphics, struct error *error)
{
    struct abilities *abilities = &terminal->decoder.abilities;
    *abilities = (struct abilities){0};
    terminal->in_pixels = true;
    terminal->protocol = PROTOCOL_NONE;
    terminal->saves_typing = terminal->options.keeps_screen;
    ask_abilities(terminal);
    terminal->saves_typing = false;
    if (is_interrupted(terminal)) {
        return FAIL(error, "it was stopped");
    }
    if (!abilities_check(abilities, wanted, error)) {
        return false;
    }
    *graphics = abilities_choose(abilities, wanted, terminal->window);
    terminal->protocol = graphics->protocol;
    if (graphics->protocol == PROTOCOL_SIXEL && terminal->entry.ansi) {
        tty_write(abilities_sixel_setup(abilities));
    }
    return true;
}
