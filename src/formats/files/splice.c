#include "frond/formats/files/splice.h"

#include "frond/base/file.h"
#include "frond/base/memory.h"
#include "frond/base/text.h"
#include "frond/formats/limits.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Finds the entry to replace. A 3D entry may share its name with a 2D one, and is never
 * replaced. */
static bool find_old(struct splice *splice, const char *name, struct diagnostic *fault)
{
    for (size_t i = 0; i < splice->entries.count; i++) {
        const struct entry *entry = &splice->entries.items[i];
        if (entry->marked_3d || !entries_same_name(entry->name, name)) {
            continue;
        }
        if (splice->old != NULL) {
            return REFUSE(fault, entry->line,
                          "the entry at line %" PRIu32
                          " is called '%.40s' too; write to another file",
                          splice->old->line, name);
        }
        if (entry->braces != BRACES_PAIRED) {
            return REFUSE(fault, entry->line,
                          "'%.40s' lacks a brace; mend it, or write to another file", name);
        }
        splice->old = entry;
    }
    return true;
}

bool splice_open(struct splice *splice, const char *path, const char *name, struct error *error)
{
    struct diagnostic fault = {0};
    splice->bytes = file_read(path, FORMAT_MAX_BYTES, &splice->size, error);
    if (splice->bytes == NULL) {
        return false;
    }
    if (decode(splice->bytes, splice->size, &splice->decoded, &fault.error)) {
        splice->entries = entries_find(splice->decoded.text, FORMAT_MAX_ENTRIES);
        if (find_old(splice, name, &fault)) {
            return true;
        }
    }
    diagnostic_place(&fault, path, error);
    return false;
}

bool splice_is_collection(const struct splice *splice)
{
    const char *text = splice->decoded.text;
    const bool only_comments =
        *span_skip_space(text) != '\0' && *entries_skip_comments(text) == '\0';
    return splice->entries.count > 0 || only_comments;
}

/* The comment that ends the line, in Fractint's style or C's; or an empty span. */
static struct span comment_of(struct span line)
{
    const char *start = entries_comment_start(line);
    for (const char *at = line.start; at + 1 < start; at++) {
        const bool apart = at == line.start || span_is_one_of(at[-1], " \t");
        start = apart && at[0] == '/' && at[1] == '/' ? at : start;
    }
    return span_trim((struct span){start, line.end});
}

static bool is_label(struct span comment, const struct table *table)
{
    char text[TABLE_TEXT_SIZE];
    comment.start += *comment.start == '/' ? 2 : 1;
    span_clean(text, span_unquote(comment));
    bool found = false;
    for (size_t i = 0; i < table->count; i++) {
        found = found || strcmp(table->maps[i].label, text) == 0;
    }
    return found;
}

static size_t count_numbers(const struct entry *entry)
{
    size_t count = 0;
    for (const char *at = entry->body.start; at < entry->body.end; at = span_line(at).end + 1) {
        const char *end = comment_of(span_line(at)).start;
        count +=
            span_count_numbers((struct span){at, end < entry->body.end ? end : entry->body.end});
    }
    return count;
}

/* How many new rows go above a comment that had `above` old ones above it. It stays with the map
 * below it, if that has only moved. */
static size_t rows_above(size_t above, const struct table *old, const struct table *new)
{
    for (size_t i = 0; above > 0 && above < old->count && i < new->count; i++) {
        if (old->count != new->count && map_equal(&old->maps[above], &new->maps[i])) {
            return i;
        }
    }
    return above > 0 && above >= old->count ? new->count : above;
}

/* Writes the new entry, with the old one's comments kept in it, except those that were labels. */
static void write_replacement(FILE *out, const struct entry *old, const struct revision *revision)
{
    const size_t numbers = count_numbers(old);
    const char *unwritten = revision->text.start;
    const char *wanted = span_line(unwritten).end;
    size_t seen = 0;
    size_t rows = 0;
    for (const char *at = old->whole.start; at < old->whole.end; at = span_line(at).end + 1) {
        const struct span comment = comment_of(span_line(at));
        const char *start = at > old->body.start ? at : old->body.start;
        const size_t on_line =
            start < comment.start ? span_count_numbers((struct span){start, comment.start}) : 0;
        seen += on_line;
        if (span_length(comment) == 0 || comment.start >= old->whole.end ||
            text_starts_with(comment.start, FRACTINT_MARK) ||
            (on_line > 0 && is_label(comment, revision->old))) {
            continue;
        }
        const size_t above =
            numbers > 0 ? (seen * revision->old->count + numbers - 1) / numbers : 0;
        for (;
             rows < rows_above(above, revision->old, revision->new) && rows < revision->new->count;
             rows++) {
            wanted = span_line(wanted + 1).end;
        }
        fprintf(out, "%.*s\n  %.*s", (int)(wanted - unwritten), unwritten,
                (int)span_length(comment), comment.start);
        unwritten = wanted;
    }
    fwrite(unwritten, 1, (size_t)(revision->text.end - unwritten), out);
}

static void write_addition(FILE *out, struct span text, struct span entry)
{
    fputs(text.end[-1] == '\n' ? "\n" : "\n\n", out);
    fwrite(entry.start, 1, span_length(entry), out);
    fputc('\n', out);
}

bool splice_write(FILE *out, const struct splice *splice, const struct revision *revision,
                  struct error *error)
{
    const struct decoded *decoded = &splice->decoded;
    const struct span text = span_of(decoded->text);
    const struct span gap =
        splice->old != NULL ? splice->old->whole : (struct span){text.end, text.end};
    struct memory_stream filling;
    memory_stream_open(&filling);
    if (splice->old != NULL) {
        write_replacement(filling.file, splice->old, revision);
    } else {
        write_addition(filling.file, text, revision->text);
    }
    memory_stream_close(&filling);

    const size_t resume = decode_file_offset(decoded, gap.end);
    fwrite(splice->bytes, 1, decode_file_offset(decoded, gap.start), out);
    const bool written = decode_write_back(out, decoded, filling.bytes, error);
    fwrite(splice->bytes + resume, 1, splice->size - resume, out);
    free(filling.bytes);
    return written;
}

void splice_close(struct splice *splice)
{
    free(splice->bytes);
    free(splice->decoded.text);
    free(splice->entries.items);
}
