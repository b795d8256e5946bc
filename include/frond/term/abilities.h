/* Asking a terminal whether it shows real pixels, and reading its answers. */
#ifndef FROND_TERM_ABILITIES_H
#define FROND_TERM_ABILITIES_H

#include "frond/export/graphics.h"
#include "frond/term/environment.h"

/* Asks whether a picture of one pixel could be shown. A multiplexer would take it for a title. */
#define ABILITIES_ASK_KITTY "\033_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\033\\"

/* Asks for the terminal's name, the size of a cell, its sixel colours, its largest sixel image, and
 * last its attributes, which every terminal tells. */
#define ABILITIES_ASK "\033[>q\033[16t\033[?1;1;0S\033[?2;4;0S\033[c"

/* A terminal's answers. Start from a zeroed struct. A number stays 0 until it is told. */
struct abilities {
    bool complete; /* The last answer is in. */
    bool sixel, kitty;
    char name[32]; /* With its version, or empty. */
    int32_t cell_width, cell_height;
    int32_t colours;
    int32_t widest, tallest;
};

/* Records what a whole escape sequence tells, if it is one of the answers. */
void abilities_note(struct abilities *abilities, const uint8_t *bytes, size_t size);

/* How to send pixels by the `wanted` protocol, or for PROTOCOL_NONE by the best that is offered.
 * What the terminal did not tell is guessed. */
struct graphics abilities_choose(const struct abilities *abilities, enum protocol wanted,
                                 struct window_size window);

/* False, with the reason, if pixels by that protocol would not be seen. A wanted one is taken on
 * trust, unless a multiplexer is known to stop it. */
bool abilities_check(const struct abilities *abilities, enum protocol wanted, struct error *error);

/* The bytes that make sixel images land at the cursor, whatever mode another program left. */
const char *abilities_sixel_setup(const struct abilities *abilities);

#endif
