#include "support/axis_rig.h"

static const dpf_octet coast[64] = {0x04, 0x7C};
static axis_rig rig;

START_TEST(each_callback_runs_once_in_a_cycle_and_never_in_init)
{
    ck_assert_int_eq(rig_init(&rig, RIG_PROFIDRIVE, NULL), DPF_OK);
    ck_assert_uint_eq(rig.reads + rig.applies, 0);
    rig_start(&rig);
    rig_silence(&rig, 1);
    ck_assert_int_eq(dpf_axis_cycle(&rig.axis, coast, 4, NULL, 0, 1), DPF_OK);
    ck_assert_int_eq(rig.demand.action, DPF_ACTION_COAST);
    ck_assert_uint_eq(rig.reads, 10);
    ck_assert_uint_eq(rig.applies, 10);
}
END_TEST

START_TEST(a_telegram_of_the_wrong_length_is_the_same_as_silence)
{
    const size_t lengths[] = {0, 1, 2, 3, 5, 8, 12, 64};
    static axis_rig silent;
    for (size_t i = 0; i < RIG_PROFILES * sizeof lengths / sizeof lengths[0]; i++) {
        ck_assert_int_eq(rig_init(&rig, (int)(i % RIG_PROFILES), NULL), DPF_OK);
        ck_assert_int_eq(rig_init(&silent, (int)(i % RIG_PROFILES), NULL), DPF_OK);
        rig_start(&rig);
        rig_start(&silent);
        for (int cycle = 1; cycle <= 110; cycle++) {
            ck_assert_int_eq(rig_cycle(&rig, coast, lengths[i / RIG_PROFILES], RIG_CYCLE_US), DPF_ERROR_LENGTH);
            rig_silence(&silent, 1);
            ck_assert_uint_eq(rig.status, silent.status);
            ck_assert_int_eq(rig.demand.speed, silent.demand.speed);
            ck_assert_int_eq(rig.demand.action, cycle < 100 ? DPF_ACTION_RUN : DPF_ACTION_COAST);
        }
    }
}
END_TEST

START_TEST(a_refused_telegram_does_not_begin_the_supervision)
{
    ck_assert_int_eq(rig_init(&rig, RIG_PROFIDRIVE, NULL), DPF_OK);
    ck_assert_int_eq(rig_cycle(&rig, coast, 3, 1), DPF_ERROR_LENGTH);
    rig_silence(&rig, 200);
    ck_assert(!dpf_axis_bus_lost(&rig.axis));
}
END_TEST

START_TEST(too_little_room_leaves_the_reply_alone_but_the_drive_still_stops)
{
    const dpf_octet before[] = {1, 2, 3, 4, 5};
    dpf_octet reply[] = {1, 2, 3, 4, 5};
    ck_assert_int_eq(rig_init(&rig, RIG_PROFIDRIVE, NULL), DPF_OK);
    rig_start(&rig);
    ck_assert_int_eq(dpf_axis_cycle(&rig.axis, coast, 4, reply, 3, 99999), DPF_ERROR_SPACE);
    ck_assert_int_eq(rig.demand.action, DPF_ACTION_RUN);
    ck_assert_int_eq(dpf_axis_cycle(&rig.axis, coast, 4, reply, 3, 1), DPF_ERROR_SPACE);
    ck_assert_uint_eq(rig.demand.fault, DPF_FAULT_BUS_LOST);
    ck_assert_mem_eq(reply, before, sizeof before);
    ck_assert_int_eq(dpf_axis_cycle(&rig.axis, coast, 4, reply, 5, 1), DPF_OK);
    ck_assert_uint_eq(dpf_get_be16(&reply[2]), RIG_REFERENCE);
    ck_assert_uint_eq(reply[4], 5);
}
END_TEST

START_TEST(init_names_what_is_wrong_and_leaves_a_running_axis_alone)
{
    const dpf_hal no_read = {NULL, NULL, rig_apply};
    const dpf_hal no_apply = {NULL, rig_read, NULL};
    const dpf_axis_config bad[] = {
        {.bus_loss = (dpf_bus_loss)(DPF_BUS_LOSS_NONE + 1)},
        {.bus_loss = (dpf_bus_loss)-1},
        {.bus_loss = DPF_BUS_LOSS_FAIL_SAFE, .fail_safe = NULL, .fail_safe_length = 4},
        {.bus_loss = DPF_BUS_LOSS_FAIL_SAFE, .fail_safe = coast, .fail_safe_length = 3},
    };
    dpf_device blank = {0};
    ck_assert_int_eq(rig_init(&rig, RIG_PROFIDRIVE, NULL), DPF_OK);
    rig_start(&rig);
    ck_assert_int_eq(dpf_axis_init(NULL, rig.device, &rig.hal, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_axis_init(&rig.axis, NULL, &rig.hal, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_axis_init(&rig.axis, &blank, &rig.hal, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_axis_init(&rig.axis, rig.device, NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_axis_init(&rig.axis, rig.device, &no_read, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_axis_init(&rig.axis, rig.device, &no_apply, NULL), DPF_ERROR_ARGUMENT);
    for (size_t i = 0; i < sizeof bad / sizeof bad[0]; i++) {
        ck_assert_int_eq(dpf_axis_init(&rig.axis, rig.device, &rig.hal, &bad[i]), DPF_ERROR_CONFIG);
    }
    rig_silence(&rig, 100);
    ck_assert_uint_eq(rig.demand.fault, DPF_FAULT_BUS_LOST);
}
END_TEST

START_TEST(a_missing_or_zeroed_axis_runs_nothing)
{
    dpf_axis zeroed = {0};
    ck_assert_int_eq(dpf_axis_cycle(NULL, coast, 4, NULL, 0, 1), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_axis_cycle(&zeroed, coast, 4, NULL, 0, 1), DPF_ERROR_ARGUMENT);
}
END_TEST

typedef struct {
    dpf_service base;
    unsigned turn;
    unsigned applies;
    bool requested;
} probe;

static unsigned turns;

static void echo(dpf_service *service, const dpf_cycle *cycle)
{
    probe *self = (probe *)service;
    self->turn = ++turns;
    self->applies = rig.applies;
    self->requested = cycle->pkw_request != NULL;
    if (self->requested && cycle->pkw_response != NULL) {
        dpf_put_be16(cycle->pkw_response, dpf_get_be16(cycle->pkw_request));
    }
}

START_TEST(services_run_in_order_once_the_motor_has_its_demand)
{
    probe first = {.base = {.serve = echo}};
    probe second = first;
    dpf_service empty = {.serve = NULL};
    ck_assert_int_eq(rig_init(&rig, RIG_PROFIDRIVE, NULL), DPF_OK);
    ck_assert_int_eq(dpf_axis_attach(NULL, &first.base), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_axis_attach(&rig.axis, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_axis_attach(&rig.axis, &empty), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_axis_attach(&rig.axis, &first.base), DPF_OK);
    ck_assert_int_eq(dpf_axis_attach(&rig.axis, &second.base), DPF_OK);
    ck_assert_int_eq(dpf_axis_attach(&rig.axis, &first.base), DPF_ERROR_STATE);
    ck_assert_int_eq(dpf_axis_attach(&rig.axis, &second.base), DPF_ERROR_STATE);
    rig_send(&rig, 0x047E, 1);
    ck_assert_uint_eq(first.turn + 1, second.turn);
    ck_assert_uint_eq(first.applies, 1);
    ck_assert(!first.requested);
}
END_TEST

START_TEST(a_service_gets_the_parameter_channel_of_good_telegrams_only)
{
    const dpf_octet request[] = {0x13, 0x96, 1, 2, 3, 4, 5, 6, 0x04, 0x7E, 0, 0};
    const dpf_octet expected[] = {0x13, 0x96, 0, 0, 0, 0, 0, 0};
    dpf_octet reply[] = {9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9};
    probe service = {.base = {.serve = echo}};
    ck_assert_int_eq(rig_init(&rig, RIG_PROFIDRIVE, NULL), DPF_OK);
    ck_assert_int_eq(dpf_profidrive_set_telegram(&rig.profidrive, DPF_TELEGRAM_PPO1), DPF_OK);
    ck_assert_int_eq(dpf_axis_attach(&rig.axis, &service.base), DPF_OK);
    ck_assert_int_eq(dpf_axis_cycle(&rig.axis, request, 12, reply, 12, 1), DPF_OK);
    ck_assert_mem_eq(reply, expected, sizeof expected);
    ck_assert_uint_eq(dpf_get_be16(&reply[8]), 0x0231);
    ck_assert_int_eq(dpf_axis_cycle(&rig.axis, request, 11, reply, 12, 1), DPF_ERROR_LENGTH);
    ck_assert(!service.requested);
    dpf_axis_report_bus_loss(&rig.axis);
    ck_assert_int_eq(dpf_axis_cycle(&rig.axis, request, 12, reply, 12, 1), DPF_OK);
    ck_assert(!service.requested);
}
END_TEST

TEST_MAIN(each_callback_runs_once_in_a_cycle_and_never_in_init, a_telegram_of_the_wrong_length_is_the_same_as_silence,
          a_refused_telegram_does_not_begin_the_supervision,
          too_little_room_leaves_the_reply_alone_but_the_drive_still_stops,
          init_names_what_is_wrong_and_leaves_a_running_axis_alone, a_missing_or_zeroed_axis_runs_nothing,
          services_run_in_order_once_the_motor_has_its_demand,
          a_service_gets_the_parameter_channel_of_good_telegrams_only)
