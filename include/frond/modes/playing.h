/* The keys that step mode and the copy machine share: on, back, play, speed, go to and restart.
 * Both count from 0, one in steps and the other in rounds. */
#ifndef FROND_MODES_PLAYING_H
#define FROND_MODES_PLAYING_H

#include "frond/ui/app.h"

/* Whether a mode is playing, and how fast. It is the first member of that mode's state, and starts
 * zeroed. */
struct playback {
    bool playing;
    int32_t gear;  /* How many times the user has made it faster than at first, less slower. */
    double played; /* The time up to which playing has been done. */
};

/* What the keys ask of the mode. */
struct player {
    uint64_t most;
    uint64_t (*position)(struct app *app);
    void (*go_to)(struct app *app, uint64_t position);

    /* The position at which playing stops, and from which it starts again at 0. */
    uint64_t (*end)(struct app *app);

    /* The prompt of "go to". A mode that also takes a place there, as x,y, has `start_at`. */
    const char *question;
    void (*start_at)(struct app *app, struct point place);
};

/* The speed, in positions a second. */
uint64_t playback_speed(const struct playback *playback);

/* The state in words, such as "playing 2/s". */
struct error playback_state(const struct playback *playback);

/* How many positions playing has fallen behind, which then count as done. Those that a slow machine
 * could not take in time are dropped, not owed. */
uint64_t playback_take_due(struct playback *playback);

/* The time at which more will be due. */
double playback_next(const struct playback *playback);

void playing_step(struct app *app, int32_t direction);
void playing_toggle(struct app *app);
void playing_change_speed(struct app *app, int32_t direction);
void playing_ask(struct app *app);
void playing_restart(struct app *app);
bool playing_is_on(const struct app *app);
bool playing_is_off(const struct app *app);

/* The rows for a mode's table of keys. `unit` is "step" or "round". */
// clang-format off
#define PLAYING_ACTIONS(unit) \
    {"Space .", "one " unit, {{' ', 1}, {'.', 1}}, .run_with = playing_step, \
     .bar = "Space " unit, .rank = 1, .is_main = true}, \
    {"Backspace ,", "one " unit " back", {{PRESS_BACKSPACE, -1}, {',', -1}}, .run_with = playing_step, \
     .bar = ", back", .rank = 3, .is_main = true}, \
    {"Enter", "play and pause", {KEY(PRESS_ENTER)}, .run = playing_toggle, \
     .bar = "Enter play", .rank = 2, .is_useful = playing_is_off, .is_main = true}, \
    {"Enter", NULL, {KEY(PRESS_ENTER)}, .run = playing_toggle, \
     .bar = "Enter pause", .rank = 2, .is_useful = playing_is_on}, \
    {"> <", "faster, slower", {{'>', 1}, {'<', -1}}, .run_with = playing_change_speed, \
     .bar = "<> speed", .rank = 2, .is_useful = playing_is_on, .is_main = true}, \
    {":", "go to a " unit, {KEY(':')}, .run = playing_ask, .bar = ": go to", .rank = 8, .is_main = true}, \
    {"r", "back to the start", {KEY('r')}, .run = playing_restart, .bar = "r restart", .rank = 7, .is_main = true}
// clang-format on

#endif
