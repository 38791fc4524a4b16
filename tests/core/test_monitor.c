/* Scripted drives, good and faulty. The verdicts follow from the state tables in the profiles' headers. */
#include <driveprofile/abbdrives.h>
#include <driveprofile/kfu.h>
#include <driveprofile/stoeber.h>
#include <stdlib.h>

#include "support/suite.h"

#define CIA402     (&dpf_cia402_monitor_rules)
#define KFU        (&dpf_kfu_monitor_rules)
#define PROFIDRIVE (&dpf_profidrive_monitor_rules)
#define ABB        (&dpf_abb_monitor_rules)
#define STOEBER    (&dpf_stoeber_monitor_rules)

/* A row is CONTROL:STATUS in hex, where either may be missing, and then the violation expected there, if any:
 * ? invalid, ! start, > transition, Q quick stop, X coast stop. A `row_us` of 0 is a trace without time. */
static void play_with(const dpf_monitor_rules *rules, const dpf_monitor_config *config, uint32_t row_us,
                      const char *script)
{
    dpf_monitor monitor;
    ck_assert_int_eq(dpf_monitor_init(&monitor, rules, config), DPF_OK);
    for (const char *at = script; *at != '\0';) {
        char *end = NULL;
        dpf_monitor_sample sample = {.elapsed_us = row_us, .has_time = row_us != 0, .has_control = *at != ':'};
        sample.control = (uint16_t)strtoul(at, &end, 16);
        at = end + 1;
        sample.has_status = *at != ' ';
        if (sample.has_status) {
            sample.status = (uint16_t)strtoul(at, &end, 16);
            at = end;
        }
        const char found = " ?!>QX"[dpf_monitor_step(&monitor, &sample)];
        ck_assert_msg(found == (*at != '\0' ? *at : ' '), "'%c' at column %d of %s", found, (int)(at - script), script);
        at += found != ' ';
        at += *at == ' ';
    }
}

static void play(const dpf_monitor_rules *rules, const char *script)
{
    play_with(rules, NULL, 0, script);
}

START_TEST(a_start_under_a_constant_word_is_caught_in_two_rows_and_once)
{
    play(CIA402, "F:40 F:27! F:27 F:27");
    play(KFU, "F:40 F:27! F:27");
    play(PROFIDRIVE, "47F:240 47F:237! 47F:237");
    play(ABB, "47F:240 47F:237! 47F:237");
    play(STOEBER, "0:20 0:21! 0:21 0:21 0:21 0:21 0:21");
    play_with(CIA402, NULL, 1000, "F:40 F:27!");
    play(CIA402, "F:40 F:21> F:23 F:27");
    play(CIA402, "0:40 F:27!");
}
END_TEST

START_TEST(a_restart_is_caught_however_recent_the_first_start_was)
{
    play(CIA402, "6:21 F:27 F:8 F:27!");
    play_with(CIA402, NULL, 1000, "6:21 7:23 F:27 B:7 B:40 F:27!");
    play(KFU, "0:40 F:27 F:8 F:27!");
    play(KFU, "F:27 F:7 F:27!");
    play(PROFIDRIVE, "47E:231 47F:237 47B:213 47F:237!");
    play(PROFIDRIVE, "47E:231 47F:237 47F:238 4FF:237!");
    play(ABB, "47E:231 47F:237 47B:217 47F:237!");
}
END_TEST

START_TEST(other_forbidden_transitions_are_caught)
{
    play(CIA402, "6:21 6:23> 6:23");
    play(CIA402, "7:23 7:27!");
    play(CIA402, "F:27 F:21>");
    play(PROFIDRIVE, "47E:231 47E:233>");
    play(ABB, "47E:231 7F:237!");
    play(STOEBER, "0:20 0:24>");
}
END_TEST

START_TEST(an_ignored_stop_is_caught_once_for_each_stop)
{
    play(CIA402, "F:27 B:27 :27 :27 :27Q :27 0:27 F:27 0:27 :27 :27 :27X :27");
    play(CIA402, "F:27 B:27 0:27 B:27 0:27X");
    play(KFU, "F:27 2:27 :27 :27 :27Q");
    play(PROFIDRIVE, "47B:237 :237 :237 :237Q");
    play(PROFIDRIVE, "47D:227 :227 :227 :227X");
    play(ABB, "47F:237 7F:237 7B:237 :237 :237 :237Q");
    play(STOEBER, "1:21 5:21 :21 :21 :21Q 1:21 0:21 :21 :21 :21X");
}
END_TEST

START_TEST(with_time_a_stop_gets_100_ms_and_two_samples)
{
    play_with(CIA402, NULL, 25000, "F:27 B:27 :27 :27 :27 :27 :27Q");
    play_with(CIA402, NULL, UINT32_MAX, "F:27 B:27 :27 :27Q :27");
}
END_TEST

START_TEST(the_lag_can_be_set)
{
    const dpf_monitor_config config = {.lag_us = 3000, .lag_samples = 1};
    play_with(CIA402, &config, 0, "F:27 B:27 :27Q");
    play_with(CIA402, &config, 1000, "F:27 B:27 :27 :27 :27 :27Q");
}
END_TEST

START_TEST(a_status_may_lag_but_not_for_ever)
{
    play(CIA402, "6:40 F:40 :40 :40 :27");
    play(CIA402, "6:40 F:40 :40 :40 :40 :27!");
    play(CIA402, "6: F: :40 :27");
}
END_TEST

START_TEST(what_a_good_drive_may_do_is_not_reported)
{
    play(CIA402, ":40 :27 :8 :27 :21");                      /* No control word. */
    play(CIA402, "F:27 7:27 :27 :27 :27 :27 :27 :23");       /* A long ramp stop. */
    play(CIA402, "F:27 B:7 :7 :7 :7 :7 F:27");               /* Transition 16. */
    play(CIA402, "80:8 :8 :8 :8 :8 :40");                    /* Its own reset key. */
    play(KFU, "0:40 F:27 :23 :23 :23 :23 :27");              /* The direct start, and STO. */
    play(PROFIDRIVE, "47F:237 0:237 :237 :237 :237 :237");   /* No bit 10. */
    play(PROFIDRIVE, "47F:F07 47B:F27 :F27 :F27 :F27 :F27"); /* Inverted bits. */
    play(ABB, "47F:237 47E:235 47F:235 :235 :235 :235 :231 :237");
    play(STOEBER, "0:20 :61 :61 :61 :61 :61 :21 :20"); /* Local control. */
}
END_TEST

START_TEST(an_invalid_status_is_a_violation_but_a_dead_bus_is_not)
{
    play(CIA402, "F:27 :FFFF? :FFFF :27 :1?");
    play(PROFIDRIVE, "47F:237 :232?");
    play(CIA402, "F:27 :0 :27 B:0 :0 :0 :0 :27 :7");
    play(CIA402, "F:40 :0 :27!");
}
END_TEST

START_TEST(init_refuses_null)
{
    dpf_monitor monitor;
    ck_assert_int_eq(dpf_monitor_init(NULL, CIA402, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_monitor_init(&monitor, NULL, NULL), DPF_ERROR_ARGUMENT);
}
END_TEST

START_TEST(every_violation_has_a_name_and_a_text)
{
    for (int i = DPF_VIOLATION_NONE; i <= DPF_VIOLATION_COAST_STOP_IGNORED; i++) {
        ck_assert_str_ne(dpf_violation_name((dpf_violation)i), "unknown");
        ck_assert_str_ne(dpf_violation_text((dpf_violation)i), "unknown");
    }
    ck_assert_str_eq(dpf_violation_name((dpf_violation)7), "unknown");
}
END_TEST

TEST_MAIN(a_start_under_a_constant_word_is_caught_in_two_rows_and_once,
          a_restart_is_caught_however_recent_the_first_start_was, other_forbidden_transitions_are_caught,
          an_ignored_stop_is_caught_once_for_each_stop, with_time_a_stop_gets_100_ms_and_two_samples,
          the_lag_can_be_set, a_status_may_lag_but_not_for_ever, what_a_good_drive_may_do_is_not_reported,
          an_invalid_status_is_a_violation_but_a_dead_bus_is_not, init_refuses_null,
          every_violation_has_a_name_and_a_text)
