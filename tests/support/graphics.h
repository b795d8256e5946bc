/* Images as a terminal gets them, read back by the protocols' own documents. */
#ifndef TESTS_SUPPORT_GRAPHICS_H
#define TESTS_SUPPORT_GRAPHICS_H

#include "support/image.h"

/* How terminals with cells of 9x19 pixels answer. */
#define SHOWS_SIXEL "\033[6;19;9t\033[?1;0;256S\033[?63;1;4;22c"
#define SHOWS_KITTY "\033_Gi=31;OK\033\\\033P>|kitty(0.26.5)\033\\\033[6;19;9t\033[?62;c"
#define SHOWS_ITERM "\033P>|iTerm2 3.5.0\033\\\033[6;19;9t\033[?62;4c"
#define XTERM(version) "\033P>|XTerm(" version ")\033\\\033[?2;0;1000;1000S" SHOWS_SIXEL
#define TMUX_WITH_SIXEL "\033P>|tmux 3.6\033\\\033[6;19;9t\033[?1;0;1024S\033[?2;3;0S\033[?1;2;4c"

enum { CELL_PIXELS_ACROSS = 9, CELL_PIXELS_DOWN = 19 };

/* One sixel, kitty or iTerm2 image, which must be well formed. Clear pixels come out black. */
struct image graphics_decode(const char *bytes);

#endif
