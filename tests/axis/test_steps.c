/* Every device has the same step: words or NULL in, status word out. The words are the manuals' start sequences. */
#include <driveprofile/cia402_device.h>
#include <driveprofile/kfu.h>
#include <driveprofile/stoeber.h>

#include "support/suite.h"

static dpf_feedback feedback = {.powered = true, .enabled = true, .standstill = true};
static dpf_demand demand;

static void expect_half_speed(void)
{
    ck_assert_int_eq(demand.action, DPF_ACTION_RUN);
    ck_assert_int_eq(demand.speed, DPF_SPEED_PERCENT(50));
}

START_TEST(cia402_goes_on_with_its_last_setpoints)
{
    static const uint16_t words[] = {0x00, 0x06, 0x7F};
    static dpf_cia402_device drive;

    ck_assert_int_eq(dpf_cia402_init(&drive, NULL), DPF_OK);
    for (size_t i = 0; i < 3; i++) {
        (void)dpf_cia402_step(&drive, &(dpf_cia402_setpoints){.control = words[i], .vl_velocity = 750}, &feedback, 1000,
                              &demand);
    }
    ck_assert_uint_eq(dpf_cia402_step(&drive, NULL, &feedback, 1000, &demand) & 0x6FU, 0x27);
    expect_half_speed();
}
END_TEST

START_TEST(silence_is_no_command_before_the_kfus_direct_start)
{
    static dpf_kfu_device drive;
    const dpf_kfu_setpoints run = {.control = 0x000F, .reference = 0x2000};

    ck_assert_int_eq(dpf_kfu_init(&drive, NULL), DPF_OK);
    for (int i = 0; i < 10; i++) {
        (void)dpf_kfu_step(&drive, (i < 5) ? NULL : &run, &feedback, 1000, &demand);
        ck_assert_int_eq(demand.action, DPF_ACTION_COAST);
    }
    (void)dpf_kfu_step(&drive, &(dpf_kfu_setpoints){.control = 0}, &feedback, 1000, &demand);
    (void)dpf_kfu_step(&drive, &run, &feedback, 1000, &demand);
    (void)dpf_kfu_step(&drive, NULL, &feedback, 1000, &demand);
    ck_assert_uint_eq(dpf_kfu_step(&drive, NULL, &feedback, 1000, &demand) & 0x7FU, 0x37);
    expect_half_speed();
}
END_TEST

static void start_stoeber(bool dsp402, uint16_t off, uint16_t on, uint16_t mask, uint16_t running)
{
    static dpf_stoeber_device drive;
    const dpf_stoeber_setpoints run = {.control = on, .speed = 0x2000};

    ck_assert_int_eq(dpf_stoeber_init(&drive, &(dpf_stoeber_config){.dsp402 = dsp402}), DPF_OK);
    for (int i = 0; i < 10; i++) {
        (void)dpf_stoeber_step(&drive, (i < 5) ? NULL : &run, &feedback, 1000, &demand);
        ck_assert_int_eq(demand.action, DPF_ACTION_COAST);
    }
    (void)dpf_stoeber_step(&drive, &(dpf_stoeber_setpoints){.control = off}, &feedback, 1000, &demand);
    (void)dpf_stoeber_step(&drive, &run, &feedback, 1000, &demand);
    ck_assert_uint_eq(dpf_stoeber_step(&drive, NULL, &feedback, 1000, &demand) & mask, running);
    expect_half_speed();

    feedback.bus_lost = true; /* The manual: the set-points become 0, and event 52 follows after A109. */
    (void)dpf_stoeber_step(&drive, NULL, &feedback, 200000, &demand);
    ck_assert_int_ne(demand.action, DPF_ACTION_RUN);
    ck_assert_uint_eq(demand.fault, 0x3404);
}

START_TEST(stoebers_standard_machine_needs_a_real_word_without_enable)
{
    start_stoeber(false, 0x80, 0x81, 0xFFFF, 0xA1);
}
END_TEST

START_TEST(stoebers_dsp_402_needs_shutdown)
{
    start_stoeber(true, 0x06, 0x0F, 0x6F, 0x27);
}
END_TEST

TEST_MAIN(cia402_goes_on_with_its_last_setpoints, silence_is_no_command_before_the_kfus_direct_start,
          stoebers_standard_machine_needs_a_real_word_without_enable, stoebers_dsp_402_needs_shutdown)
