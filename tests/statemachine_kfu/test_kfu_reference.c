/* The KFU manual's 10 and 10.2.4. 100 % speed is 50 Hz. */
#include "statemachine_kfu/kfu_rig.h"

static kfu_rig rig;

/* The demanded speed in 0.01 Hz. */
static long demanded(int16_t reference)
{
    rig.reference = reference;
    kfu_send(&rig, 0x0F, 1);
    const double frequency = rig.motor.demand.speed * 5000.0 / DPF_NOMINAL_SPEED;
    return (long)(frequency + (frequency < 0 ? -0.5 : 0.5));
}

START_TEST(half_of_a_60_hz_reference_is_30_hz)
{
    kfu_begin(&rig);
    kfu_set(&rig, 390, 1, 6000);
    rig.reference = 0x2000;
    kfu_run(&rig);
    ck_assert_int_eq(demanded(0x2000), 3000);
    ck_assert_int_eq(kfu_get(&rig, 282), 3000);
    ck_assert_uint_eq(rig.kfu.reply[1], 0x2000);
    kfu_set(&rig, 390, 1, 0);
    kfu_set(&rig, 375, 1, 4000);
    ck_assert_int_eq(demanded(INT16_MIN), -8000);
    kfu_set(&rig, 419, 1, 7000);
    ck_assert_int_eq(demanded(INT16_MIN), -7000);
}
END_TEST

START_TEST(p434_selects_or_adds_and_the_minimum_remembers_its_sign)
{
    kfu_begin(&rig);
    rig.reference = 0;
    kfu_run(&rig);
    ck_assert_int_eq(demanded(0), 0);
    rig.kfu.internal_reference = 1000;
    kfu_set(&rig, 418, 1, 350);
    kfu_set(&rig, 434, 1, 2);
    ck_assert_int_eq(demanded(0), 350);
    ck_assert_int_eq(demanded(-1), -350);
    ck_assert_int_eq(demanded(0), -350);
    kfu_set(&rig, 434, 1, 1);
    ck_assert_int_eq(demanded(-0x2000), 1000);
    kfu_set(&rig, 434, 1, 3);
    ck_assert_int_eq(demanded(-0x2000), -1500);
    ck_assert_int_eq(kfu_get(&rig, 283), -1500);
    ck_assert_int_eq(kfu_get(&rig, 228), 1000);
}
END_TEST

START_TEST(target_reached_has_the_tolerance_of_p549)
{
    kfu_begin(&rig);
    kfu_set(&rig, 549, 0, 1000); /* 10 Hz, so from 0.8 s on. */
    kfu_send(&rig, 0x00, 1);
    kfu_send(&rig, 0x0F, 798);
    ck_assert_uint_eq(rig.kfu.reply[0], 0x0237);
    kfu_send(&rig, 0x0F, 5);
    ck_assert_uint_eq(rig.kfu.reply[0], 0x0637);
}
END_TEST

START_TEST(p414_or_the_inputs_select_the_data_set)
{
    kfu_begin(&rig);
    kfu_set(&rig, 375, 4, 2000);
    kfu_run(&rig);
    rig.motor.terminals = DPF_KFU_IN_DATA_SET_1 | DPF_KFU_IN_DATA_SET_2;
    ck_assert_int_eq(demanded(0x4000), 2000);
    ck_assert_int_eq(kfu_get(&rig, 249), 4);
    kfu_set(&rig, 414, 0, 2);
    ck_assert_int_eq(demanded(0x4000), 5000);
    kfu_set(&rig, 414, 0, 5);
    kfu_send(&rig, 0x0F, 5);
    ck_assert_int_eq(kfu_get(&rig, 249), 2);
    kfu_send(&rig, 0x00, 2);
    ck_assert_int_eq(kfu_get(&rig, 249), 4);
    ck_assert_int_eq(kfu_write(&rig, 414, 0, 6), DPF_ACCESS_TOO_HIGH);
    ck_assert_int_eq(kfu_write(&rig, 249, 0, 1), DPF_ACCESS_READ_ONLY);
}
END_TEST

TEST_MAIN(half_of_a_60_hz_reference_is_30_hz, p434_selects_or_adds_and_the_minimum_remembers_its_sign,
          target_reached_has_the_tolerance_of_p549, p414_or_the_inputs_select_the_data_set)
