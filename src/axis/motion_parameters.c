/* The blocks that read and write parameters. */
#include "axis/motion.h"

/* What a block has in the channel, kept in its ticket. */
#define JOB_NONE  0U
#define JOB_OUT   1U
#define JOB_STALE 2U /* It must end before the channel is free, but nobody wants its result. */

static dpf_motion_error error_of(dpf_job_failure failure)
{
    switch (failure) {
    case DPF_JOB_REFUSED:
        return DPF_MOTION_ERROR_JOB_REFUSED;
    case DPF_JOB_TIMEOUT:
        return DPF_MOTION_ERROR_JOB_TIMEOUT;
    case DPF_JOB_BAD_ANSWER:
        return DPF_MOTION_ERROR_JOB_BAD_ANSWER;
    default:
        return DPF_MOTION_ERROR_JOB_TRANSPORT;
    }
}

static bool has_risen(dpf_motion_outputs *out, bool execute)
{
    const bool job_out = out->ticket != JOB_NONE;
    const bool rising = dpf_motion_edge(out, execute);

    if (rising && job_out) {
        out->ticket = JOB_STALE;
    }
    return rising;
}

static void start(const dpf_motion_axis *axis, const dpf_parameter_job *job, dpf_motion_outputs *out)
{
    dpf_plc_channel *const channel = axis->channel;
    const dpf_result result = channel->start(channel->context, job);

    if (result == DPF_OK) {
        channel->taker = axis;
        out->ticket = JOB_OUT;
        out->active = true;
    } else {
        dpf_motion_finish(out, (result == DPF_ERROR_STATE) ? DPF_MOTION_ERROR_CHANNEL_BUSY : DPF_MOTION_ERROR_ARGUMENT);
    }
}

/* No call both frees the channel and takes it, so the blocks that wait get their turns in the order of their calls. */
static void pursue(const dpf_motion_axis *axis, const dpf_parameter_job *job, dpf_motion_outputs *out, uint32_t *value,
                   uint16_t *drive_error)
{
    dpf_plc_channel *const channel = axis->channel;

    if (channel == NULL) {
        dpf_motion_finish(out, DPF_MOTION_ERROR_NOT_SUPPORTED);
        return;
    }
    if (out->ticket == JOB_NONE) {
        if (channel->taker == NULL) {
            start(axis, job, out);
        }
        return;
    }
    const dpf_job_result result = channel->poll(channel->context);
    if (result.progress == DPF_BUSY) {
        return;
    }
    if (out->ticket == JOB_STALE) {
        out->active = false;
    } else if (result.progress == DPF_DONE) {
        *value = result.value;
        dpf_motion_finish(out, DPF_MOTION_NO_ERROR);
    } else {
        *drive_error = result.error;
        dpf_motion_finish(out, error_of(result.failure));
    }
    out->ticket = JOB_NONE;
    channel->taker = NULL;
}

void dpf_motion_read_parameter(const dpf_motion_axis *axis, dpf_motion_read_block *block)
{
    dpf_motion_outputs *const out = &block->out;

    if (!block->enable) {
        block->valid = false;
        out->busy = out->ticket != JOB_NONE;
        out->ticket = out->busy ? JOB_STALE : JOB_NONE;
    }
    if (has_risen(out, block->enable)) {
        block->taken = block->job;
        block->taken.write = false;
    }
    if (!out->error) {
        block->drive_error = 0U;
    }
    if (out->busy) {
        pursue(axis, &block->taken, out, &block->value, &block->drive_error);
        block->valid = (block->valid || out->done) && !out->error;
        out->busy = out->busy || out->done;
        out->done = false;
    }
}

void dpf_motion_write_parameter(const dpf_motion_axis *axis, dpf_motion_write_block *block)
{
    if (has_risen(&block->out, block->execute)) {
        block->taken = block->job;
        block->taken.write = true;
    }
    if (!block->out.error) {
        block->drive_error = 0U;
    }
    if (block->out.busy) {
        uint32_t echo = 0U;
        pursue(axis, &block->taken, &block->out, &echo, &block->drive_error);
    }
}
