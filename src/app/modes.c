#include "frond/app/modes.h"

#include "frond/app/follow.h"
#include "frond/app/page.h"
#include "frond/app/stepping.h"

void modes_toggle(struct app *app, int32_t mode)
{
    const bool leaves = app->mode == (enum mode)mode && app->overlay == OVERLAY_NONE;
    app_set_overlay(app, OVERLAY_NONE);
    follow_table(app);
    app_set_mode(app, leaves ? MODE_VIEW : (enum mode)mode);
}

void modes_show_page(struct app *app, int32_t overlay)
{
    app_set_overlay(app,
                    app->overlay == (enum overlay)overlay ? OVERLAY_NONE : (enum overlay)overlay);
}

void modes_scroll(struct app *app, int32_t lines)
{
    struct page page;
    page_compose(&page, app);
    app->page_top = layout_move(page.top, lines, page.last_top + 1);
    page_free(&page);
}

void modes_escape(struct app *app, int32_t unused)
{
    (void)unused;
    if (app->overlay != OVERLAY_NONE) {
        app_set_overlay(app, OVERLAY_NONE);
    } else if (stepping_is_travelling(&app->stepper)) {
        stepping_halt(&app->stepper);
    } else {
        app_set_mode(app, MODE_VIEW);
    }
}

void modes_repaint(struct app *app, int32_t unused)
{
    (void)unused;
    app->repaint = true;
}

void modes_quit(struct app *app, int32_t unused)
{
    (void)unused;
    app->quit = true;
}
