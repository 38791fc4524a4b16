/* The time-out is figure 7-1 of STÖBER ID 442339.04; DSP 402's conditions are from ID 442281.00, p. 21. */
#include "statemachine_kfu/stoeber_device_rig.h"

START_TEST(the_watchdog_zeroes_the_setpoints_and_a109_later_comes_event_52)
{
    power_on(NULL);
    start();
    silence(99);
    ck_assert_int_eq(demand.action, DPF_ACTION_RUN);
    silence(1);
    ck_assert_int_eq(demand.action, DPF_ACTION_COAST);
    ck_assert_uint_eq(get(0x26E6), 0);
    silence(198);
    ck_assert_uint_eq(demand.fault, 0);
    silence(2);
    ck_assert_uint_eq(demand.fault, (52 << 8) | 4);
    motor.acknowledge = true;
    silence(5);
    motor.acknowledge = false;
    ck_assert_uint_eq(send(0x02), 0x22);
    (void)send(0x00);
    ck_assert_uint_eq(send(0x02), 0x20);
}
END_TEST

START_TEST(with_a109_off_there_is_no_fault_and_a_held_enable_restarts_nothing)
{
    for (unsigned i = 0; i < 16; i++) {
        power_on(&(dpf_stoeber_config){.dsp402 = i & 1U, .autostart = i & 2U, .quick_stop_on_disable = i & 4U});
        ck_assert_int_eq(set(A(109), 0, (i & 8U) ? 65535 : 0), DPF_ACCESS_OK);
        start();
        motor.standstill = true;
        silence(66000);
        (void)send(drive.dsp402 ? 0x0F : 0x01);
        ck_assert_uint_eq(get(E48), 1);
        start();
    }
}
END_TEST

START_TEST(an_enable_that_rose_during_a_loss_starts_nothing)
{
    power_on(NULL);
    (void)send(0x00);
    silence(100);
    ck_assert_uint_eq(send(0x01), 0x20);
}
END_TEST

START_TEST(a_reaction_set_in_the_axis_replaces_a109)
{
    static const dpf_axis_config config = {.bus_loss = DPF_BUS_LOSS_LAST_VALUES};
    power_on(NULL);
    ck_assert_int_eq(dpf_axis_init(&axis, &drive.base, &hal, &config), DPF_OK);
    start();
    silence(1000);
    ck_assert_int_eq(demand.speed, DPF_NOMINAL_SPEED / 2);
}
END_TEST

START_TEST(dsp_402_needs_the_hardware_enable_and_has_no_transition_16)
{
    power_on(&(dpf_stoeber_config){.dsp402 = true});
    motor.interlocked = true;
    ck_assert_uint_eq(send(0x06) & 0x6F, 0x40);
    motor.interlocked = false;
    motor.enabled = false;
    ck_assert_uint_eq(send(0x06) & 0x6F, 0x40);
    motor.enabled = true;
    start();
    ck_assert_int_eq(set(A(180), 0, 0x80), DPF_ACCESS_OK);
    (void)send(0x010F);
    ck_assert_int_eq(demand.action, DPF_ACTION_RAMP_STOP);
    ck_assert_uint_eq(get(0x28C8), 0x21);
    (void)send(0x02);
    ck_assert_uint_eq(send(0x0F) & 0x6F, 0x07);
    motor.standstill = true;
    ck_assert_uint_eq(send(0x0F) & 0x6F, 0x40);
}
END_TEST

START_TEST(a_bad_config_changes_nothing)
{
    power_on(&(dpf_stoeber_config){.module = 122});
    ck_assert_int_eq(dpf_stoeber_init(NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_stoeber_init(&drive, &(dpf_stoeber_config){.module = 107}), DPF_ERROR_CONFIG);
    ck_assert_int_eq(dpf_stoeber_init(&drive, &(dpf_stoeber_config){.axes = 5}), DPF_ERROR_CONFIG);
    ck_assert_int_eq(dpf_stoeber_init(&drive, &(dpf_stoeber_config){.mapping = {{1}}}), DPF_ERROR_CONFIG);
    ck_assert_int_eq(dpf_stoeber_init(&drive, &(dpf_stoeber_config){.mapping = {{0}, {0x20670000, 0x20650000}}}),
                     DPF_ERROR_CONFIG);
    ck_assert(drive.base.has_pkw && drive.base.receive_length == 24 && drive.base.reply_length == 24);
}
END_TEST

TEST_MAIN(the_watchdog_zeroes_the_setpoints_and_a109_later_comes_event_52,
          with_a109_off_there_is_no_fault_and_a_held_enable_restarts_nothing,
          an_enable_that_rose_during_a_loss_starts_nothing, a_reaction_set_in_the_axis_replaces_a109,
          dsp_402_needs_the_hardware_enable_and_has_no_transition_16, a_bad_config_changes_nothing)
