/* Commands for the user to copy into a shell. */
#ifndef FROND_BASE_SHELL_H
#define FROND_BASE_SHELL_H

#include <stdint.h>
#include <stdio.h>

/* Writes one word, quoted if it needs to be. */
void shell_write_word(FILE *out, const char *word);

/* Breaks a command whose words shell_write_word wrote into lines of at most `width` columns, which
 * a shell joins again. */
void shell_fold(FILE *out, const char *command, int32_t width);

#endif
