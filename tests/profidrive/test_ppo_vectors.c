/* Telegrams and words printed in the manuals of ABB, NORD and Danfoss. */
#include <driveprofile/octets.h>
#include <stdlib.h>
#include <string.h>

#include "reference/profidrive_rig.h"
#include "support/suite.h"

#define PPO1_LENGTH 12U

typedef struct {
    char line[1024];
    const char *request;
    const char *response;
    const char *meaning;
} row;

static bool next_row(FILE *file, const char *kind, row *out)
{
    while (fgets(out->line, sizeof out->line, file) != NULL) {
        if (strcmp(strtok(out->line, "\t"), kind) == 0) {
            out->request = strtok(NULL, "\t");
            out->response = strtok(NULL, "\t");
            out->meaning = strtok(NULL, "\t");
            ck_assert_ptr_nonnull(out->meaning);
            return true;
        }
    }
    return false;
}

static void parse(const char *hex, dpf_octet *octets)
{
    ck_assert_uint_eq(strlen(hex) / 2U, PPO1_LENGTH);
    for (size_t i = 0; i < PPO1_LENGTH; i++) {
        const char digits[] = {hex[2U * i], hex[(2U * i) + 1U], 0};
        octets[i] = (dpf_octet)strtoul(digits, NULL, 16);
    }
}

/* Gives the printed answer to the printed request: this tests that the channel is carried, not that it is served. */
typedef struct {
    dpf_service base;
    dpf_octet request[PPO1_LENGTH];
    dpf_octet response[PPO1_LENGTH];
} playback;

static void play_back(dpf_service *service, const dpf_cycle *cycle)
{
    const playback *printed = (const playback *)service;
    for (size_t i = 0; i < 8U; i++) {
        ck_assert_uint_eq(dpf_get_u8(&cycle->pkw_request[i]), printed->request[i]);
    }
    for (size_t i = 0; i < 8U; i++) {
        cycle->pkw_response[i] = printed->response[i];
    }
}

static void exchange(drive_rig *r, const row *vector, unsigned ignored_in_status_high)
{
    playback printed = {.base = {.serve = play_back}};
    dpf_octet reply[PPO1_LENGTH];
    parse(vector->request, printed.request);
    parse(vector->response, printed.response);
    rig_start(r, 0);
    ck_assert_int_eq(dpf_axis_attach(&r->axis, &printed.base), DPF_OK);
    for (int i = 0; i < 2; i++) {
        ck_assert_int_eq(dpf_axis_cycle(&r->axis, printed.request, PPO1_LENGTH, reply, PPO1_LENGTH, 1000), DPF_OK);
        rig_turn(r, r->demand.speed);
    }
    reply[8] &= (dpf_octet)~ignored_in_status_high;
    ck_assert_mem_eq(reply, printed.response, sizeof reply);
}

START_TEST(both_profiles_answer_the_printed_ppo_telegrams)
{
    dpf_profidrive_config config = dpf_profidrive_config_abb;
    const dpf_abb_config abb_config = {.telegram = DPF_TELEGRAM_PPO1};
    FILE *file = reference_open("vectors/parameters.tsv");
    row vector;
    int rows = 0;
    config.telegram = DPF_TELEGRAM_PPO1;
    for (; next_row(file, "ppo", &vector); rows++) {
        drive_rig r;
        rig_profidrive(&r, &config);
        exchange(&r, &vector, 0);
        /* The printed 0337h lacks the run enable, bit 12, without which ABB's diagram does not reach operation. */
        rig_abb(&r, &abb_config);
        exchange(&r, &vector, 0x10);
        /* NPBA: 3415h is 1000 of 1500 rpm. */
        ck_assert_int_eq(((r.demand.speed * 1500LL) + RIG_HALF_SPEED) / RIG_FULL_SPEED, 1000);
    }
    fclose(file);
    ck_assert_int_ge(rows, 7);
}
END_TEST

START_TEST(a_running_drive_gives_the_printed_status_words)
{
    FILE *file = reference_open("vectors/parameters.tsv");
    row vector;
    int rows = 0;
    for (; next_row(file, "stw", &vector); rows++) {
        const uint16_t printed = (uint16_t)strtoul(vector.response, NULL, 16);
        ck_assert_int_eq(dpf_profidrive_state_of(printed), DPF_PROFIDRIVE_OPERATION);
        if (strcmp(vector.request, "-") != 0) {
            /* The supervision limit and bit 11 are the vendor's. */
            const dpf_profidrive_config config = {.speed_limit =
                                                      strstr(vector.meaning, "NORD") != NULL ? RIG_HALF_SPEED : 0};
            drive_rig r;
            rig_profidrive(&r, &config);
            r.feedback.vendor_bits = printed & 0x0800U;
            rig_start(&r, 0x2000);
            rig_turn(&r, RIG_HALF_SPEED);
            ck_assert_int_eq(rig_send(&r, (uint16_t)strtoul(vector.request, NULL, 16)), printed);
        }
    }
    fclose(file);
    ck_assert_int_ge(rows, 3);
}
END_TEST

TEST_MAIN(both_profiles_answer_the_printed_ppo_telegrams, a_running_drive_gives_the_printed_status_words)
