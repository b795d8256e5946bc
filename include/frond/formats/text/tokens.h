/* A program or a page as tokens, in no language in particular. A whole expression is one token,
 * with the constants that were set before it already put in. */
#ifndef FROND_FORMATS_TEXT_TOKENS_H
#define FROND_FORMATS_TEXT_TOKENS_H

#include "frond/base/expression.h"
#include "frond/formats/text/span.h"

enum { TOKENS_MAX_BYTES = 1 << 20, TOKENS_MAX = 200000, TOKENS_MAX_DEPTH = 64 };

enum token_kind {
    TOKEN_EDGE, /* One stands at each end, so that every other token has neighbours. */
    TOKEN_VALUE,
    TOKEN_TEXT, /* Text in quotes. */
    TOKEN_OPEN, /* A bracket, or LaTeX's \begin */
    TOKEN_CLOSE,
    TOKEN_COMMA,   /* A comma, or LaTeX's & */
    TOKEN_ROW_END, /* ; or \\ */
    TOKEN_ASSIGN,  /* = := <- */
    TOKEN_COLON,   /* : => -> */
    TOKEN_UPDATE,  /* += *= and the like */
    TOKEN_COMPARE, /* < >= == .. and the like */
    TOKEN_OTHER,
    TOKEN_RETURN, /* return, yield or then. This and the kinds below are keywords. */
    TOKEN_DEFINE, /* def, function, #define and the like */
    TOKEN_IF,
    TOKEN_ELSE_IF, /* elif, case and the like */
    TOKEN_ELSE,    /* else, default or otherwise */
};

struct token {
    enum token_kind kind;
    struct span text;
    line_number line;
    uint32_t depth;    /* How many brackets are around it; a bracket is not within itself. */
    ptrdiff_t mate;    /* From a bracket to its partner, in tokens; 0 if it has none. */
    ptrdiff_t parent;  /* How many tokens back token_parent is. */
    struct sum sum;    /* What a TOKEN_VALUE comes to. */
    bool is_in_map;    /* It was read as a part of some map. */
    bool is_explained; /* It is a table's coefficient, or a matrix's size or factor. */
    bool is_weight;    /* It is a probability of some table. */
};

struct tokens {
    struct token *items; /* The caller frees them. */
    size_t count, capacity;
    bool is_past_limit; /* If set, `items` holds only the two edges. */
};

/* Splits a text into tokens. Comments are passed over, unless `with_comments` has them read as
 * code. */
struct tokens tokens_split(const char *text, bool with_comments);

bool token_is_number(const struct token *token);

/* True for a number that is not whole. */
bool token_is_fraction(const struct token *token);

/* True for a name alone, perhaps with subscripts. */
bool token_is_name(const struct token *token);

/* True for a bracket or a sign whose first character is in the set. */
bool token_is_sign(const struct token *token, const char *set);

/* True for a comma or a row's end. */
static inline bool token_is_separator(const struct token *token)
{
    return token->kind == TOKEN_COMMA || token->kind == TOKEN_ROW_END;
}

/* True for either side of a comparison. */
static inline bool token_is_compared(const struct token *token)
{
    return token[-1].kind == TOKEN_COMPARE || token[1].kind == TOKEN_COMPARE;
}

/* The plain name of a value's first variable: the f1 of self.f1(x). Empty for any other token. */
struct span token_word(const struct token *token);

/* The name that the token is assigned to, as in `name = token` or `name: token`; or NULL. */
const struct token *token_key(const struct token *token);

/* The token after this one, or after its mate if it opens a bracket. */
struct token *token_next_sibling(struct token *token);

/* The bracket that is open at this token, or else the first edge. */
static inline struct token *token_parent(struct token *token)
{
    return token - token->parent;
}

/* True for the bracket of a call, unless the function only makes a list, as R's c() does. */
bool token_opens_call(const struct token *token);

/* The text of a comment that ends the token's line, with only punctuation between; or empty. */
struct span token_comment(const struct token *token);

#endif
