/* The errors that PROFIsafe is meant to master, each begun at every tick of a connection's life. The channel itself
 * checks the data and the restart interlock; this file checks the time to STO and the way back. */
#include "support/random.h"
#include "support/safety_channel.h"

typedef enum {
    FLIP,
    LOSE,
    ZEROS,
    FREEZE,
    DELAY,
    SWAP,
    INSERT,
    FOREIGN,
    LOOP
} error_kind;

typedef struct {
    error_kind kind;
    int way;
    uint32_t ticks;
    uint32_t age;  /* Of the frame, for DELAY, SWAP and LOOP. */
    uint64_t bits; /* To flip, or to seed INSERT. */
    bool held;     /* The acknowledge button sticks from the start of the error. */
} error;

typedef enum {
    EITHER,
    HARMLESS,
    TRIPS
} outcome;

enum {
    ADDRESS = 100,
    LONG = 3 * CHANNEL_WATCHDOG,
    MAX_PHASES = 256,
    PACES = 5
};

/* Host and device cycles, in ticks. */
static const uint32_t paces[PACES][2] = {{1U, 1U}, {1U, 3U}, {3U, 1U}, {2U, 3U}, {3U, 3U}};

static channel phases[MAX_PHASES];
static channel neighbours[MAX_PHASES]; /* The same life under the next address: all but the CRC is alike. */
static size_t phase_count;
static size_t acknowledge_phase;

/* Start-up, the number's wrap, a pulled cable, both resets, the request, the acknowledge, and running again. */
static size_t record_life(channel *life, uint16_t address, size_t pace)
{
    channel link = channel_start(address, paces[pace][0], paces[pace][1]);
    size_t count = 0U;
    bool pulled = false;
    bool acknowledged = false;

    while (!acknowledged || !channel_is_running(&link)) {
        const uint32_t number = link.host_out.number;
        pulled = pulled || (number == 3U);
        link.button = link.host_out.acknowledge_requested && (number >= 3U);
        acknowledge_phase = acknowledged ? acknowledge_phase : count;
        acknowledged = acknowledged || link.button;
        ck_assert_uint_lt(count, MAX_PHASES);
        life[count++] = link;
        if (pulled && !acknowledged && !link.locked) {
            const frame none[2] = {{.lost = true}, {.lost = true}};
            channel_deliver(&link, none);
        } else {
            channel_run(&link, 1U);
        }
    }
    return count;
}

static void record_phases(size_t pace)
{
    phase_count = record_life(phases, ADDRESS, pace);
    ck_assert_uint_eq(record_life(neighbours, ADDRESS + 1, pace), phase_count);
}

static frame spoil(const channel *link, const channel *neighbour, const error *fault, uint32_t tick)
{
    frame result = channel_frame(link, fault->way, 0U);
    random_source source = {.state = fault->bits + link->now};

    switch (fault->kind) {
    case FLIP:
    case INSERT:
        for (size_t i = 0U; i < CHANNEL_PDU; i++) {
            result.octets[i] ^= (dpf_octet)((fault->kind == FLIP) ? fault->bits >> (8U * i) : random_next(&source));
        }
        return result;
    case LOSE:
    case ZEROS:
        return (frame){.lost = fault->kind == LOSE};
    case FREEZE:
        return channel_frame(link, fault->way, tick + 1U);
    case DELAY:
        return channel_frame(link, fault->way, fault->age);
    case SWAP:
        return channel_frame(link, fault->way, (tick % 2U == 0U) ? fault->age : 0U);
    case FOREIGN:
        return channel_frame(neighbour, fault->way, 0U);
    default:
        return channel_frame(link, 1 - fault->way, fault->age);
    }
}

/* Counted from the tick at which the error begins. What the host notices first takes a host cycle more, and a replayed
 * recovery lasts for its delay. */
static uint32_t bound_of(const channel *link, const error *fault)
{
    const uint32_t transit = link->replayed ? fault->age : 0U;
    return CHANNEL_WATCHDOG + link->period[TO_DEVICE] + (link->host_first ? link->period[TO_HOST] : 0U) + transit;
}

static void recover(channel *link)
{
    const uint32_t round_trip = link->period[TO_HOST] + link->period[TO_DEVICE];

    if (link->locked) {
        ck_assert(!link->torque && link->host_out.acknowledge_requested);
        link->button = false;
        channel_run(link, round_trip);
        link->button = true;
    }
    for (uint32_t i = 0U; i < 8U && !channel_is_running(link); i++) {
        channel_run(link, round_trip);
    }
    ck_assert(channel_is_running(link));
}

static void suffer(size_t phase, const error *fault, outcome expected)
{
    channel link = phases[phase];
    channel neighbour = neighbours[phase];
    const bool had_torque = link.torque;
    /* While the cable is out, the watchdogs are already running down. */
    const bool healthy = channel_is_running(&link) && link.host_out.number > 3U;
    const uint32_t settle = CHANNEL_WATCHDOG + (5U * (link.period[TO_HOST] + link.period[TO_DEVICE]));
    uint32_t torque_until = 0U;

    link.button = link.button || fault->held;
    /* A known limit: a lasting delay that sets in just after the acknowledge plays the recovery to the device again, up
     * to the PDU that the operator has released. It gives values until the host's new reset has come through. */
    link.replayed = fault->kind == DELAY && fault->way == TO_DEVICE && fault->ticks > 1U &&
                    (phase >= acknowledge_phase || (link.button && link.host_out.acknowledge_requested));
    for (uint32_t tick = 0U; tick < fault->ticks + settle; tick++) {
        frame received[2] = {channel_frame(&link, TO_DEVICE, 0U), channel_frame(&link, TO_HOST, 0U)};
        if (tick < fault->ticks) {
            received[fault->way] = spoil(&link, &neighbour, fault, tick);
            channel_run(&neighbour, (fault->kind == FOREIGN) ? 1U : 0U);
        }
        channel_deliver(&link, received);
        torque_until = link.torque ? tick + 1U : torque_until;
    }
    const bool in_time = !link.locked || torque_until <= bound_of(&link, fault);
    const bool as_expected = (expected == TRIPS)                 ? (link.locked || (!had_torque && fault->ticks < LONG))
                             : (expected == HARMLESS && healthy) ? !link.locked
                                                                 : true;
    ck_assert_msg(in_time && as_expected, "kind %d, way %d, %u ticks, age %u, phase %zu, cycles %u/%u: torque for %u",
                  (int)fault->kind, fault->way, fault->ticks, fault->age, phase, link.period[TO_HOST],
                  link.period[TO_DEVICE], torque_until);
    recover(&link);
}

/* At every pace and phase, both ways, with the button free and stuck. */
static void sweep(error fault, outcome expected)
{
    for (size_t pace = 0U; pace < PACES; pace++) {
        record_phases(pace);
        for (size_t i = 0U; i < 4U * phase_count; i++) {
            fault.way = (int)(i % 2U);
            fault.held = (i & 2U) != 0U;
            suffer(i / 4U, &fault, expected);
        }
    }
}

static void flip_all(int way)
{
    record_phases(0U);
    for (uint32_t first = 0U; first < 8U * CHANNEL_PDU; first++) {
        for (uint32_t second = 0U; second <= first; second++) {
            for (size_t phase = 0U; phase < phase_count; phase++) {
                const error fault = {.kind = FLIP,
                                     .way = way,
                                     .ticks = 1U,
                                     .bits = (UINT64_C(1) << first) | (UINT64_C(1) << second),
                                     .held = (second % 2U) != 0U};
                suffer(phase, &fault, TRIPS);
            }
        }
    }
}

START_TEST(every_error_of_one_or_two_bits_to_the_device_ends_in_sto)
{
    flip_all(TO_DEVICE);
}
END_TEST

START_TEST(every_error_of_one_or_two_bits_to_the_host_ends_in_sto)
{
    flip_all(TO_HOST);
}
END_TEST

START_TEST(a_short_loss_repetition_or_run_of_zeros_is_harmless_and_a_long_one_ends_in_sto)
{
    for (error_kind kind = LOSE; kind <= FREEZE; kind++) {
        sweep((error){.kind = kind, .ticks = 3U}, HARMLESS);
        for (uint32_t ticks = 4U; ticks <= CHANNEL_WATCHDOG + 1U; ticks++) {
            sweep((error){.kind = kind, .ticks = ticks}, EITHER);
        }
        sweep((error){.kind = kind, .ticks = LONG}, TRIPS);
    }
}
END_TEST

START_TEST(a_delay_is_harmless_or_ends_in_sto)
{
    for (uint32_t age = 1U; age <= CHANNEL_WATCHDOG + 1U; age++) {
        sweep((error){.kind = DELAY, .ticks = LONG, .age = age}, (age >= CHANNEL_WATCHDOG) ? TRIPS : EITHER);
    }
}
END_TEST

START_TEST(frames_out_of_order_are_harmless_or_end_in_sto)
{
    for (uint32_t age = 1U; age <= 6U; age++) {
        sweep((error){.kind = SWAP, .ticks = 8U, .age = age}, EITHER);
    }
}
END_TEST

START_TEST(an_old_frame_inserted_is_harmless_or_ends_in_sto)
{
    for (uint32_t age = 1U; age < CHANNEL_HISTORY; age++) {
        sweep((error){.kind = DELAY, .ticks = 1U, .age = age}, EITHER);
    }
}
END_TEST

START_TEST(inserted_noise_ends_in_sto)
{
    sweep((error){.kind = INSERT, .ticks = 3U, .bits = 5U}, TRIPS);
    sweep((error){.kind = INSERT, .ticks = LONG, .bits = 500U}, TRIPS);
}
END_TEST

START_TEST(frames_for_another_address_end_in_sto)
{
    sweep((error){.kind = FOREIGN, .ticks = 3U}, TRIPS);
    sweep((error){.kind = FOREIGN, .ticks = LONG}, TRIPS);
}
END_TEST

START_TEST(a_lasting_loop_back_ends_in_sto)
{
    for (uint32_t age = 0U; age < 4U; age++) {
        sweep((error){.kind = LOOP, .ticks = 1U, .age = age}, EITHER);
        sweep((error){.kind = LOOP, .ticks = LONG, .age = age}, TRIPS);
    }
}
END_TEST

/* Plays the host's PDUs of a whole recovery again to a tripped device. Tells whether torque was permitted. */
static bool replay_gives_torque(const dpf_safety_config *config)
{
    bool torque = false;
    bool values = false;

    record_phases(0U);
    channel link = phases[phase_count - 1U];
    const frame none[2] = {{.lost = true}, {.lost = true}};
    link.button = false;
    for (uint32_t tick = 0U; tick < LONG; tick++) {
        channel_deliver(&link, none);
    }
    ck_assert_int_eq(link.device_out.state, DPF_F_DEVICE_FAULT);
    ck_assert_int_eq(dpf_safety_init(&link.safety, config), DPF_OK);
    for (size_t phase = 0U; phase < phase_count; phase++) {
        const frame old = channel_frame(&phases[phase], TO_DEVICE, 0U);
        const dpf_f_device_inputs inputs = {.pdu = old.octets, .pdu_length = CHANNEL_PDU};
        dpf_safety_inputs safety = {.tested = true};
        dpf_safety_outputs result;
        ck_assert_int_eq(dpf_f_device_step(&link.device, &inputs, 1000U, &link.device_out), DPF_OK);
        safety.link = link.device_out.fail_safe ? DPF_SAFETY_LINK_FAULT : DPF_SAFETY_LINK_RUNNING;
        dpf_safety_step(&link.safety, &safety, 1000U, &result);
        values = values || !link.device_out.fail_safe;
        torque = torque || !result.status.sto;
    }
    ck_assert(values);
    return torque;
}

/* A known limit: the number starts from 0 at every reset, so one recovery looks like the next. */
START_TEST(only_the_manual_acknowledge_withstands_the_replay_of_a_whole_recovery)
{
    ck_assert(!replay_gives_torque(NULL));
    ck_assert(replay_gives_torque(&dpf_safety_config_fsps21));
}
END_TEST

START_TEST(a_million_healthy_cycles_of_unequal_length_never_trip)
{
    random_source source = {.state = 5U};
    channel link = channel_start(ADDRESS, 1U, 1U);
    uint32_t cycles = 0U;
    uint32_t wraps = 0U;

    channel_run(&link, 12U);
    while (cycles < 1000000U) {
        const uint32_t before = link.host_out.number;
        link.period[TO_HOST] = 1U + random_below(&source, 4U);
        link.period[TO_DEVICE] = 1U + random_below(&source, 5U);
        channel_run(&link, 1U);
        ck_assert(channel_is_running(&link));
        if (link.host_out.number != before) {
            /* IEC 61784-3-3, host transition T17: 1 follows 0xFFFFFF. */
            ck_assert_uint_eq(link.host_out.number, (before == 0xFFFFFFU) ? 1U : before + 1U);
            wraps += (before == 0xFFFFFFU) ? 1U : 0U;
            cycles++;
        }
    }
    ck_assert_uint_eq(wraps, 1U);
}
END_TEST

TEST_MAIN(every_error_of_one_or_two_bits_to_the_device_ends_in_sto,
          every_error_of_one_or_two_bits_to_the_host_ends_in_sto,
          a_short_loss_repetition_or_run_of_zeros_is_harmless_and_a_long_one_ends_in_sto,
          a_delay_is_harmless_or_ends_in_sto, frames_out_of_order_are_harmless_or_end_in_sto,
          an_old_frame_inserted_is_harmless_or_ends_in_sto, inserted_noise_ends_in_sto,
          frames_for_another_address_end_in_sto, a_lasting_loop_back_ends_in_sto,
          only_the_manual_acknowledge_withstands_the_replay_of_a_whole_recovery,
          a_million_healthy_cycles_of_unequal_length_never_trip)
