/* What the environment says of the terminal, before or without opening it. */
#ifndef FROND_TERM_ENVIRONMENT_H
#define FROND_TERM_ENVIRONMENT_H

#include "frond/paint/colour.h"

enum repertoire {
    REPERTOIRE_ASCII,   /* The user chose LC_ALL=C or a legacy character set. */
    REPERTOIRE_CONSOLE, /* UTF-8, but a font without braille. */
    REPERTOIRE_FULL,
};

struct window_size {
    int32_t columns, rows;           /* 80x24 if unknown. */
    double cell_aspect;              /* A cell's height over its width; 2 if unknown. */
    int32_t cell_width, cell_height; /* In pixels; 0 if unknown. */
    bool is_cut;                     /* The window is larger, and only this much of it is used. */
};

/* For a visitor who has chosen the environment and the window: drops all variables but a few whose
 * values name no file, and uses no more of the window than this. Call it before all else here. */
void environment_distrust(int32_t most_columns, int32_t most_rows);

/* Makes LC_CTYPE UTF-8, whatever the user's locale, and says what their terminal can be sent. Call
 * it once, before the rest. */
enum repertoire environment_start(void);

/* True if standard output is a terminal that can place its cursor, and keys can be read from it. */
bool environment_can_view(void);

/* False for a job in the background, which would be stopped if it took over the terminal. */
bool environment_is_foreground(void);

struct window_size environment_window(void);

/* True under NO_COLOR, in a pipe, and on a dumb terminal. */
bool environment_shuns_colour(void);

/* The terminal's colour depth, never DEPTH_MONO. COLORTERM's true colour counts only for a printed
 * picture, as it costs the viewer too many bytes. */
enum colour_depth environment_depth(bool views);

/* Guesses the background from COLORFGBG; BACKGROUND_EITHER if that does not tell. */
enum background environment_background(void);

/* True when reached over SSH. */
bool environment_is_remote(void);

/* True inside tmux or GNU screen on this machine, which answer queries in the terminal's place. */
bool environment_is_multiplexed(void);

/* True inside tmux or GNU screen, here or on the machine from which this one was reached. */
bool environment_meets_multiplexer(void);

/* True inside GNU screen, here or on the machine from which this one was reached. */
bool environment_is_gnu_screen(void);

/* What a multiplexer passes on to the terminal outside it. With none, everything. */
struct multiplexer {
    bool utf8;
    bool utf8_is_guessed;
    enum colour_depth depth;
};

/* Finds what passes. In tmux this runs a tmux command, so call it once. */
struct multiplexer environment_multiplexer(void);

enum outer_sixel { OUTER_SIXEL_UNKNOWN, OUTER_SIXEL_LACKING, OUTER_SIXEL_SHOWN };

/* Whether tmux would send sixel to the terminal now attached to it. This runs a tmux command, so it
 * is unknown if tmux is on another machine. */
enum outer_sixel environment_outer_sixel(void);

/* How many seconds the rest of a key's sequence may lag behind its Esc: ESCDELAY, if set. */
double environment_escape_delay(void);

#endif
