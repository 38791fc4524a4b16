/* The native profile here is the most naive one: bit 0 runs. */
#include <driveprofile/abb_transparent.h>
#include <driveprofile/octets.h>

#include "pkw/dpv1_messages.h"
#include "virtual_motor.h"

static dpf_transparent_device drive;
static virtual_motor motor;
static dpf_axis axis;
static dpf_octet reply[12];

static void interpret(void *context, const dpf_transparent_words *setpoints, const dpf_feedback *feedback,
                      uint32_t elapsed_us, dpf_demand *demand, dpf_transparent_words *actuals)
{
    (void)elapsed_us;
    (void)context;
    (void)feedback;
    demand->action = ((setpoints->word & 1U) != 0U) ? DPF_ACTION_RUN : DPF_ACTION_COAST;
    demand->action = ((setpoints->word & 2U) != 0U) ? DPF_ACTION_LIMIT_STOP : demand->action;
    demand->speed = DPF_SPEED_PERCENT(50);
    *actuals = (dpf_transparent_words){~setpoints->word, setpoints->value1, setpoints->value2 * 2};
}

static const dpf_transparent_config config = {.interpret = interpret};

static void set_up(bool wide)
{
    virtual_motor_init(&motor);
    ck_assert_int_eq(dpf_transparent_init(&drive, &config, wide), DPF_OK);
    ck_assert_int_eq(dpf_axis_init(&axis, &drive.base, &motor.hal, NULL), DPF_OK);
}

static dpf_action send(const char *text, int ms)
{
    const message telegram = hex((text != NULL) ? text : "");
    for (int i = 0; i < ms; i++) {
        ck_assert_int_eq(dpf_axis_cycle(&axis, (text != NULL) ? telegram.octets : NULL, 12, reply, 12, 1000), DPF_OK);
        virtual_motor_advance(&motor, 1000);
    }
    return motor.demand.action;
}

START_TEST(transparent_16_scales_only_value_1_and_transparent_32_nothing)
{
    set_up(false); /* FPBA-01, T16 SCALE: at 99, a reference of 1000 reaches the drive as 100000. */
    (void)send("1230 03E8 B000", 1);
    ck_assert(drive.setpoints.value1 == 100000 && drive.setpoints.value2 == -0x5000);
    assert_octets(reply, 6, "EDCF 03E8 8000");
    drive.t16_scale = 65535;
    (void)send("0000 8000", 1);
    ck_assert_int_eq(drive.setpoints.value1, INT32_MIN);
    set_up(true);
    (void)send("12345670 FFFFFFFE 00010002", 1);
    assert_octets(reply, 12, "EDCBA98F FFFFFFFE 00020004");
}
END_TEST

START_TEST(a_held_run_word_starts_nothing_after_power_on_sto_a_stop_bus_loss_or_an_interlock)
{
    set_up(false);
    (void)send(NULL, 5);
    for (int cause = 0; cause < 4; cause++) {
        ck_assert_int_eq(send("0001", 50), DPF_ACTION_COAST);
        (void)send("0000", 1);
        ck_assert_int_eq(send("0001", 600), DPF_ACTION_RUN);
        ck_assert_int_eq(dpf_transparent_set_telegram(&drive, DPF_TELEGRAM_PPO3), DPF_ERROR_STATE);
        motor.sto = cause == 0;
        motor.interlocked = cause == 3;
        motor.stop = (cause == 1) ? DPF_STOP_QUICK : DPF_STOP_NONE;
        ck_assert_int_eq((cause == 2) ? send(NULL, 100) : send("0001", 1),
                         (cause == 1) ? DPF_ACTION_QUICK_STOP : DPF_ACTION_COAST);
        ck_assert_uint_eq(motor.demand.fault, (cause == 2) ? 0x7500 : 0);
        motor.sto = false;
        motor.interlocked = false;
        motor.stop = DPF_STOP_NONE;
        if (cause == 1) {
            ck_assert_int_eq(send("0001", 10), DPF_ACTION_QUICK_STOP);
            ck_assert_int_eq(send("0003", 1), DPF_ACTION_LIMIT_STOP);
        }
        ck_assert_int_eq(send("0001", 200), DPF_ACTION_COAST);
    }
}
END_TEST

START_TEST(it_needs_a_native_profile_and_a_ppo)
{
    ck_assert_int_eq(dpf_transparent_init(&drive, NULL, false), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_transparent_init(NULL, &config, false), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_transparent_init(&drive, &(dpf_transparent_config){.context = NULL}, false),
                     DPF_ERROR_ARGUMENT);
    set_up(false);
    ck_assert_int_eq(dpf_transparent_set_telegram(NULL, DPF_TELEGRAM_PPO1), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_transparent_set_telegram(&drive, DPF_TELEGRAM_2), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_transparent_set_telegram(&drive, DPF_TELEGRAM_PPO1), DPF_OK);
    ck_assert_uint_eq(drive.base.receive_length, 12);
}
END_TEST

TEST_MAIN(transparent_16_scales_only_value_1_and_transparent_32_nothing,
          a_held_run_word_starts_nothing_after_power_on_sto_a_stop_bus_loss_or_an_interlock,
          it_needs_a_native_profile_and_a_ppo)
