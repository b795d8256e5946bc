#include "frond/cli/print_pixels.h"

#include "frond/base/memory.h"
#include "frond/term/abilities.h"
#include "frond/term/terminal.h"

#include <signal.h>
#include <stdlib.h>

#define SAVE_CURSOR "\0337"
#define RESTORE_CURSOR "\0338"
#define CLEAR_LINE "\r\033[K"

/* The picture leaves two rows free, as in the viewer: one for the prompt, and one since some
 * terminals step past a sixel's last row. */
enum { SPARE_ROWS = 2 };

struct printer {
    struct terminal *terminal; /* NULL in a pipe. */
    struct graphics_job job;
    int32_t columns; /* The window's width. */
    bool begun;      /* A tile has gone out. */
};

/* The line must not wrap, or it would push the picture out of place. */
static void write_progress(FILE *out, const struct printer *printer, const char *stage, double done)
{
    char line[64];
    snprintf(line, sizeof line, "frond: %s %d%%; any key stops", stage, (int32_t)(100 * done));
    fprintf(out, CLEAR_LINE "%.*s", printer->columns - 1, line);
}

static bool send_and_free(const struct printer *printer, struct memory_stream *text)
{
    memory_stream_close(text);
    const bool sent = terminal_send(printer->terminal, text->bytes);
    free(text->bytes);
    return sent;
}

static bool watch(double done, void *context)
{
    const struct printer *printer = context;
    if (printer->terminal == NULL || printer->begun || done == 0) {
        return printer->terminal == NULL || !terminal_interrupted(printer->terminal);
    }
    struct memory_stream text;
    write_progress(memory_stream_open(&text), printer, "playing", done);
    return send_and_free(printer, &text);
}

/* The first tile makes room for all. From then on the cursor rests below the picture. */
static void place_tile(FILE *out, const struct printer *printer, const struct tile *tile)
{
    if (!printer->begun) {
        for (int32_t row = 0; row <= printer->job.rows; row++) {
            fputs("\r\n", out);
        }
        fputs("\033[A", out);
    }
    write_progress(out, printer, "sending", tile->done);
    fprintf(out, SAVE_CURSOR "\033[%dA\033[%dG%s" RESTORE_CURSOR, printer->job.rows - tile->row,
            tile->column + 1, tile->bytes);
}

static bool put(const struct tile *tile, void *context)
{
    struct printer *printer = context;
    if (printer->terminal == NULL) {
        printf("%s\n", tile->bytes);
        return true;
    }
    struct memory_stream text;
    fputs(CLEAR_LINE, memory_stream_open(&text));
    if (printer->job.rows > 0) {
        place_tile(text.file, printer, tile);
    } else {
        fprintf(text.file, "%s\r\n", tile->bytes);
    }
    printer->begun = true;
    return send_and_free(printer, &text);
}

static bool choose_graphics(struct printer *printer, enum protocol wanted, struct error *error)
{
    struct graphics *graphics = &printer->job.graphics;
    if (printer->terminal == NULL) {
        *graphics = abilities_choose(&(struct abilities){0}, wanted, environment_window());
        return wanted != PROTOCOL_NONE ||
               FAIL(error, "--pixels auto has no terminal to ask; say sixel, kitty or iterm");
    }
    struct error reason;
    return terminal_start_pixels(printer->terminal, wanted, graphics, &reason) ||
           FAIL(error, "%s%s", reason.message,
                terminal_interrupted(printer->terminal) ? "" : "; -o FILE.png writes them");
}

static bool draw(struct printer *printer, const struct options *options, const struct setup *setup,
                 struct error *error)
{
    const struct window_size window = environment_window();
    const int32_t rows = MAXIMUM(window.rows - SPARE_ROWS, 1);
    struct graphics_job *job = &printer->job;
    struct scene scene = setup->scene;
    printer->columns = window.columns;
    if (!choose_graphics(printer, options->protocol, error)) {
        return false;
    }
    if (!job->graphics.may_show_larger &&
        (options->width > job->graphics.widest || options->height > job->graphics.tallest)) {
        return FAIL(error, "this terminal shows images of up to %dx%d; give a smaller --size",
                    job->graphics.widest, job->graphics.tallest);
    }
    if (printer->terminal != NULL && options->background == BACKGROUND_UNKNOWN) {
        scene.appearance.medium.background = terminal_facts(printer->terminal).background;
    }
    if (options->width == 0 && printer->terminal != NULL) {
        job->columns = window.columns;
        job->rows = rows;
    }
    job->width = options->width > 0 ? options->width : window.columns * job->graphics.cell_width;
    job->height = options->width > 0 ? options->height : rows * job->graphics.cell_height;
    return graphics_draw(&setup->picture.fractal, &scene, job, error);
}

bool pixels_print(const struct options *options, const struct setup *setup, const char **warning,
                  struct error *error)
{
    struct printer printer = {.job = {.watch = watch, .put = put, .context = &printer}};
    if (environment_can_view() && environment_is_foreground()) {
        printer.terminal = terminal_open(
            &(struct terminal_options){.keeps_screen = true,
                                       .ask_background = options->background == BACKGROUND_UNKNOWN,
                                       .bandwidth = options->bandwidth},
            error);
        if (printer.terminal == NULL) {
            return false;
        }
    }
    const bool drawn = draw(&printer, options, setup, error);
    *warning = printer.job.warning;
    const int32_t signal_number = printer.terminal != NULL ? terminal_close(printer.terminal) : 0;
    if (signal_number != 0) {
        raise(signal_number);
    }
    return drawn;
}
