#include "frond/app/prompt.h"

void prompt_open(struct app *app, const char *title, const char *suggestion,
                 bool (*accept)(struct app *app, const char *text, struct error *error))
{
    struct prompt *prompt = &app->prompt;
    app_set_overlay(app, OVERLAY_PROMPT);
    text_clean(prompt->title, sizeof prompt->title, title);
    snprintf(prompt->suggestion, sizeof prompt->suggestion, "%s", suggestion);
    line_set(&prompt->line, "");
    prompt->accept = accept;
}

const char *prompt_text(const struct prompt *prompt)
{
    return prompt->line.text[0] != '\0' ? prompt->line.text : prompt->suggestion;
}

void prompt_accept(struct app *app, int32_t unused)
{
    (void)unused;
    const struct prompt *prompt = &app->prompt;
    struct error error;
    app_set_overlay(app, OVERLAY_NONE);
    if (!prompt->accept(app, prompt_text(prompt), &error)) {
        app_set_overlay(app, OVERLAY_PROMPT);
        app_complain(app, &error);
    }
}

void prompt_press(struct app *app, keycode key)
{
    struct prompt *prompt = &app->prompt;
    const bool adopts = key == PRESS_TAB || key == PRESS_LEFT || key == PRESS_RIGHT ||
                        key == PRESS_HOME || key == PRESS_END;
    if (adopts && prompt->line.text[0] == '\0') {
        line_set(&prompt->line, prompt->suggestion);
    }
    line_press(&prompt->line, key);
}
