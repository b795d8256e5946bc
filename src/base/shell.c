#include "frond/base/shell.h"

#include "frond/base/text.h"

#include <string.h>

void shell_write_word(FILE *out, const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+,-./:_";
    if (word[0] != '\0' && word[strspn(word, plain)] == '\0') {
        fputs(word, out);
        return;
    }
    fputc('\'', out);
    while (*word != '\0') {
        const char *start = word;
        const codepoint character = text_next(&word);
        if (character == '\'') {
            fputs("'\\''", out);
        } else if (character == TEXT_REPLACEMENT || text_is_control(character)) {
            /* $'...' is the one form of quoting that spells any byte in printable characters. */
            for (; start < word; start++) {
                fprintf(out, "'$'\\%03o''", (uint8_t)*start);
            }
        } else {
            fwrite(start, 1, (size_t)(word - start), out);
        }
    }
    fputc('\'', out);
}

/* The end of the shortest run at `start` that a line break must not divide. */
static const char *atom_end(const char *start, bool quoted)
{
    if (!quoted && start[0] == '$') {
        return start + strnlen(start, strlen("$'\\000'"));
    }
    start += !quoted && start[0] == '\\' ? 1 : 0;
    text_next(&start);
    return start;
}

static bool toggles_quote(const char *start, const char *end)
{
    return end == start + 1 && *start == '\'';
}

static int32_t width_between(const char *start, const char *end)
{
    int32_t width = 0;
    while (start < end) {
        width += text_character_width(text_next(&start));
    }
    return width;
}

static const char *word_end(const char *word)
{
    for (bool quoted = false; *word != '\0' && (quoted || *word != ' ');) {
        const char *end = atom_end(word, quoted);
        quoted ^= toggles_quote(word, end);
        word = end;
    }
    return word;
}

/* A backslash joins lines only outside quotes, so a word that is too long closes and reopens its
 * own. */
void shell_fold(FILE *out, const char *command, int32_t width)
{
    const int32_t room = width - (int32_t)strlen("'\\");
    int32_t column = 0;
    bool quoted = false;
    for (bool word_starts = true; *command != '\0';) {
        const char *end = atom_end(command, quoted);
        const int32_t needed = width_between(command, word_starts ? word_end(command) : end);
        if (column > 1 && column + needed > room) {
            fputs(quoted ? "'\\\n'" : "\\\n", out);
            column = quoted ? 1 : 0;
        }
        fwrite(command, 1, (size_t)(end - command), out);
        column += width_between(command, end);
        word_starts = !quoted && *command == ' ';
        quoted ^= toggles_quote(command, end);
        command = end;
    }
}
