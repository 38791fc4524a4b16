/* PROFIsafe on a PROFIdrive drive: SS1-t, then a pulled cable and the way back. support/virtual_safety.c has the
 * wiring. This is not certified. A safety product needs its own assessment, and redundant hardware. */
#include <driveprofile/scale.h>
#include <stdio.h>

#include "virtual_drive.h"
#include "virtual_safety.h"

#define CYCLE_US 1000U
#define STOP     0x047EU
#define RUN      0x047FU
#define HALF     0x2000

static virtual_drive drive;
static virtual_safety cell;
static long now_ms;
static bool failed;

static void run(uint16_t control, int ms)
{
    for (int i = 0; i < ms; i++) {
        failed = !virtual_safety_cycle(&cell, CYCLE_US) || failed;
        (void)virtual_drive_exchange(&drive, control, HALF, CYCLE_US);
        now_ms++;
    }
}

static void expect(bool holds, const char *what)
{
    printf("%5ld ms  %3ld %%  %-6s  %s%s\n", now_ms, (long)dpf_n4_to(drive.motor.speed, 100),
           drive.motor.sto ? "STO" : "torque", holds ? "" : "FAILED: ", what);
    failed = failed || !holds;
}

static void start(void)
{
    run(STOP, 20);
    run(RUN, 600);
    expect(drive.motor.speed == DPF_SPEED_PERCENT(50), "a start sequence runs the motor");
}

int main(void)
{
    if (virtual_drive_init(&drive) != DPF_OK || !virtual_safety_init(&cell, &drive.motor, &dpf_safety_config_fsps21) ||
        dpf_axis_attach(&drive.axis, &cell.drive.service) != DPF_OK) {
        return 1;
    }
    run(STOP, 20);
    expect(!cell.plc.fail_safe && !drive.motor.sto, "the link runs, and both STO channels have passed their test");
    start();

    cell.request = (dpf_safety_request){.ss1 = true, .ss1_time = 5};
    run(RUN, 50);
    expect(cell.status.ss1 && drive.motor.demand.action == DPF_ACTION_QUICK_STOP, "SS1-t brakes, with 500 ms allowed");
    run(RUN, 60);
    expect(cell.status.safe && drive.motor.sto && drive.motor.speed == 0 && drive.motor.demand.fault == 0,
           "at standstill it opens STO");
    cell.request.ss1 = false;
    run(RUN, 100);
    expect(!drive.motor.sto && drive.motor.speed == 0, "the request goes; the held run word starts nothing");
    start();

    cell.unplugged = true;
    run(RUN, 51);
    expect(cell.plc.fail_safe && drive.motor.sto, "the safety cable is pulled: passivated after F_WD_Time");
    cell.unplugged = false;
    run(RUN, 2100);
    expect(cell.plc.acknowledge_requested && drive.motor.sto, "the cable is back; the PLC waits for its operator");
    cell.operator_acknowledge = true;
    run(RUN, 100);
    expect(!cell.plc.fail_safe && !drive.motor.sto && drive.motor.speed == 0, "acknowledged: reintegrated, at rest");
    cell.operator_acknowledge = false;
    start();
    return failed ? 1 : 0;
}
