#include "frond/io/header.h"

#include <ctype.h>
#include <string.h>

enum { NAME_SIZE = 24, NAMES_IN_A_HEADER = 4 };

/* Each name stands between spaces. "w" is not among them: it heads the column of f1, f2... */
static const char *const NAMES[ROLE_NONE] = {
    [COLUMN_A] = " a ai a11 ",
    [COLUMN_B] = " b bi a12 ",
    [COLUMN_C] = " c ci a21 ",
    [COLUMN_D] = " d di a22 ",
    [COLUMN_E] = " e ei tx dx b1 a13 ",
    [COLUMN_F] = " f fi ty dy b2 a23 ",
    [COLUMN_P] = " p pi pr prob probs probability probabilities weight weights chance percent ",
    [ROLE_LABEL] = " label labels description comment note notes portion portiongenerated ",
    [ROLE_TABLE] = " table ",
};

/* Only letters and digits count, so **a**, $a_i$ and "p (%)" are all found. */
enum role header_role(struct span name)
{
    char plain[NAME_SIZE + 2] = " ";
    size_t length = 1;
    for (const char *at = name.start; at < name.end; at++) {
        if (length == NAME_SIZE) {
            return ROLE_NONE;
        }
        if (isalnum((uint8_t)*at) || (uint8_t)*at >= 0x80) {
            plain[length++] = (char)tolower((uint8_t)*at);
        }
    }
    plain[length] = ' ';
    enum role role = 0;
    while (role < ROLE_NONE && strstr(NAMES[role], plain) == NULL) {
        role++;
    }
    return role;
}

/* Between words the names must stand side by side, or x' = a x + b y + e would pass. */
bool header_is_meant(const struct row *row, bool has_cells)
{
    if (row_count_kind(row, FIELD_NUMBER) > 1) {
        return false;
    }
    size_t names = 0;
    for (size_t i = 0; i < row->count && names < NAMES_IN_A_HEADER; i++) {
        if (header_role(span_of(row->fields[i].text)) < ROLE_LABEL) {
            names++;
        } else if (!has_cells) {
            names = 0;
        }
    }
    return names == NAMES_IN_A_HEADER;
}

bool header_read(const struct row *row, struct header *header, struct remark *fault)
{
    *header = (struct header){.row = row, .first = HEADER_ABSENT};
    for (enum role role = 0; role < ROLE_NONE; role++) {
        header->at[role] = HEADER_ABSENT;
    }
    for (size_t i = 0; i < row->count; i++) {
        const enum role role = header_role(span_of(row->fields[i].text));
        if (role < ROLE_LABEL && header->at[role] != HEADER_ABSENT) {
            return REFUSE(fault, row_line(row), "the header names column %c twice",
                          COLUMN_LETTERS[role]);
        }
        if (role < ROLE_LABEL) {
            header->first = i < header->first ? i : header->first;
            header->last = i;
        }
        if (role < ROLE_NONE && header->at[role] == HEADER_ABSENT) {
            header->at[role] = i;
        }
    }
    for (enum column column = COLUMN_A; column < COLUMN_P; column++) {
        if (header->at[column] == HEADER_ABSENT) {
            return REFUSE(fault, row_line(row), "the header has no column %c",
                          COLUMN_LETTERS[column]);
        }
    }
    return true;
}

void header_order(const struct header *header, char order[SHEET_ORDER_SIZE])
{
    size_t length = 0;
    for (size_t i = header->first; i <= header->last; i++) {
        for (enum column column = COLUMN_A; column < COLUMN_COUNT; column++) {
            if (header->at[column] == i) {
                order[length++] = COLUMN_LETTERS[column];
            }
        }
    }
    order[length] = '\0';
}

bool header_is_order(const char *letters)
{
    size_t found = strpbrk(letters, "pP") != NULL;
    for (enum column column = COLUMN_A; column < COLUMN_P; column++) {
        const char letter = COLUMN_LETTERS[column];
        if (strchr(letters, letter) == NULL && strchr(letters, toupper(letter)) == NULL) {
            return false;
        }
        found++;
    }
    return strlen(letters) == found;
}

/* The next stretch of letters and digits; empty at the end. */
static struct span next_word(struct span *text)
{
    while (text->start < text->end && !isalnum((uint8_t)*text->start)) {
        text->start++;
    }
    const char *start = text->start;
    while (text->start < text->end && (isalnum((uint8_t)*text->start) || *text->start == '_')) {
        text->start++;
    }
    return (struct span){start, text->start};
}

bool header_find_order(struct span text, char order[SHEET_ORDER_SIZE])
{
    char letters[SHEET_ORDER_SIZE + 1]; /* One letter too many marks a list that is too long. */
    size_t length = 0;
    struct span word;
    do {
        word = next_word(&text);
        const enum role role = header_role(word);
        if (role >= ROLE_LABEL) {
            letters[length] = '\0';
            if (header_is_order(letters)) {
                memcpy(order, letters, length + 1);
                return true;
            }
            length = 0;
        } else if (length < SHEET_ORDER_SIZE) {
            letters[length++] = COLUMN_LETTERS[role];
        }
    } while (span_length(word) > 0);
    return false;
}
