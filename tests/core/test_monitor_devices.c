/* The monitor stays quiet about each of the library's devices, whatever they are sent and whatever befalls them. */
#include <driveprofile/abbdrives.h>
#include <driveprofile/kfu.h>
#include <driveprofile/octets.h>
#include <driveprofile/stoeber.h>

#include "support/random.h"
#include "support/suite.h"

enum {
    PROFIDRIVE,
    ABB,
    CIA402,
    KFU,
    STOEBER,
    STOEBER_402
};

typedef struct {
    int profile;
    dpf_profidrive_config profidrive_config;
    dpf_profidrive_device profidrive;
    dpf_abb_device abb;
    dpf_cia402_options options;
    dpf_cia402_power power;
    dpf_kfu_device kfu;
    dpf_stoeber_device stoeber;
    dpf_cycle cycle;
} drive;

static void set_up(drive *d, int profile, random_source *random)
{
    const dpf_stoeber_config stoeber = {.dsp402 = profile == STOEBER_402,
                                        .autostart = random_one_in(random, 2),
                                        .quick_stop_on_disable = random_one_in(random, 2),
                                        .quick_stop_to_rest = random_one_in(random, 2)};
    *d = (drive){.profile = profile, .options = dpf_cia402_options_default};
    d->profidrive_config.bit10 = (dpf_profidrive_bit10)random_below(random, 3);
    d->profidrive_config.stop_status = (dpf_profidrive_stop_status)random_below(random, 3);
    d->options.quick_stop = (int16_t)random_below(random, 9);
    d->options.shutdown = (int16_t)random_below(random, 2);
    d->options.disable_operation = (int16_t)random_below(random, 2);
    d->options.bus_loss = (int16_t)random_below(random, 4);
    ck_assert_int_eq(dpf_profidrive_init(&d->profidrive, &d->profidrive_config), DPF_OK);
    ck_assert_int_eq(dpf_abb_init(&d->abb, NULL), DPF_OK);
    ck_assert_int_eq(dpf_kfu_init(&d->kfu, NULL), DPF_OK);
    ck_assert_int_eq(dpf_stoeber_init(&d->stoeber, &stoeber), DPF_OK);
    d->kfu.settings.disable_operation = random_one_in(random, 2) ? DPF_KFU_DISABLE_RAMP : DPF_KFU_DISABLE_COAST;
}

static uint16_t step(drive *d, uint16_t control)
{
    const dpf_feedback *feedback = &d->cycle.feedback;
    dpf_demand *demand = &d->cycle.demand;
    dpf_octet received[4] = {0};
    dpf_octet reply[4] = {0};
    switch (d->profile) {
    case PROFIDRIVE:
        return dpf_profidrive_step(&d->profidrive, &(dpf_profidrive_setpoints){.control = control}, feedback, 1000,
                                   demand);
    case ABB:
        return dpf_abb_step(&d->abb, &(dpf_abb_setpoints){.control = control}, feedback, 1000, demand);
    case CIA402:
        return dpf_cia402_power_step(&d->power, &d->options, control, feedback, demand);
    case KFU:
        return dpf_kfu_step(&d->kfu, &(dpf_kfu_setpoints){.control = control}, feedback, 1000, demand);
    default: {
        dpf_cycle cycle = {.received = received, .reply = reply, .elapsed_us = 1000, .feedback = *feedback};
        dpf_put_be16(received, control);
        d->stoeber.base.profile->cycle(&d->stoeber.base, &cycle);
        *demand = cycle.demand;
        return dpf_get_be16(reply);
    }
    }
}

static uint16_t any_word(int profile, random_source *random)
{
    static const uint16_t words[][4] = {[PROFIDRIVE] = {0x047E, 0x047F, 0x047F, 0x0477},
                                        [ABB] = {0x047E, 0x047F, 0x047F, 0x0477},
                                        [CIA402] = {0x06, 0x0F, 0x0F, 0x07},
                                        [KFU] = {0x06, 0x0F, 0x0F, 0x07},
                                        [STOEBER] = {0x00, 0x01, 0x01, 0x05},
                                        [STOEBER_402] = {0x06, 0x0F, 0x0F, 0x07}};
    return random_one_in(random, 3) ? (uint16_t)random_next(random) : words[profile][random_below(random, 4)];
}

static dpf_feedback any_conditions(random_source *random)
{
    dpf_feedback feedback = {.speed = DPF_NOMINAL_SPEED};
    feedback.fault = random_one_in(random, 20) ? 0x2310 : 0;
    feedback.fault_stop = (dpf_stop)random_below(random, 4);
    feedback.stop = random_one_in(random, 15) ? (dpf_stop)random_below(random, 4) : DPF_STOP_NONE;
    feedback.vendor_bits = (uint16_t)random_next(random);
    feedback.powered = !random_one_in(random, 30);
    feedback.enabled = !random_one_in(random, 20);
    feedback.standstill = random_one_in(random, 3);
    feedback.interlocked = random_one_in(random, 15);
    feedback.local = random_one_in(random, 30);
    feedback.acknowledge = random_one_in(random, 3);
    return feedback;
}

/* Returns how many cycles the motor ran. */
static unsigned watch(int profile, const dpf_monitor_rules *rules, uint32_t seed)
{
    random_source random = {seed};
    drive d;
    dpf_monitor monitor;
    uint16_t statuses[32] = {0};
    uint16_t control = 0;
    unsigned running = 0;
    const bool timed = random_one_in(&random, 2);
    const uint32_t lag = random_below(&random, timed ? 21 : 4); /* 20 cycles of 5 ms are the default's limit. */
    const uint32_t pace = 1U << random_below(&random, 6);
    set_up(&d, profile, &random);
    ck_assert_int_eq(dpf_monitor_init(&monitor, rules, NULL), DPF_OK);
    for (uint32_t now = 0; now < 2000; now++) {
        const bool change = now == 0 || random_one_in(&random, pace);
        if (change) {
            control = any_word(profile, &random);
        }
        if (random_one_in(&random, 8)) {
            d.cycle.feedback = any_conditions(&random);
        }
        statuses[now % 32] = step(&d, control);
        running += d.cycle.demand.action == DPF_ACTION_RUN;
        dpf_monitor_sample sample = {
            .control = control, .status = statuses[(now - lag) % 32], .elapsed_us = 5000, .has_time = timed};
        sample.has_control = change || random_one_in(&random, 2);
        sample.has_status = seed % 3 == 0 || random_one_in(&random, 1 + seed % 7);
        const dpf_violation violation = dpf_monitor_step(&monitor, &sample);
        ck_assert_msg(violation == DPF_VIOLATION_NONE, "profile %d, seed %u, cycle %u: %s at 0x%04X, 0x%04X", profile,
                      seed, now, dpf_violation_name(violation), control, sample.status);
    }
    return running;
}

START_TEST(every_device_passes_with_lag_and_dropped_samples)
{
    const dpf_monitor_rules *const rules[] = {&dpf_profidrive_monitor_rules, &dpf_abb_monitor_rules,
                                              &dpf_cia402_monitor_rules,     &dpf_kfu_monitor_rules,
                                              &dpf_stoeber_monitor_rules,    &dpf_cia402_monitor_rules};
    for (int profile = PROFIDRIVE; profile <= STOEBER_402; profile++) {
        unsigned running = 0;
        for (uint32_t seed = 0; seed < 200; seed++) {
            running += watch(profile, rules[profile], seed);
        }
        ck_assert_uint_gt(running, 10000);
    }
}
END_TEST

TEST_MAIN(every_device_passes_with_lag_and_dropped_samples)
