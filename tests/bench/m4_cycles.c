/* The worst cycles on a Cortex-M4, in QEMU with -icount shift=10: an instruction takes 1024 ns, a tick 40 ns. */
#include <driveprofile/abbdrives.h>
#include <driveprofile/cia402_objects.h>
#include <driveprofile/kfu.h>
#include <driveprofile/octets.h>
#include <driveprofile/stoeber.h>
#include <stdio.h>
#include <stdlib.h>

#include "../../examples/bare_metal/cortex_m.h"
#include "support/random.h"
#include "virtual_safety.h"

#define PAINT       0xA5C3F00DU
#define PAINT_WORDS 256
#define CYCLES      6000U

typedef struct {
    uint32_t instructions;
    uint32_t stack;
} cost;

static dpf_axis axis;
static dpf_feedback motor;
static dpf_octet telegram[32];
static dpf_octet reply[32];
static size_t length;
static bool silent;
static dpf_action action;
static virtual_safety cell;
static uint32_t deepest;

static void read_feedback(void *context, dpf_feedback *feedback)
{
    (void)context;
    *feedback = motor;
}

static void apply_demand(void *context, const dpf_demand *demand)
{
    (void)context;
    action = demand->action;
}

static const dpf_hal hal = {NULL, read_feedback, apply_demand};

__attribute__((noinline)) static cost measure(void (*work)(void))
{
    volatile uint32_t *top = NULL;
    __asm__ volatile("mov %0, sp" : "=r"(top));
    for (int i = 1; i <= PAINT_WORDS; i++) {
        top[-i] = PAINT;
    }
    const uint32_t before = SYSTICK->count;
    work();
    const uint32_t ticks = (before - SYSTICK->count) & 0xFFFFFFU;
    int words = PAINT_WORDS;
    while ((words > 0) && (top[-words] == PAINT)) {
        words--;
    }
    return (cost){((ticks * 40U) + 512U) / 1024U, 4U * (uint32_t)words};
}

static void run_axis(void)
{
    (void)dpf_axis_cycle(&axis, silent ? NULL : telegram, length, reply, sizeof reply, 1000);
}

/* The same call, and the HAL's work, with nothing of the library between. */
__attribute__((noinline)) static void run_hal_alone(void)
{
    static dpf_cycle cycle;
    const dpf_hal *volatile own = &hal;
    own->read_feedback(NULL, &cycle.feedback);
    own->apply_demand(NULL, &cycle.demand);
}

static void run_safety(void)
{
    (void)dpf_axis_safety_cycle(&cell.drive, &cell.inputs, 1000);
}

static uint32_t worse(uint32_t so_far, cost now)
{
    deepest = (now.stack > deepest) ? now.stack : deepest;
    return (now.instructions > so_far) ? now.instructions : so_far;
}

/* Walks through starts, every kind of stop, faults and bus loss, with random references and speeds. */
static void worst_cycle(const char *name, dpf_device *device, const uint16_t words[6], bool little_endian)
{
    static const uint_least8_t script[] = {0, 1, 1, 0, 1, 2, 0, 1, 3, 0, 1, 4, 0, 1, 5, 1};
    random_source random = {1};
    uint32_t worst = 0;
    uint32_t running = 0;

    deepest = 0;
    length = device->receive_length;
    (void)dpf_axis_init(&axis, device, &hal, &(dpf_axis_config){.bus_timeout_us = 2000});
    for (uint32_t i = 0; i < CYCLES; i++) {
        const uint32_t upset = ((i % 64U) >= 40U) ? ((i / 64U) % 8U) : 0U;
        const int32_t speed = dpf_signed32(random_next(&random)) / 2;
        motor = (dpf_feedback){.speed = speed,
                               .speed_demand = -speed,
                               .torque = speed / 65536,
                               .current = -500,
                               .powered = true,
                               .enabled = upset != 1U,
                               .standstill = (i % 4U) == 3U,
                               .fault = (upset == 2U) ? 0x2310U : 0U,
                               .stop = (upset == 3U) ? DPF_STOP_QUICK : DPF_STOP_NONE};
        silent = upset == 4U;
        for (size_t at = 2; at < length; at++) {
            telegram[at] = (dpf_octet)random_next(&random);
        }
        if (length == 8U) {
            dpf_put_be16(&telegram[6], 0); /* No sign of life. */
        }
        (little_endian ? dpf_put_le16 : dpf_put_be16)(telegram, words[script[(i / 4U) % 16U]]);
        worst = worse(worst, measure(run_axis));
        running += (action == DPF_ACTION_RUN) ? 1U : 0U;
    }
    if (running < (CYCLES / 20U)) {
        printf("%s hardly ran\n", name);
        exit(1);
    }
    worst -= measure(run_hal_alone).instructions;
    printf("m4_axis_cycle_%s\t%lu\n", name, (unsigned long)worst);
    printf("m4_stack_%s\t%lu\n", name, (unsigned long)deepest);
}

static uint32_t worst_safety_cycle(void)
{
    static virtual_motor shaft;
    static dpf_axis_safety before;
    uint32_t worst = 0;
    uint32_t released = 0;

    virtual_motor_init(&shaft);
    (void)virtual_safety_init(&cell, &shaft, &dpf_safety_config_fsps21);
    for (uint32_t i = 0; i < CYCLES; i++) {
        const uint32_t phase = (i / 200U) % 8U;
        cell.request = (dpf_safety_request){.sto = phase == 1U, .ss1 = phase == 3U, .ss1_time = 1};
        cell.unplugged = phase == 5U;
        cell.operator_acknowledge = (i % 20U) >= 10U;
        /* The same cycle runs twice: with the PLC, and again from the same state for the count. */
        const virtual_sto lines = cell.lines;
        before = cell.drive;
        (void)virtual_safety_cycle(&cell, 1000);
        cell.drive = before;
        cell.lines = lines;
        worst = worse(worst, measure(run_safety));
        virtual_sto_advance(&cell.lines, 1000);
        released += shaft.sto ? 0U : 1U;
    }
    if (released < (CYCLES / 4U)) {
        puts("STO was hardly released");
        exit(1);
    }
    return worst;
}

int main(void)
{
    /* Ready, run, quick stop, coast, acknowledge, and the ramp stop or halt. */
    static const uint16_t off123[6] = {0x047E, 0x047F, 0x047B, 0x047D, 0x04FE, 0x043F};
    static const uint16_t cia402[6] = {0x0076, 0x007F, 0x007B, 0x007D, 0x00F6, 0x0177};
    static const uint16_t a180[6] = {0x00, 0x01, 0x05, 0x00, 0x02, 0x81};
    static const uint32_t pv_maps[2][2] = {{0x60400010, 0x60FF0020}, {0x60410010, 0x606C0020}};
    static const dpf_profidrive_config telegram_2 = {.telegram = DPF_TELEGRAM_2};
    static const dpf_cia402_config pv = {.initial_mode = DPF_CIA402_MODE_PV};
    static dpf_profidrive_device profidrive[2];
    static dpf_abb_device abb;
    static dpf_cia402_device cia[2];
    static dpf_kfu_device kfu;
    static dpf_stoeber_device stoeber[2];

    SYSTICK->reload = 0xFFFFFF;
    SYSTICK->control = SYSTICK_RUN;
    if (dpf_profidrive_init(&profidrive[0], NULL) || dpf_profidrive_init(&profidrive[1], &telegram_2) ||
        dpf_abb_init(&abb, NULL) || dpf_cia402_init(&cia[0], NULL) || dpf_cia402_init(&cia[1], &pv) ||
        dpf_cia402_map_canopen(&cia[1], DPF_SETPOINTS, pv_maps[0], 2) ||
        dpf_cia402_map_canopen(&cia[1], DPF_ACTUALS, pv_maps[1], 2) || dpf_kfu_init(&kfu, NULL) ||
        dpf_stoeber_init(&stoeber[0], NULL) || dpf_stoeber_init(&stoeber[1], &(dpf_stoeber_config){.dsp402 = true})) {
        return 1;
    }
    worst_cycle("telegram_1", &profidrive[0].base, off123, false);
    worst_cycle("telegram_2", &profidrive[1].base, off123, false);
    worst_cycle("abb", &abb.base, off123, false);
    worst_cycle("cia402_vl", &cia[0].base, cia402, true);
    worst_cycle("cia402_pv", &cia[1].base, cia402, true);
    worst_cycle("kfu", &kfu.base, cia402, false);
    worst_cycle("stoeber", &stoeber[0].base, a180, false);
    worst_cycle("stoeber_402", &stoeber[1].base, cia402, false);
    deepest = 0;
    printf("m4_profisafe_cycle_worst\t%lu\n", (unsigned long)worst_safety_cycle());
    printf("m4_stack_profisafe\t%lu\n", (unsigned long)deepest);
    printf("m4_axis_ram_bytes\t%u\n", (unsigned)(sizeof(dpf_axis) + sizeof(dpf_profidrive_device)));
    return 0;
}
