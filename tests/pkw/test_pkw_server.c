#include "pkw_octets.h"
#include "support/axis_rig.h"

typedef struct {
    int16_t speeds[3];
    int32_t sets[4];
    uint16_t address;
    int16_t accel;
    uint_least8_t bank;
    char text[4];
} settings;

#define ROW(n, first, elements, kind, field)                                                                           \
    {                                                                                                                  \
        .number = (n), .subindex = (first), .count = (elements), .type = (kind),                                       \
        .flags = DPF_PARAMETER_READ_WRITE | DPF_PARAMETER_NOTIFY, .offset = offsetof(settings, field)                  \
    }

static settings values[2];
static int writes, saves, busy_writes, busy_saves;
static bool locked;
static dpf_pkw_server server;

static dpf_access written(const dpf_parameter_ref *ref, uint32_t value)
{
    (void)ref;
    (void)value;
    if (busy_writes-- > 0) {
        return DPF_ACCESS_BUSY;
    }
    writes++;
    return DPF_ACCESS_OK;
}

static dpf_access persist(void *context, const dpf_parameter_ref *ref)
{
    (void)context;
    (void)ref;
    if (busy_saves-- > 0) {
        return DPF_ACCESS_BUSY;
    }
    saves++;
    return DPF_ACCESS_OK;
}

static bool permit(const dpf_parameters *self, uint16_t number)
{
    (void)self;
    (void)number;
    return !locked;
}

static const dpf_parameter list[] = {
    ROW(12, 1, 3, DPF_TYPE_INT16, speeds),    ROW(480, 1, 4, DPF_TYPE_INT32, sets),
    ROW(918, 0, 0, DPF_TYPE_UINT16, address), ROW(29, 0, 4, DPF_TYPE_STRING, text),
    ROW(0x2600, 0, 0, DPF_TYPE_INT16, accel), ROW(0x200B, 1, 0, DPF_TYPE_UINT8, bank),
};
static const dpf_parameter_table table = {.list = list, .count = 6, .write = written, .permit = permit};
static const dpf_parameters axes[] = {{.table = &table, .storage = &values[0]},
                                      {.table = &table, .storage = &values[1]}};
static const dpf_parameter_source source = {.parameters = axes, .persist = persist};

static const dpf_parameters *first_and_third(void *context, uint16_t object)
{
    (void)context;
    return (object == 0 || object == 2) ? &axes[object / 2] : NULL;
}

static void set_up(const dpf_pkw_dialect *dialect)
{
    values[0] = values[1] = (settings){.address = 2};
    writes = saves = busy_writes = busy_saves = 0;
    locked = false;
    ck_assert_int_eq(dpf_pkw_server_init(&server, dialect, &source), DPF_OK);
}

static uint64_t send(uint64_t request)
{
    dpf_octet in[8];
    dpf_octet out[8];
    pkw_put(in, request);
    dpf_pkw_server_step(&server, in, out, false);
    return pkw_get(out);
}

static uint64_t job(uint64_t request)
{
    assert_pkw(send(0), 0);
    return send(request);
}

START_TEST(a_repeated_write_is_made_once_and_a_repeated_read_is_live)
{
    set_up(ABB); /* FPBA-01 examples 2 and 3 */
    for (int i = 0; i < 3; i++) {
        assert_pkw(send(0x700C020000000064), 0x400C020000000064);
    }
    ck_assert(writes == 1 && saves == 1 && values[0].speeds[1] == 100);
    assert_pkw(job(0x700C020000000064), 0x400C020000000064);
    assert_pkw(send(0x700C02000000FFFE), 0x400C02000000FFFE);
    ck_assert(writes == 3 && values[0].speeds[1] == -2);
    assert_pkw(send(0x600C020000000000), 0x400C02000000FFFE);
    assert_pkw(send(0x1396000000000000), 0x1396000000000002);
    values[0].address = 5;
    assert_pkw(send(0x1396000000000000), 0x1396000000000005);
}
END_TEST

START_TEST(refusals_have_the_manuals_numbers)
{
    set_up(ABB);
    assert_pkw(send(0x1001000000000000), 0x7001000000000000);
    assert_pkw(send(0x600C040000000000), 0x700C040000000003);
    assert_pkw(send(0x6396010000000000), 0x7396010000000004);
    assert_pkw(send(0x3396000000000001), 0x7396000000000005);
    assert_pkw(send(0x71E0010000000001), 0x71E0010000000005);
    assert_pkw(send(0xB396000000000001), 0x7396000000000066);
    assert_pkw(send(0x2396008000000001), 0x7396008000000000);
    locked = true;
    assert_pkw(send(0x2396000000000001), 0x8396000000000000);
    ck_assert_int_eq(writes, 0);
    ck_assert_int_eq(dpf_pkw_server_init(NULL, NULL, &source), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_pkw_server_init(&server, NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_pkw_server_init(&server, NULL, &(dpf_parameter_source){.context = NULL}), DPF_ERROR_CONFIG);
}
END_TEST

START_TEST(descriptions_and_counts_are_served)
{
    set_up(NULL);
    assert_pkw(send(0x900C000000000000), 0x600C000000000003);
    assert_pkw(send(0x9396000000000000), 0x7396000000000004);
    assert_pkw(send(0x9001000000000000), 0x7001000000000000);
    assert_pkw(send(0x400C010000000000), 0x300C010000004003); /* An array of Integer16. */
    assert_pkw(send(0x400C080000000000), 0x300C080000007FFF);
    assert_pkw(send(0x400C0C0000000000), 0x300C0C0000000000);
    assert_pkw(send(0x400C000000000000), 0x700C000000000015);
    assert_pkw(send(0x400C060000000000), 0x700C060000000015);
    assert_pkw(send(0x400C0D0000000000), 0x700C0D0000000003);
    assert_pkw(send(0x500C010000000000), 0x700C010000000007);
}
END_TEST

START_TEST(a_slow_write_finishes_but_never_answers_a_later_request)
{
    set_up(NULL);
    busy_writes = busy_saves = 1;
    assert_pkw(send(0x2396000000000007), 0);
    assert_pkw(send(0x2396000000000007), 0);
    assert_pkw(send(0x2396000000000007), 0x1396000000000007);
    ck_assert(writes == 1 && saves == 1);
    busy_saves = 2;
    assert_pkw(send(0x2396000000000008), 0);
    assert_pkw(job(0x2396000000000009), 0);
    assert_pkw(send(0x2396000000000009), 0x1396000000000009);
    ck_assert(writes == 3 && saves == 3);
}
END_TEST

START_TEST(a_bus_loss_replays_no_write_and_a_read_resumes)
{
    set_up(NULL);
    (void)send(0x2396000000000007);
    dpf_pkw_server_step(&server, NULL, NULL, true);
    assert_pkw(send(0x2396000000000007), 0);
    ck_assert_int_eq(writes, 1);
    assert_pkw(send(0x1396000000000000), 0x1396000000000007);
    dpf_pkw_server_step(&server, NULL, NULL, true);
    assert_pkw(send(0x1396000000000000), 0x1396000000000007);
}
END_TEST

START_TEST(the_kfu_has_data_sets_and_needs_a_zero_request)
{
    set_up(KFU); /* 9.1.3 to 9.1.5 */
    assert_pkw(send(0x81E00300FFFF8AD0), 0x51E00300FFFF8AD0);
    assert_pkw(send(0x81E0020000000001), 0x51E00300FFFF8AD0);
    ck_assert(values[0].sets[2] == -30000 && values[0].sets[1] == 0 && saves == 1);
    assert_pkw(job(0x61E0000000000000), 0x71E000000000006B);
    assert_pkw(job(0x81E0050000000009), 0x51E0050000000009);
    assert_pkw(job(0x61E0000000000000), 0x51E0000000000009);
    ck_assert_int_eq(saves, 1);
    assert_pkw(job(0x61E0000100000000), 0x71E0000100000014);
    assert_pkw(job(0x91E0000000000000), 0x71E000000000006C);
    assert_pkw(job(0x101D000000000000), 0x701D000000000005);
}
END_TEST

START_TEST(stoeber_has_coordinates_axes_and_always_32_bits)
{
    static const dpf_parameter_source several = {.object = first_and_third};
    set_up(STOEBER); /* 6.1 */
    assert_pkw(job(0x1618000000000000), 0x7618000000000000);
    ck_assert_int_eq(dpf_pkw_server_init(&server, STOEBER, &several), DPF_OK);
    assert_pkw(job(0x342400000000012C), 0x2424000000000000);
    assert_pkw(job(0x3424000000010000), 0x7424000000000002);
    assert_pkw(job(0x33E90B0000000002), 0x23E90B0000000000);
    assert_pkw(job(0x34240000FFFFFFFF), 0x2424000000000000);
    ck_assert(values[0].accel == 300 && values[1].accel == -1);
    assert_pkw(job(0x1424000000000000), 0x24240000FFFFFFFF);
    assert_pkw(job(0x13E90B0000000000), 0x23E90B0000000002);
    assert_pkw(job(0x1001000000000000), 0x7001000000000000);
    locked = true;
    assert_pkw(job(0x3424000000000001), 0x742400000000000B);
}
END_TEST

START_TEST(the_axis_serves_every_ppo_with_a_parameter_channel)
{
    static const dpf_telegram types[] = {DPF_TELEGRAM_PPO1, DPF_TELEGRAM_PPO2, DPF_TELEGRAM_PPO5, DPF_TELEGRAM_PPO7};
    static const size_t lengths[] = {12, 20, 28, 32};
    for (size_t i = 0; i < 4; i++) {
        axis_rig rig;
        dpf_octet in[32] = {0};
        dpf_octet out[32];
        set_up(ABB);
        ck_assert_int_eq(rig_init(&rig, RIG_PROFIDRIVE, NULL), DPF_OK);
        ck_assert_int_eq(dpf_profidrive_set_telegram(&rig.profidrive, types[i]), DPF_OK);
        ck_assert_int_eq(dpf_axis_attach(&rig.axis, &server.service), DPF_OK);
        rig_start(&rig);
        pkw_put(in, 0x700C020000000064);
        dpf_put_be32(&in[8], 0x047F3415);
        ck_assert_int_eq(dpf_axis_cycle(&rig.axis, in, lengths[i], out, 32, 1000), DPF_OK);
        assert_pkw(pkw_get(out), 0x400C020000000064);
        ck_assert_int_eq(dpf_axis_cycle(&rig.axis, NULL, 0, out, 32, 1000), DPF_OK);
        assert_pkw(pkw_get(out), 0x400C020000000064);
        ck_assert_int_eq(rig.demand.action, DPF_ACTION_RUN);
        rig_silence(&rig, 100);
        ck_assert_int_eq(dpf_axis_cycle(&rig.axis, in, lengths[i], out, 32, 1000), DPF_OK);
        assert_pkw(pkw_get(out), 0);
        ck_assert_int_eq(writes, 1);
    }
}
END_TEST

static uint16_t fetched = 9;

/* Fetches one element at a time. */
static dpf_access fetch(const dpf_parameter_ref *ref, uint32_t *value)
{
    const bool ready = fetched == ref->element;
    fetched = ref->element;
    *value = 7;
    return ready ? DPF_ACCESS_OK : DPF_ACCESS_BUSY;
}

static dpf_access refuse_value(const dpf_parameter_ref *ref, uint32_t value)
{
    (void)ref;
    return (value == 1) ? DPF_ACCESS_INVALID : DPF_ACCESS_CANNOT_STORE;
}

START_TEST(octet_strings_slow_sets_commands_and_abbs_own_errors)
{
    static dpf_octet storage[4] = {3, 2, 1, 0};
    static const dpf_parameter rows[] = {
        {.number = 965, .count = 2, .type = DPF_TYPE_OCTETS, .flags = DPF_PARAMETER_READ},
        {.number = 919, .count = 4, .type = DPF_TYPE_OCTETS, .flags = DPF_PARAMETER_READ},
        {.number = 971, .type = DPF_TYPE_OCTETS, .flags = DPF_PARAMETER_WRITE | DPF_PARAMETER_TRANSIENT},
        {.number = 930, .type = DPF_TYPE_UINT16, .flags = DPF_PARAMETER_WRITE | DPF_PARAMETER_COMPUTED},
        {.number = 480,
         .subindex = 1,
         .count = 4,
         .type = DPF_TYPE_INT16,
         .flags = DPF_PARAMETER_READ | DPF_PARAMETER_COMPUTED},
    };
    static const dpf_parameter_table other = {.list = rows, .count = 5, .read = fetch, .write = refuse_value};
    static const dpf_parameters chain = {.table = &other, .storage = storage};
    static const dpf_parameter_source from = {.parameters = &chain, .persist = persist};
    ck_assert_int_eq(dpf_pkw_server_init(&server, ABB, &from), DPF_OK);
    assert_pkw(send(0x13C5000000000000), 0x13C5000000000302); /* FPBA-01: profile 3, version 2. */
    assert_pkw(send(0x1397000000000000), 0x2397000003020100);
    assert_pkw(send(0x23CB000000000001), 0x13CB000000000001);
    ck_assert_int_eq(saves, 0);
    assert_pkw(send(0x23A2000000000001), 0x73A2000000000002);
    assert_pkw(send(0x23A2000000000002), 0x73A200000000006E);
    ck_assert_int_eq(dpf_pkw_server_init(&server, &dpf_pkw_dialect_kfu, &from), DPF_OK);
    for (int i = 0; i < 4; i++) {
        assert_pkw(send(0x61E0000000000000), 0);
    }
    assert_pkw(send(0x61E0000000000000), 0x41E0000000000007);
    set_up(&dpf_pkw_dialect_stoeber);
    assert_pkw(send(0x33E90B0000000002), 0x23E90B0000000000);
    ck_assert(values[0].bank == 2 && saves == 0);
}
END_TEST

TEST_MAIN(octet_strings_slow_sets_commands_and_abbs_own_errors,
          a_repeated_write_is_made_once_and_a_repeated_read_is_live, refusals_have_the_manuals_numbers,
          descriptions_and_counts_are_served, a_slow_write_finishes_but_never_answers_a_later_request,
          a_bus_loss_replays_no_write_and_a_read_resumes, the_kfu_has_data_sets_and_needs_a_zero_request,
          stoeber_has_coordinates_axes_and_always_32_bits, the_axis_serves_every_ppo_with_a_parameter_channel)
