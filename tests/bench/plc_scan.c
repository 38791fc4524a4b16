/* Many axes under Power and MoveVelocity. callgrind counts steady_scan(). Arguments: profidrive or cia402, and axes. */
#include <driveprofile/cia402.h>
#include <driveprofile/motion.h>
#include <driveprofile/profidrive.h>
#include <stdlib.h>
#include <string.h>

#define MAX_AXES 10000U

static struct {
    dpf_motion_axis axis;
    dpf_motion_power_block power;
    dpf_motion_velocity_block move;
} axes[MAX_AXES];

static void scan(size_t count)
{
    for (size_t i = 0; i < count; i++) {
        dpf_motion_power(&axes[i].axis, &axes[i].power);
        dpf_motion_move_velocity(&axes[i].axis, &axes[i].move);
        dpf_motion_step(&axes[i].axis, 10000);
    }
}

__attribute__((noinline)) void steady_scan(size_t count)
{
    scan(count);
    __asm__ volatile("");
}

/* A drive that obeys at once. */
static uint16_t answer(uint16_t control, bool cia402)
{
    if ((control & 1U) == 0U) {
        return 0x0231;
    }
    return (cia402 && ((control & 8U) == 0U)) ? 0x0233 : 0x0237;
}

int main(int argc, char **argv)
{
    const size_t count = (argc == 3) ? strtoul(argv[2], NULL, 10) : 0U;
    if ((count == 0U) || (count > MAX_AXES)) {
        return 2;
    }
    const bool cia402 = strcmp(argv[1], "cia402") == 0;
    for (size_t i = 0; i < count; i++) {
        (void)dpf_motion_init(&axes[i].axis, cia402 ? &dpf_cia402_pv_plc : &dpf_profidrive_plc, NULL, NULL);
        axes[i].power.enable = true;
        axes[i].move.velocity = DPF_SPEED_PERCENT(10) + (int32_t)i;
    }
    for (size_t warm_up = 0; warm_up < 30U; warm_up++) {
        scan(count);
        for (size_t i = 0; i < count; i++) {
            const dpf_plc_outputs sent = axes[i].axis.outputs;
            axes[i].axis.inputs =
                (dpf_plc_inputs){.speed = sent.reference, .status = answer(sent.control, cia402), .mode = sent.mode};
            axes[i].move.execute = axes[i].power.status;
        }
    }
    steady_scan(count);
    return (axes[count - 1U].move.in_velocity && (axes[0].axis.outputs.reference != 0)) ? 0 : 1;
}
