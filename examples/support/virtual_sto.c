#include "virtual_sto.h"

static void set_channels(void *context, uint16_t closed)
{
    virtual_sto *lines = context;
    lines->driven = closed;
}

static uint16_t read_channels(void *context)
{
    const virtual_sto *lines = context;
    return (uint16_t)((lines->driven | lines->stuck_high) & (lines->stuck_low ^ DPF_STO_BOTH));
}

void virtual_sto_init(virtual_sto *lines, virtual_motor *motor)
{
    *lines = (virtual_sto){
        .hal = {.context = lines, .set_channels = set_channels, .read_channels = read_channels},
        .motor = motor,
        .filter_us = 1000,
    };
    motor->sto = true;
}

void virtual_sto_advance(virtual_sto *lines, uint32_t elapsed_us)
{
    const uint16_t closed = read_channels(lines);

    if (closed == DPF_STO_BOTH) {
        dpf_timer_restart(&lines->gap);
        lines->motor->sto = false;
    } else if ((closed == 0U) || dpf_timer_step(&lines->gap, elapsed_us, lines->filter_us + 1U)) {
        lines->motor->sto = true;
    }
}
