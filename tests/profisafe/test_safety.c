/* Expected values: the FSPS-21 manual's timing diagrams, modes and states, and its chapters 17 and 19. */
#include <driveprofile/safety.h>

#include "support/suite.h"

static dpf_safety safety;
static dpf_safety_inputs in;
static dpf_safety_outputs out;

/* Healthy channels follow the output by the next step. */
static void step(uint32_t elapsed_us)
{
    dpf_safety_step(&safety, &in, elapsed_us, &out);
    in.channel_on[0] = !out.status.sto;
    in.channel_on[1] = !out.status.sto;
}

static void run(int ms)
{
    for (int i = 0; i < ms; i++) {
        step(1000U);
    }
}

static void press(void)
{
    in.acknowledge = false;
    run(1);
    in.acknowledge = true;
    run(1);
}

static void start(const dpf_safety_config *config)
{
    ck_assert_int_eq(dpf_safety_init(&safety, config), DPF_OK);
    in = (dpf_safety_inputs){.link = DPF_SAFETY_LINK_RUNNING, .tested = true, .modulating = true};
    press();
    run(1);
    ck_assert(!out.status.sto && out.status.signals_on && out.warning == 0U);
    ck_assert_int_eq(out.state, DPF_SAFETY_STATE_OPERATIONAL);
}

static void brake(const dpf_safety_config *config, int16_t limit)
{
    start(config);
    in.request = (dpf_safety_request){.ss1 = true, .ss1_time = limit};
    run(1);
}

#define BRAKING()     ck_assert(out.quick_stop &&out.status.ss1 && !out.status.sto && out.fault == 0U)
#define STOPPED(code) ck_assert(out.status.sto && !out.quick_stop && out.fault == (code))

START_TEST(a_zeroed_instance_holds_sto_until_tested_linked_and_acknowledged)
{
    in.acknowledge = true;
    run(2);
    ck_assert(out.status.sto && out.status.mode == DPF_SAFETY_MODE_START && out.state == DPF_SAFETY_STATE_PASSIVATED);
    ck_assert(out.warning == 0xA7DDU && out.warning_aux == 0x11U);
    in.link = DPF_SAFETY_LINK_RUNNING;
    press();
    STOPPED(0U);
    in.tested = true;
    run(5);
    ck_assert(out.status.sto && out.acknowledge_due && out.status.mode == DPF_SAFETY_MODE_RUN);
    press();
    ck_assert(!out.status.sto && !out.acknowledge_due);
}
END_TEST

START_TEST(validation_of_sto_and_ss1_allows_no_restart_before_the_acknowledge)
{
    for (int ss1 = 0; ss1 < 2; ss1++) {
        start(NULL);
        in.zero_speed = true;
        in.request = (dpf_safety_request){.sto = ss1 == 0, .ss1 = ss1 == 1};
        run(1);
        STOPPED(0U);
        ck_assert(!out.status.safe);
        press();
        STOPPED(0U);
        ck_assert_int_eq(out.state, DPF_SAFETY_STATE_REINTEGRATION); /* C */
        in.request = (dpf_safety_request){.sto = false};
        run(100);
        STOPPED(0U);
        press();
        ck_assert(!out.status.sto && out.state == DPF_SAFETY_STATE_OPERATIONAL); /* D */
    }
}
END_TEST

START_TEST(ss1_ends_in_sto_at_zero_speed_or_when_modulation_stops)
{
    for (int zero = 0; zero < 2; zero++) {
        brake(&dpf_safety_config_fsps21, 21);
        run(2099);
        BRAKING();
        in.zero_speed = zero == 1;
        in.modulating = zero == 1;
        run(5000);
        STOPPED(0U);
        ck_assert(out.status.ss1 && out.ss1_completed);
        in.request.ss1 = false;
        run(1);
        ck_assert(!out.status.sto && !out.status.ss1 && !out.ss1_completed);
    }
}
END_TEST

START_TEST(a_pulse_of_ss1_runs_to_its_end_and_sto_lasts_until_it_is_read_back)
{
    brake(&dpf_safety_config_fsps21, 21);
    in.request = (dpf_safety_request){.ss1 = false};
    run(1000);
    BRAKING();
    in.zero_speed = true;
    run(1);
    STOPPED(0U);
    ck_assert(!out.status.ss1);
    in.channel_on[1] = true;
    run(1);
    STOPPED(0U);
    run(1);
    ck_assert(!out.status.sto);
}
END_TEST

START_TEST(the_time_limit_gives_sto_and_fault_7aa0_and_cannot_be_extended)
{
    brake(&dpf_safety_config_fsps21, 21);
    in.request.ss1_time = 100;
    run(2099);
    BRAKING();
    run(1);
    STOPPED(0x7AA0U);
    ck_assert(out.status.fault && out.status.mode == DPF_SAFETY_MODE_RUN);
    in.request.ss1 = false;
    run(1);
    ck_assert(!out.status.sto && out.fault == 0U);
    in.request.ss1 = true;
    run(10000);
    BRAKING();
}
END_TEST

START_TEST(a_negative_time_is_zero_and_the_longest_survives_any_step)
{
    brake(NULL, -1);
    STOPPED(0x7AA0U);
    brake(NULL, 32767);
    step(UINT32_C(3276699999));
    BRAKING();
    step(UINT32_MAX);
    STOPPED(0x7AA0U);
}
END_TEST

START_TEST(an_untimed_request_takes_the_time_of_the_config)
{
    static const dpf_safety_config config = {.ss1_time = 3};
    start(&config);
    in.request = (dpf_safety_request){.ss1 = true, .untimed = true};
    run(300);
    BRAKING();
    run(1);
    STOPPED(0x7AA0U);
    start(NULL);
    in.request = (dpf_safety_request){.ss1 = true, .untimed = true, .ss1_time = 5};
    run(1);
    STOPPED(0x7AA0U);
}
END_TEST

START_TEST(sto_wins_over_ss1_and_ss1_never_takes_sto_back)
{
    brake(&dpf_safety_config_fsps21, 21);
    in.request.sto = true;
    run(1);
    STOPPED(0U);
    in.request.sto = false;
    run(3000);
    STOPPED(0U);
}
END_TEST

START_TEST(the_link_leads_through_transitions_a_b_e_and_f)
{
    start(&dpf_safety_config_fsps21);
    in.link = DPF_SAFETY_LINK_FAULT;
    run(1);
    STOPPED(0U);
    run(1);
    ck_assert_int_eq(out.state, DPF_SAFETY_STATE_PASSIVATED); /* A */
    in.link = DPF_SAFETY_LINK_COMMANDED;
    run(1);
    ck_assert(out.state == DPF_SAFETY_STATE_COMMANDED && out.warning_aux == 0x14U); /* B */
    in.link = DPF_SAFETY_LINK_RUNNING;
    run(1);
    ck_assert(out.state == DPF_SAFETY_STATE_OPERATIONAL && !out.status.sto); /* E */
    in.link = DPF_SAFETY_LINK_COMMANDED;
    run(2);
    ck_assert_int_eq(out.state, DPF_SAFETY_STATE_COMMANDED); /* B */
    in.link = DPF_SAFETY_LINK_RUNNING;
    in.request.ss1 = true;
    run(1);
    ck_assert_int_eq(out.state, DPF_SAFETY_STATE_REINTEGRATION); /* F */
}
END_TEST

START_TEST(the_hosts_acknowledge_is_a_falling_edge_that_passivation_cannot_fake)
{
    static const dpf_safety_config config = {.host_acknowledge = true};
    start(&config);
    in.request.acknowledge = true;
    run(1);
    in.link = DPF_SAFETY_LINK_FAULT;
    run(2);
    in.link = DPF_SAFETY_LINK_RUNNING;
    in.request.acknowledge = false;
    run(2);
    in.request.acknowledge = true;
    run(2);
    STOPPED(0U);
    in.request.acknowledge = false;
    run(1);
    ck_assert(!out.status.sto);
}
END_TEST

START_TEST(a_failure_holds_the_fail_safe_mode_until_a_restart)
{
    start(&dpf_safety_config_fsps21);
    in.failure = DPF_SAFETY_FAULT_STO;
    in.failure_aux = DPF_SAFETY_AUX_PULSE_TEST;
    run(1);
    STOPPED(0x7A9CU);
    in.failure = DPF_SAFETY_FAULT_INTERNAL;
    in.channel_on[0] = in.channel_on[1] = true;
    run(1);
    ck_assert(out.status.mode == DPF_SAFETY_MODE_FAULT_DETECTED && !out.status.safe);
    in.failure = 0U;
    in.channel_on[0] = true;
    run(1);
    ck_assert(out.status.mode == DPF_SAFETY_MODE_FAIL_SAFE && out.status.safe);
    press();
    STOPPED(0x7A9CU);
    ck_assert_uint_eq(out.fault_aux, 2U);
    start(NULL);
    ck_assert_int_eq(dpf_safety_init(&safety, NULL), DPF_OK);
    in.failure = DPF_SAFETY_FAULT_INTERNAL;
    run(1);
    ck_assert_int_eq(out.status.mode, DPF_SAFETY_MODE_FAULT_DETECTED);
}
END_TEST

START_TEST(each_diagnosis_has_its_aux_code)
{
    static const uint16_t pairs[][2] = {
        {0x40, 1},  {0x41, 2},    {0x42, 4},    {0x43, 5},    {0x44, 6},    {0x45, 7},    {0x46, 8},    {0x4C, 9},
        {0x47, 10}, {0x4D, 0x12}, {0x4E, 0x13}, {0x48, 0x10}, {0x49, 0x10}, {0x4A, 0x10}, {0x4B, 0x10}, {0x4F, 0x11}};
    for (size_t i = 0U; i < sizeof(pairs) / sizeof(pairs[0]); i++) {
        in.diagnosis = (dpf_profisafe_diagnosis)pairs[i][0];
        run(1);
        ck_assert_uint_eq(out.warning_aux, pairs[i][1]);
    }
}
END_TEST

START_TEST(group_200_follows_an_ss1)
{
    brake(NULL, 21);
    dpf_safety_words words = dpf_safety_words_of(&in, &out);
    ck_assert(words.control_1 == 4U && words.control_2 == 0x40U && words.status_1 == 9U && words.status_2 == 0U);
    ck_assert_uint_eq(words.drive_status, 0x03C0U);
    in.modulating = false;
    run(1);
    in.request.sto = true;
    run(1);
    words = dpf_safety_words_of(&in, &out);
    ck_assert(words.control_1 == 5U && words.control_2 == 0U && words.status_1 == 0x0221U);
    ck_assert(words.status_2 == 0x8000U && words.drive_status == 0U);
    in.link = DPF_SAFETY_LINK_FAULT;
    ck_assert_uint_eq(dpf_safety_words_of(&in, &out).control_1, 0U);
}
END_TEST

START_TEST(a_refused_init_changes_nothing)
{
    static const dpf_safety_config config = {.ss1_time = -1};
    brake(NULL, 21);
    ck_assert_int_eq(dpf_safety_init(NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_safety_init(&safety, &config), DPF_ERROR_CONFIG);
    run(1);
    BRAKING();
}
END_TEST

START_TEST(a_link_fault_without_a_diagnosis_is_not_a_wait_for_the_first_connection)
{
    in.link = DPF_SAFETY_LINK_FAULT;
    run(1);
    ck_assert_uint_eq(out.warning_aux, 0x10);
    in.link = DPF_SAFETY_LINK_WAITING;
    run(1);
    ck_assert_uint_eq(out.warning_aux, 0x11);
}
END_TEST

START_TEST(safe_takes_both_channels_off_or_one_in_the_fail_safe_mode)
{
    for (unsigned failed = 0; failed < 2U; failed++) {
        start(NULL);
        in.request.sto = true;
        in.failure = (failed == 1U) ? DPF_SAFETY_FAULT_STO : 0U;
        run(5);
        for (unsigned on = 0; on < 4U; on++) {
            in.channel_on[0] = (on & 1U) != 0U;
            in.channel_on[1] = (on & 2U) != 0U;
            run(1);
            ck_assert(out.status.safe == (on == 0U || (failed == 1U && on != 3U)));
        }
    }
}
END_TEST

TEST_MAIN(a_zeroed_instance_holds_sto_until_tested_linked_and_acknowledged,
          validation_of_sto_and_ss1_allows_no_restart_before_the_acknowledge,
          ss1_ends_in_sto_at_zero_speed_or_when_modulation_stops,
          a_pulse_of_ss1_runs_to_its_end_and_sto_lasts_until_it_is_read_back,
          the_time_limit_gives_sto_and_fault_7aa0_and_cannot_be_extended,
          a_negative_time_is_zero_and_the_longest_survives_any_step, an_untimed_request_takes_the_time_of_the_config,
          sto_wins_over_ss1_and_ss1_never_takes_sto_back, the_link_leads_through_transitions_a_b_e_and_f,
          the_hosts_acknowledge_is_a_falling_edge_that_passivation_cannot_fake,
          a_failure_holds_the_fail_safe_mode_until_a_restart, each_diagnosis_has_its_aux_code, group_200_follows_an_ss1,
          a_refused_init_changes_nothing, a_link_fault_without_a_diagnosis_is_not_a_wait_for_the_first_connection,
          safe_takes_both_channels_off_or_one_in_the_fail_safe_mode)
