#include "frond/export/job.h"

#include "frond/base/clock.h"

struct export_task task_start(struct export_job *job)
{
    return (struct export_task){
        .job = job, .frames = 1, .next_report = clock_now() + TASK_SLICE_SECONDS};
}

bool task_report(double done, void *context)
{
    struct export_task *task = context;
    done = ((double)task->frame + done) / (double)task->frames;
    if (done < 1 && task->job->show_progress != NULL && clock_now() >= task->next_report) {
        task->stopped = !task->job->show_progress(done, task->job->context);
        task->next_report = clock_now() + TASK_SLICE_SECONDS / 2;
        task->reported = true;
    }
    return !task->stopped;
}

void task_end_progress(struct export_task *task)
{
    if (task->reported) {
        task->job->show_progress(1, task->job->context);
        task->reported = false;
    }
}
