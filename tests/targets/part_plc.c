/* The motion blocks and the monitor, against the state machines of two profiles. */
#include <driveprofile/cia402.h>
#include <driveprofile/monitor.h>
#include <driveprofile/motion.h>
#include <driveprofile/profidrive.h>

#include "scenario.h"

static dpf_profidrive_device profidrive;
static dpf_cia402_power cia402;

static uint16_t answer(bool is_cia402, const dpf_plc_outputs *sent)
{
    const dpf_feedback feedback = {
        .powered = true, .enabled = true, .standstill = true, .fault = (draw(300) == 0U) ? 1U : 0U};
    const dpf_profidrive_setpoints words = {.control = sent->control};
    dpf_demand demand;

    return is_cia402 ? dpf_cia402_power_step(&cia402, &dpf_cia402_options_default, sent->control, &feedback, &demand)
                     : dpf_profidrive_step(&profidrive, &words, &feedback, 10000, &demand);
}

static void scan(const dpf_plc_profile *profile, const dpf_monitor_rules *rules, bool is_cia402)
{
    static dpf_motion_axis axis;
    static dpf_monitor monitor;
    dpf_motion_power_block power = {.enable = false};
    dpf_motion_block reset = {.execute = false};
    dpf_motion_velocity_block move = {.execute = false};
    uint32_t moving = 0;

    mix(dpf_motion_init(&axis, profile, NULL, NULL));
    mix(dpf_monitor_init(&monitor, rules, NULL));
    for (uint16_t i = 0; i < 2000U; i++) {
        reset.execute = (i % 100U) < 20U;
        power.enable = (i % 100U) >= 25U;
        move.execute = power.status && ((i % 20U) != 0U);
        move.velocity = dpf_signed32(draw(UINT32_C(0x1000000)) << 8U);
        dpf_motion_reset(&axis, &reset);
        dpf_motion_power(&axis, &power);
        dpf_motion_move_velocity(&axis, &move);
        dpf_motion_step(&axis, 10000);
        axis.inputs.status = answer(is_cia402, &axis.outputs);
        axis.inputs.mode = axis.outputs.mode;
        axis.inputs.speed = axis.outputs.reference;
        mix(axis.outputs.control);
        mix((uint32_t)axis.outputs.reference);
        /* Now and then the monitor is told of a quick stop that the drive never got. */
        const dpf_monitor_sample sample = {
            ((i % 500U) > 470U) ? 0x040AU : axis.outputs.control, axis.inputs.status, 10000, true, true, true};
        mix(dpf_monitor_step(&monitor, &sample));
        moving += move.in_velocity ? 1U : 0U;
    }
    report("motion", moving);
}

void part_plc(void)
{
    mix(dpf_profidrive_init(&profidrive, NULL));
    scan(&dpf_profidrive_plc, &dpf_profidrive_monitor_rules, false);
    scan(&dpf_cia402_pv_plc, &dpf_cia402_monitor_rules, true);
}
