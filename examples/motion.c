/* One PLC program for a drive of each profile: only the descriptor and the parameter's address differ. Virtual drives
 * stand in for the bus. */
#include <driveprofile/motion.h>
#include <stdio.h>

#include "virtual_plant.h"

#define SCAN_US   2000U
#define MAX_SCANS 5000

static virtual_plant plant;

static struct program {
    dpf_motion_axis axis;
    dpf_motion_power_block power;
    dpf_motion_velocity_block run;
    dpf_motion_move_block move_to;
    dpf_motion_move_block move_by;
    dpf_motion_block home;
    dpf_motion_block halt;
    dpf_motion_block stop;
    dpf_motion_write_block write;
    dpf_motion_read_block read;
    dpf_motion_status_block status;
    bool wrong;
} plc;

static void scan(void)
{
    dpf_motion_power(&plc.axis, &plc.power);
    dpf_motion_home(&plc.axis, &plc.home);
    dpf_motion_move_absolute(&plc.axis, &plc.move_to);
    dpf_motion_move_relative(&plc.axis, &plc.move_by);
    dpf_motion_move_velocity(&plc.axis, &plc.run);
    dpf_motion_halt(&plc.axis, &plc.halt);
    dpf_motion_stop(&plc.axis, &plc.stop);
    dpf_motion_write_parameter(&plc.axis, &plc.write);
    dpf_motion_read_parameter(&plc.axis, &plc.read);
    dpf_motion_read_status(&plc.axis, &plc.status);
    dpf_motion_step(&plc.axis, SCAN_US);
    plc.axis.inputs = virtual_plant_exchange(&plant, &plc.axis.outputs, SCAN_US);
}

static void report(const char *what, bool good, const char *text)
{
    printf("  %-16s %s\n", what, good ? text : "WRONG");
    plc.wrong = plc.wrong || !good;
}

static void switch_power(bool on)
{
    plc.power.enable = on;
    for (int i = 0; i < MAX_SCANS && plc.power.status != on; i++) {
        scan();
    }
    report("Power", plc.power.status == on, on ? "on" : "off");
}

/* Raises `execute` until `goal` is reached or the block has ended. Returns whether it was reached. */
static bool command(const char *what, bool *execute, const dpf_motion_outputs *out, const bool *goal, bool possible)
{
    int scans = 0;

    *execute = true;
    do {
        scan();
    } while (out->busy && !*goal && ++scans < MAX_SCANS);
    const bool reached = *goal;
    report(what, possible ? reached : (out->error_id == DPF_MOTION_ERROR_NOT_SUPPORTED),
           out->error ? dpf_motion_error_name(out->error_id) : "ok");
    *execute = false;
    scan();
    return reached;
}

static bool is_near(int32_t position)
{
    return plc.status.position > position - 100 && plc.status.position < position + 100;
}

static void position(uint16_t commands)
{
    const bool can_move = (commands & DPF_PLC_CAN(DPF_PLC_ABSOLUTE)) != 0U;

    plc.move_to = (dpf_motion_move_block){.position = 50000, .velocity = DPF_SPEED_PERCENT(40)};
    plc.move_by = (dpf_motion_move_block){.position = -20000, .velocity = DPF_SPEED_PERCENT(20)};
    (void)command("Home", &plc.home.execute, &plc.home.out, &plc.home.out.done, can_move);
    if (command("MoveAbsolute", &plc.move_to.execute, &plc.move_to.out, &plc.move_to.out.done, can_move)) {
        report("ReadStatus", is_near(50000), "at 50000");
    }
    if (command("MoveRelative", &plc.move_by.execute, &plc.move_by.out, &plc.move_by.out.done, can_move)) {
        report("ReadStatus", is_near(30000), "at 30000");
    }
}

static void run_and_brake(uint16_t commands, int32_t velocity, const char *what, dpf_motion_block *brake)
{
    plc.run.velocity = velocity;
    (void)command("MoveVelocity", &plc.run.execute, &plc.run.out, &plc.run.in_velocity,
                  (commands & DPF_PLC_CAN(DPF_PLC_VELOCITY)) != 0U);
    (void)command(what, &brake->execute, &brake->out, &brake->out.done, true);
    report("ReadStatus", plc.status.standstill && plant.drive.motor.speed == 0, "standstill");
}

static void change_parameter(uint16_t number, uint16_t subindex)
{
    plc.write.job = (dpf_parameter_job){.number = number, .subindex = subindex, .type = DPF_TYPE_UINT16, .value = 750};
    plc.read.job = (dpf_parameter_job){.number = number, .subindex = subindex};
    (void)command("WriteParameter", &plc.write.execute, &plc.write.out, &plc.write.out.done, true);
    (void)command("ReadParameter", &plc.read.enable, &plc.read.out, &plc.read.valid, true);
    report("Value", plc.read.value == 750U && plant.setting == 750U, "750");
}

static bool run_program(const virtual_plant_model *model)
{
    printf("%s\n", model->name);
    plc = (struct program){.status = {.enable = true}};
    if (virtual_plant_init(&plant, model) != DPF_OK ||
        dpf_motion_init(&plc.axis, model->profile, NULL, &plant.channel) != DPF_OK) {
        return false;
    }
    plant.lag = 2;
    switch_power(true);
    position(model->profile->commands);
    run_and_brake(model->profile->commands, DPF_SPEED_PERCENT(50), "Halt", &plc.halt);
    run_and_brake(model->profile->commands, DPF_SPEED_PERCENT(-25), "Stop", &plc.stop);
    change_parameter(model->number, model->subindex);
    switch_power(false);
    return !plc.wrong;
}

int main(void)
{
    bool good = true;

    for (size_t i = 0; i < VIRTUAL_PLANT_MODELS; i++) {
        good = run_program(&virtual_plant_models[i]) && good;
    }
    return good ? 0 : 1;
}
