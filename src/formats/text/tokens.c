#include "frond/formats/text/tokens.h"

#include "frond/base/ascii.h"
#include "frond/base/memory.h"
#include "frond/base/text.h"
#include "frond/formats/text/names.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CONSTANTS = 256, LONGEST_TEXT = 300, LONGEST_KEYWORD = 12 };

/* Each sign is followed by a space. The longer of two that begin alike comes first. */
static const struct {
    const char *signs;
    enum token_kind kind;
} SIGNS[] = {
    {"&& != ", TOKEN_OTHER},
    {"+= -= *= /= ", TOKEN_UPDATE},
    {"=> -> → ↦ ", TOKEN_COLON},
    {"=== == <= >= &lt;= &gt;= &lt; &gt; ≤ ≥ ... ..= ..< .. .lt. .le. .gt. .ge. ", TOKEN_COMPARE},
    {"&= = := <<- <- ← ", TOKEN_ASSIGN},
    {"< > ", TOKEN_COMPARE},
    {": ", TOKEN_COLON},
    {"\\\\ ; ", TOKEN_ROW_END},
    {", & ", TOKEN_COMMA},
};

static const char *const KEYWORDS[] = {
    [TOKEN_RETURN] = " return yield then ",
    [TOKEN_DEFINE] = " def define function fn func fun lambda sub subroutine procedure void class ",
    [TOKEN_IF] = " if ",
    [TOKEN_ELSE_IF] = " elif elseif elsif case when ",
    [TOKEN_ELSE] = " else default otherwise ",
};

/* The names that have been set to a number. The text is scanned twice, since only the whole of it
 * shows which of them vary. */
struct settings {
    size_t count;
    struct setting {
        struct term name;
        bool is_repeated; /* Each of its values holds only until the next branch or definition. */
        bool varies;
    } items[MOST_CONSTANTS];
};

struct scanner {
    const char *text, *at;
    line_number line;
    struct tokens tokens;
    size_t open[TOKENS_MAX_DEPTH];
    uint32_t depth;
    struct settings *settings;
    /* One for each setting. A name of length 0 marks one that is not in force. */
    struct term constants[MOST_CONSTANTS];
};

bool token_is_number(const struct token *token)
{
    return token->kind == TOKEN_VALUE && token->sum.count == 0 && !token->sum.is_nonlinear;
}

bool token_is_fraction(const struct token *token)
{
    return token_is_number(token) && token->sum.constant != round(token->sum.constant);
}

bool token_is_name(const struct token *token)
{
    return token->kind == TOKEN_VALUE && token->sum.count == 1 &&
           token->sum.terms[0].length == span_length(token->text);
}

bool token_is_sign(const struct token *token, const char *set)
{
    return token->kind > TOKEN_TEXT && token->kind < TOKEN_RETURN &&
           span_is_one_of(*token->text.start, set);
}

struct span token_word(const struct token *token)
{
    const struct term *name = token->sum.terms;
    struct span word = {token->text.start, token->text.start};
    if (token->kind == TOKEN_VALUE && token->sum.count > 0) {
        int32_t depth = 0;
        word = (struct span){name->name, name->name};
        for (const char *at = name->name; at < name->name + name->length; at++) {
            depth += span_is_one_of(*at, "([{") - span_is_one_of(*at, ")]}");
            word.start = depth == 0 && span_is_one_of(*at, ".:>$") ? at + 1 : word.start;
            word.end = word.start > word.end || (depth == 0 && word.end == at) ? at + 1 : word.end;
        }
    }
    return word;
}

/* A type may stand between the name and the token, as in `name: f64 = token`. */
const struct token *token_key(const struct token *token)
{
    if (token[-1].kind < TOKEN_ASSIGN || token[-1].kind > TOKEN_UPDATE) {
        return NULL;
    }
    const struct token *key = token - 2;
    if (span_is_among(key->text, " f32 f64 float double number real ") &&
        key[-1].kind == TOKEN_COLON) {
        key -= 2;
    }
    return key->kind == TOKEN_VALUE && key->sum.count > 0 && key->line + 1 >= token->line ? key
                                                                                          : NULL;
}

struct token *token_next_sibling(struct token *token)
{
    return token + 1 + (token->kind == TOKEN_OPEN ? token->mate : 0);
}

bool token_opens_call(const struct token *token)
{
    return token_is_sign(token, "(") && token[-1].kind == TOKEN_VALUE &&
           token[-1].line == token->line &&
           !span_is_among(token_word(token - 1),
                          " c list rbind cbind array vec vector of aslist listof arrayof ");
}

struct span token_comment(const struct token *token)
{
    struct span line = span_line(token->text.end + strspn(token->text.end, " \t,;)]}"));
    const size_t mark = text_starts_with(line.start, "/*") ? 2 : strspn(line.start, "#%/");
    line = span_trim((struct span){mark > 0 ? line.start + mark : line.end, line.end});
    line.end -= span_length(line) >= 2 && text_starts_with(line.end - 2, "*/") ? 2 : 0;
    return span_unquote(line);
}

static struct token *add(struct scanner *scanner, enum token_kind kind, const char *end)
{
    struct tokens *tokens = &scanner->tokens;
    tokens->items =
        memory_reserve(tokens->items, &tokens->capacity, tokens->count + 1, sizeof *tokens->items);
    struct token *token = &tokens->items[tokens->count++];
    *token = (struct token){
        .kind = kind, .text = {scanner->at, end}, .line = scanner->line, .depth = scanner->depth};
    token->parent = (ptrdiff_t)(tokens->count - 1 -
                                (scanner->depth > 0 ? scanner->open[scanner->depth - 1] : 0));
    scanner->line += span_count_line_feeds(token->text);
    scanner->at = end;
    tokens->is_past_limit = tokens->is_past_limit || tokens->count > TOKENS_MAX;
    return token;
}

/* Where the comment that starts here ends, or this very place if none starts. Some marks are also
 * operators, and count only at the start of a line or before a space. */
static const char *comment_end(const struct scanner *scanner)
{
    static const char *const blocks[][2] = {{"/*", "*/"},   {"(*", "*)"},    {"\"\"\"", "\"\"\""},
                                            {"'''", "'''"}, {"<!--", "-->"}, {"#if 0", "\n#e"}};
    const char *at = scanner->at;
    const struct token *last = &scanner->tokens.items[scanner->tokens.count - 1];
    const bool starts_line = last->line < scanner->line || last->kind == TOKEN_EDGE;
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        if (text_starts_with(at, blocks[i][0]) && at[2] != ')') {
            const char *end = strstr(at + strlen(blocks[i][0]), blocks[i][1]);
            return end != NULL ? end + strlen(blocks[i][1]) : at + strlen(at);
        }
    }
    const char *bracket = at + (*at == '#' ? 1 + strspn(at + 1, "0123456789A") : 0);
    if (bracket > at && span_is_one_of(*bracket, "([")) {
        return bracket; /* Only the mark of an array, as in Lisp's #2A(...) */
    }
    const bool is_hash =
        *at == '#' && !text_starts_with(at, "#define") && !span_starts_spreadsheet_error(at);
    const bool is_percent = *at == '%' && !span_is_one_of(at[1], "*{[") &&
                            !token_is_sign(last, "*") &&
                            (starts_line || last->kind != TOKEN_VALUE || at - last->text.end > 1);
    const bool is_leading =
        starts_line && (span_is_one_of(*at, ";!") || text_starts_with(at, "--") ||
                        text_starts_with(at, "' ") || span_starts_with(at, "rem "));
    const bool is_spaced = text_starts_with(at, "-- ") || text_starts_with(at, "! ");
    return is_hash || is_percent || is_leading || is_spaced || text_starts_with(at, "//")
               ? span_line(at).end
               : at;
}

static char bracket_of(const struct token *token)
{
    static const char pairs[] = "()[]{}\\\\";
    return pairs[(strchr(pairs, *token->text.start) - pairs) / 2 * 2];
}

/* Adds a bracket, and pairs a closing one with its mate. Any that was left open between the two, as
 * in prose, is given up. */
static void add_bracket(struct scanner *scanner, bool opens, const char *end)
{
    struct token *token = add(scanner, opens ? TOKEN_OPEN : TOKEN_CLOSE, end);
    if (opens) {
        scanner->tokens.is_past_limit =
            scanner->tokens.is_past_limit || scanner->depth == TOKENS_MAX_DEPTH;
        scanner->open[scanner->depth % TOKENS_MAX_DEPTH] = scanner->tokens.count - 1;
        scanner->depth++;
        return;
    }
    for (uint32_t depth = scanner->depth; depth-- > 0;) {
        struct token *open = &scanner->tokens.items[scanner->open[depth]];
        if (bracket_of(open) == bracket_of(token)) {
            open->mate = token - open;
            token->mate = open - token;
            token->depth = scanner->depth = depth;
            token->parent = open->parent + open->mate;
            return;
        }
    }
}

/* Scans text in quotes; a key or a number there is a value like any other. False for text with
 * several decimals or a product in it, which may be a formula and is scanned as code. */
static bool scan_quoted(struct scanner *scanner)
{
    const char *at = scanner->at;
    struct span inside = {at + 1, at + 1};
    while (!span_is_one_of(*inside.end, (const char[]){*at, '\n', '\0'}) && *inside.end != '\0' &&
           span_length(inside) < LONGEST_TEXT) {
        inside.end += inside.end[0] == '\\' && inside.end[1] == *at ? 2 : 1;
    }
    struct sum sum = {.count = 1, .terms = {{inside.start, span_length(inside), 1}}};
    const bool is_formula =
        span_holds_decimal(inside) &&
        (span_count_numbers(inside) > 1 || memchr(at, '*', span_length(inside)) != NULL);
    if (*inside.end != *at || is_formula || (at > scanner->text && ascii_is_alnum(at[-1]))) {
        return false;
    }
    const bool is_value =
        span_is_one_of(inside.end[1 + strspn(inside.end + 1, " ")], ":=") ||
        (span_starts_number(inside.start) &&
         expression_read(inside.start, (struct constants){0}, &sum) == inside.end);
    scanner->at++;
    add(scanner, is_value ? TOKEN_VALUE : TOKEN_TEXT, inside.end)->sum = sum;
    scanner->at++;
    return true;
}

/* Scans a LaTeX command. \begin{array}{cc} and \end{array} are brackets; others are skipped. */
static bool scan_latex(struct scanner *scanner)
{
    const char *at = scanner->at;
    const bool opens = span_starts_with(at, "\\begin{");
    if (opens || span_starts_with(at, "\\end{")) {
        const char *end = at + strcspn(at, "}\n");
        end += span_starts_with(at, "\\begin{array}{") ? 1 + strcspn(end + 1, "}\n") : 0;
        add_bracket(scanner, opens, end + (*end == '}'));
        return true;
    }
    const size_t letters = strspn(at + 1, "abcdefghijklmnopqrstuvwxyz");
    scanner->at += letters > 0 ? 1 + letters : span_is_one_of(at[1], " ,;!%") ? 2 : 0;
    return scanner->at > at;
}

static bool scan_sign(struct scanner *scanner)
{
    for (size_t i = 0; i < COUNT_OF(SIGNS) && !ascii_is_alnum(*scanner->at); i++) {
        for (const char *sign = SIGNS[i].signs; *sign != '\0'; sign += strcspn(sign, " ") + 1) {
            if (ascii_compare(scanner->at, sign, strcspn(sign, " ")) == 0) {
                add(scanner, SIGNS[i].kind, scanner->at + strcspn(sign, " "));
                return true;
            }
        }
    }
    return false;
}

static bool scan_keyword(struct scanner *scanner)
{
    struct span rest = {scanner->at, scanner->at + strnlen(scanner->at, LONGEST_KEYWORD)};
    const struct span word = span_next_word(&rest);
    const char next = word.end[strspn(word.end, " ")];
    enum token_kind kind = TOKEN_RETURN;
    while (kind <= TOKEN_ELSE && !span_is_among(word, KEYWORDS[kind])) {
        kind++;
    }
    if (kind > TOKEN_ELSE || word.start != scanner->at || (kind == TOKEN_DEFINE && next == '=')) {
        return false;
    }
    add(scanner, kind, word.end);
    for (size_t i = 0; kind != TOKEN_RETURN && i < scanner->settings->count; i++) {
        scanner->constants[i].length *= !scanner->settings->items[i].is_repeated;
    }
    return true;
}

/* Scans an expression. A name that is about to be set, or is a key, stays a name even if it is a
 * constant. */
static bool scan_value(struct scanner *scanner)
{
    const struct token *last = &scanner->tokens.items[scanner->tokens.count - 1];
    const char *after = expression_name_end(scanner->at);
    after += strspn(after, " \t");
    const bool is_key = after > scanner->at && last->kind != TOKEN_COMPARE &&
                        (last->kind == TOKEN_DEFINE || span_is_one_of(*after, "=:") ||
                         text_starts_with(after, "<-"));
    const struct constants constants = {scanner->constants, is_key ? 0 : scanner->settings->count};
    struct sum sum;
    const char *end = expression_read(scanner->at, constants, &sum);
    if (end != NULL) {
        add(scanner, TOKEN_VALUE, end)->sum = sum;
    }
    return end != NULL;
}

static void scan_token(struct scanner *scanner)
{
    const char *at = scanner->at;
    if ((span_is_one_of(*at, "\"'") && scan_quoted(scanner)) ||
        (*at == '\\' && scan_latex(scanner)) || scan_sign(scanner) || scan_keyword(scanner) ||
        scan_value(scanner)) {
        return;
    }
    if (span_is_one_of(*at, "([{)]}")) {
        add_bracket(scanner, span_is_one_of(*at, "([{"), at + 1);
    } else {
        text_next(&at);
        add(scanner, TOKEN_OTHER, at);
    }
}

/* Records that a name is set to `value`, which is NULL for anything but a number. A coordinate is
 * never a constant, nor is a name that is set again from others. */
static void set_name(struct scanner *scanner, const struct token *name, const struct sum *value)
{
    struct settings *settings = scanner->settings;
    size_t i = 0;
    while (i < settings->count && !term_same_name(&settings->items[i].name, name->sum.terms)) {
        i++;
    }
    if (i == MOST_CONSTANTS || (i == settings->count && value == NULL)) {
        return;
    }
    struct setting *setting = &settings->items[i];
    if (i == settings->count) {
        *setting = (struct setting){name->sum.terms[0],
                                    .varies = names_coordinate(name->text) != COORDINATE_NONE};
        settings->count++;
    }
    const bool is_again = setting->name.name != name->text.start;
    setting->is_repeated = setting->is_repeated || is_again;
    setting->varies = setting->varies || value == NULL || (is_again && value->uses_constant);
    scanner->constants[i] =
        (struct term){setting->name.name, setting->varies ? 0 : setting->name.length,
                      value != NULL ? value->constant : 0};
}

/* Records the name, if any, that the last token is assigned to. A call's named arguments set
 * nothing, and the names of a tuple all vary. */
static void note_setting(struct scanner *scanner)
{
    const struct token *items = scanner->tokens.items;
    const struct token *value = &items[scanner->tokens.count - 1];
    const bool is_macro = scanner->tokens.count > 4 && value[-2].kind == TOKEN_DEFINE &&
                          token_is_sign(value - 3, "#");
    const struct token *name = is_macro ? value - 1 : token_key(value);
    if (name == NULL || !token_is_name(name) || value[-1].kind == TOKEN_COLON ||
        name[-1].kind == TOKEN_IF ||
        (name->depth > 0 && *items[scanner->open[name->depth - 1]].text.start != '{')) {
        return;
    }
    const char *next = scanner->at + strspn(scanner->at, " \t");
    const bool is_tuple = name[-1].kind == TOKEN_COMMA && token_is_name(name - 2);
    const bool is_plain = token_is_number(value) && value[-1].kind != TOKEN_UPDATE && !is_tuple &&
                          !span_is_one_of(*next, "+*^([?<>=.@");
    set_name(scanner, name, is_plain ? &value->sum : NULL);
    for (; name[-1].kind == TOKEN_COMMA && token_is_name(name - 2); name -= 2) {
        set_name(scanner, name - 2, NULL);
    }
}

static struct tokens scan(const char *text, bool with_comments, struct settings *settings)
{
    struct scanner scanner = {.text = text, .at = text, .line = 1, .settings = settings};
    scanner.tokens.is_past_limit = strlen(text) > TOKENS_MAX_BYTES;
    add(&scanner, TOKEN_EDGE, text);
    while (*scanner.at != '\0' && !scanner.tokens.is_past_limit) {
        const char *end = span_skip_space(scanner.at);
        end = end == scanner.at && !with_comments ? comment_end(&scanner) : end;
        scanner.line += span_count_line_feeds((struct span){scanner.at, end});
        const size_t count = scanner.tokens.count;
        if (end > scanner.at) {
            scanner.at = end;
        } else {
            scan_token(&scanner);
        }
        if (scanner.tokens.count > count && !scanner.tokens.is_past_limit) {
            note_setting(&scanner);
        }
    }
    scanner.tokens.count = scanner.tokens.is_past_limit ? 1 : scanner.tokens.count;
    scanner.depth = 0;
    add(&scanner, TOKEN_EDGE, scanner.at);
    return scanner.tokens;
}

struct tokens tokens_split(const char *text, bool with_comments)
{
    struct settings settings = {0};
    free(scan(text, with_comments, &settings).items);
    return scan(text, with_comments, &settings);
}
