/* What an export is asked for, and how far it has got. */
#ifndef FROND_EXPORT_JOB_H
#define FROND_EXPORT_JOB_H

#include "frond/formats/format.h"
#include "frond/paint/raster.h"

#define TASK_SLICE_SECONDS 0.2 /* Work that is done sooner shows no progress. */

struct export_job {
    enum content content;
    int32_t width, height; /* In cells, or in pixels. */
    double cell_aspect;
    bool is_one_moment; /* A GIF has only the scene's moment, and not its whole animation. */
    progress_watcher *show_progress; /* May be NULL. The last call, if any came, passes 1. */
    void *context;
    const char *warning; /* Set by the export: what is wrong with the picture, or NULL. */
};

/* A job under way. */
struct export_task {
    struct export_job *job;
    size_t frame, frames;
    double next_report;
    bool reported, stopped;
};

struct export_task task_start(struct export_job *job);

/* Passes progress on to the job. The context is the task, and `done` is of the present frame. */
progress_watcher task_report;

void task_end_progress(struct export_task *task);

#endif
