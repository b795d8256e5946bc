#include "frond/formats/text/names.h"

#include "frond/base/ascii.h"

#include <string.h>

/* The names for each use, between spaces. "w" is not among them: it heads the column of f1,
 * f2... */
static const char *const NAMES[USE_NONE] = {
    [COLUMN_A] = " a ai a11 ",
    [COLUMN_B] = " b bi a12 ",
    [COLUMN_C] = " c ci a21 ",
    [COLUMN_D] = " d di a22 ",
    [COLUMN_E] = " e ei tx dx xshift b1 a13 ",
    [COLUMN_F] = " f fi ty dy yshift b2 a23 ",
    [COLUMN_P] = " p pi pr prob probs probability probabilities weight weights chance percent ",
    [USE_LABEL] = " label labels description comment note notes portion portiongenerated ",
    [USE_TABLE] = " table ",
};

enum column_use names_column_use(struct span name)
{
    enum column_use use = 0;
    while (use < USE_NONE && !span_is_among(name, NAMES[use])) {
        use++;
    }
    return use;
}

bool names_are_order(const char *letters)
{
    size_t found = strpbrk(letters, "pP") != NULL;
    for (enum column column = COLUMN_A; column < COLUMN_P; column++) {
        const char letter = COLUMN_LETTERS[column];
        if (strchr(letters, letter) == NULL && strchr(letters, ascii_upper(letter)) == NULL) {
            return false;
        }
        found++;
    }
    return strlen(letters) == found;
}

bool names_find_order(struct span text, char order[ORDER_SIZE])
{
    char letters[ORDER_SIZE + 1]; /* One letter too many marks a list that is too long. */
    size_t length = 0;
    struct span word;
    do {
        word = span_next_word(&text);
        const enum column_use use = names_column_use(word);
        if (use >= USE_LABEL) {
            letters[length] = '\0';
            if (names_are_order(letters)) {
                memcpy(order, letters, length + 1);
                return true;
            }
            length = 0;
        } else if (length < ORDER_SIZE) {
            letters[length++] = COLUMN_LETTERS[use];
        }
    } while (span_length(word) > 0);
    return false;
}

/* An x or a y that stands alone in the name counts, the last such; else one that ends or starts a
 * word. */
enum coordinate names_coordinate(struct span name)
{
    enum coordinate alone = COORDINATE_NONE;
    enum coordinate at_edge = COORDINATE_NONE;
    for (const char *at = name.start; at < name.end; at++) {
        if (span_is_one_of(*at, "xyXY")) {
            const enum coordinate letter = span_is_one_of(*at, "xX") ? COORDINATE_X : COORDINATE_Y;
            const bool starts = at == name.start || !ascii_is_alpha(at[-1]) ||
                                (ascii_is_upper(*at) && ascii_is_lower(at[-1]));
            const bool ends = at + 1 == name.end || !ascii_is_lower(at[1]);
            alone = starts && ends ? letter : alone;
            at_edge = ends || (starts && at_edge == COORDINATE_NONE) ? letter : at_edge;
        }
    }
    return alone != COORDINATE_NONE ? alone : at_edge;
}
