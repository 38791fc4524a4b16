/* An F-Host and an F-Device with the safety functions behind it, joined by two mailboxes in memory. A tick is 1 ms.
 * Every tick checks that only genuine data comes out, and that nothing resumes without the operator. */
#ifndef TESTS_SUPPORT_SAFETY_CHANNEL_H
#define TESTS_SUPPORT_SAFETY_CHANNEL_H

#include <driveprofile/octets.h>
#include <driveprofile/profisafe_device.h>
#include <driveprofile/profisafe_host.h>
#include <driveprofile/safety.h>
#include <string.h>

#include "support/suite.h"

/* Both ways carry two octets of ABB_PS3 and the tick of sending. Equal lengths let a loop-back reach the CRC check. */
enum {
    CHANNEL_DATA = 4,
    CHANNEL_PDU = 8,
    CHANNEL_HISTORY = 64,
    CHANNEL_WATCHDOG = 12
};
enum {
    TO_DEVICE,
    TO_HOST
};

typedef struct {
    dpf_octet octets[CHANNEL_PDU];
    bool lost;
} frame;

typedef struct {
    dpf_f_host host;
    dpf_f_device device;
    dpf_safety safety;
    dpf_f_host_outputs host_out;
    dpf_f_device_outputs device_out;
    frame sent[2][CHANNEL_HISTORY];                    /* What each mailbox held at the start of a tick. */
    dpf_octet given[2][CHANNEL_HISTORY][CHANNEL_DATA]; /* What each application handed in. */
    uint32_t newest[2];                                /* The tick of the newest data that came out. */
    uint32_t stepped[2];                               /* When each receiver last ran. */
    uint32_t period[2];                                /* Each receiver's cycle. */
    uint32_t now;
    bool button;
    bool button_before;
    bool locked;     /* A side has tripped, and the operator has not answered the request since. */
    bool stopped[2]; /* That receiver has been fail-safe while locked. */
    bool host_first; /* The host tripped before the device. */
    bool replayed;   /* Lifts the device's interlock check, where a test says why. */
    bool torque;
} channel;

static inline dpf_f_parameters channel_parameters(uint16_t destination)
{
    return (dpf_f_parameters){.source = 1U, .destination = destination, .watchdog_ms = CHANNEL_WATCHDOG};
}

/* The safety functions acknowledge by themselves, so that only the link stands between a fault and a restart. */
static inline channel channel_start(uint16_t destination, uint32_t host_period, uint32_t device_period)
{
    static dpf_f_host_config hosts[2];
    static dpf_f_device_config devices[2];
    const dpf_f_parameters parameters = channel_parameters(destination);
    const size_t slot = destination % 2U;
    channel link = {.period = {[TO_DEVICE] = device_period, [TO_HOST] = host_period}};
    dpf_octet record[DPF_PROFISAFE_MAX_RECORD];
    size_t length = 0U;

    hosts[slot] = (dpf_f_host_config){.crc1 = dpf_profisafe_crc1(&parameters),
                                      .watchdog_ms = CHANNEL_WATCHDOG,
                                      .output_length = CHANNEL_DATA,
                                      .input_length = CHANNEL_DATA};
    devices[slot] = (dpf_f_device_config){
        .limits = {.destination = destination}, .output_length = CHANNEL_DATA, .input_length = CHANNEL_DATA};
    ck_assert_int_eq(dpf_f_host_init(&link.host, &hosts[slot]), DPF_OK);
    ck_assert_int_eq(dpf_f_device_init(&link.device, &devices[slot]), DPF_OK);
    ck_assert_int_eq(dpf_safety_init(&link.safety, &dpf_safety_config_fsps21), DPF_OK);
    ck_assert_int_eq(dpf_f_parameters_build(&parameters, record, sizeof(record), &length), DPF_OK);
    ck_assert_int_eq(dpf_f_device_set_parameters(&link.device, record, length), DPF_PROFISAFE_OK);
    return link;
}

/* What the mailbox held `age` ticks ago. Before the start, zeros. */
static inline frame channel_frame(const channel *link, int way, uint32_t age)
{
    return link->sent[way][(link->now - age) % CHANNEL_HISTORY];
}

static inline void channel_judge(channel *link, int way, const dpf_octet *data, bool fail_safe, bool tripped)
{
    link->stepped[way] = link->now;
    if (tripped && !link->locked) {
        link->locked = true;
        link->host_first = way == TO_HOST;
    }
    if (fail_safe) {
        ck_assert_uint_eq(dpf_get_be32(data), 0U);
        link->stopped[way] = link->locked;
        return;
    }
    const uint32_t age = (uint16_t)(link->now - dpf_get_be16(&data[2]));
    const uint32_t tick = link->now - age;
    ck_assert_msg(!link->stopped[way] || (link->replayed && way == TO_DEVICE), "way %d resumed by itself at %u", way,
                  link->now);
    /* Data may take one watchdog time to come, and then stands for another. */
    ck_assert(age <= 2U * CHANNEL_WATCHDOG);
    ck_assert_uint_eq(dpf_get_be32(data), dpf_get_be32(link->given[way][tick % CHANNEL_HISTORY]));
    /* The host takes data from repeats, and these carry nothing to order them by. */
    ck_assert(way == TO_HOST || tick >= link->newest[way]);
    link->newest[way] = tick;
}

static inline dpf_octet *channel_give(channel *link, int way, uint16_t bits)
{
    dpf_octet *data = link->given[way][link->now % CHANNEL_HISTORY];
    dpf_put_le16(data, bits);
    dpf_put_be16(&data[2], (uint16_t)link->now);
    return data;
}

static inline void channel_step_host(channel *link, const frame *received)
{
    const dpf_f_host_inputs inputs = {.pdu = received->lost ? NULL : received->octets,
                                      .pdu_length = CHANNEL_PDU,
                                      .data = channel_give(link, TO_DEVICE, 0U),
                                      .acknowledge = link->button};
    dpf_f_host_outputs *out = &link->host_out;

    if (link->button && !link->button_before && out->acknowledge_requested) {
        link->locked = link->stopped[TO_DEVICE] = link->stopped[TO_HOST] = false;
    }
    link->button_before = link->button;
    ck_assert_int_eq(dpf_f_host_step(&link->host, &inputs, (link->now - link->stepped[TO_HOST]) * 1000U, out), DPF_OK);
    channel_judge(link, TO_HOST, out->data, out->fail_safe, out->state == DPF_F_HOST_FAULT);
}

static inline void channel_step_device(channel *link, const frame *received)
{
    const uint32_t elapsed_us = (link->now - link->stepped[TO_DEVICE]) * 1000U;
    /* ABB_PS3: STO_signals_active, or the safe state with STO_active. */
    const dpf_f_device_inputs inputs = {.pdu = received->lost ? NULL : received->octets,
                                        .pdu_length = CHANNEL_PDU,
                                        .data = channel_give(link, TO_HOST, link->torque ? 0x08U : 0x11U)};
    dpf_f_device_outputs *out = &link->device_out;
    dpf_safety_inputs safety = {.tested = true, .modulating = link->torque, .channel_on = {link->torque, link->torque}};
    dpf_safety_outputs result;

    ck_assert_int_eq(dpf_f_device_step(&link->device, &inputs, elapsed_us, out), DPF_OK);
    channel_judge(link, TO_DEVICE, out->data, out->fail_safe, out->state == DPF_F_DEVICE_FAULT);
    ck_assert_int_eq(dpf_safety_decode_request(&dpf_safety_format_abb_ps3, out->data, CHANNEL_DATA, &safety.request),
                     DPF_OK);
    safety.link = out->fail_safe ? DPF_SAFETY_LINK_FAULT : DPF_SAFETY_LINK_RUNNING;
    dpf_safety_step(&link->safety, &safety, elapsed_us, &result);
    link->torque = !result.status.sto;
    ck_assert(!(link->torque && out->fail_safe));
}

static inline bool channel_is_due(const channel *link, int way)
{
    return link->now - link->stepped[way] >= link->period[way];
}

/* Each side that is due reads the frame given for it. What it sends is in the mailbox from the next tick. */
static inline void channel_deliver(channel *link, const frame received[2])
{
    if (channel_is_due(link, TO_HOST)) {
        channel_step_host(link, &received[TO_HOST]);
    }
    if (channel_is_due(link, TO_DEVICE)) {
        channel_step_device(link, &received[TO_DEVICE]);
    }
    link->now++;
    memcpy(link->sent[TO_DEVICE][link->now % CHANNEL_HISTORY].octets, link->host_out.pdu,
           CHANNEL_PDU * sizeof(dpf_octet));
    memcpy(link->sent[TO_HOST][link->now % CHANNEL_HISTORY].octets, link->device_out.pdu,
           CHANNEL_PDU * sizeof(dpf_octet));
}

static inline void channel_run(channel *link, uint32_t ticks)
{
    for (uint32_t i = 0U; i < ticks; i++) {
        const frame received[2] = {channel_frame(link, TO_DEVICE, 0U), channel_frame(link, TO_HOST, 0U)};
        channel_deliver(link, received);
    }
}

static inline bool channel_is_running(const channel *link)
{
    return link->torque && link->host_out.state == DPF_F_HOST_RUNNING;
}

#endif
