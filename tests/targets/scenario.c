/* The scenario's frame. With -DPART=part_NAME it runs that part alone, for processors with little memory. */
#include "scenario.h"

#include <stdio.h>

#ifdef __AVR__
#include <avr/interrupt.h>
#include <avr/sleep.h>

static int put(char c, FILE *stream)
{
    (void)stream;
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = c;
    return 0;
}
#endif

#define CYCLES 1500U

static uint32_t seed;
static uint32_t sum;
static bool failed;
static dpf_feedback motor;
static uint32_t running;

uint32_t draw(uint32_t below)
{
    seed = (seed * UINT32_C(1664525)) + UINT32_C(1013904223);
    return (seed >> 8U) % below;
}

void mix(uint32_t value)
{
    sum = ((sum << 5U) | (sum >> 27U)) ^ (value * UINT32_C(2654435761)) ^ 1U;
}

void mix_octets(const dpf_octet *octets, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        mix(octets[i]);
    }
}

void soil(dpf_octet *octets, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        octets[i] = (dpf_octet)(octets[i] | ((i + seed) << 8U) | 0x8000U);
    }
}

void report(const char *name, uint32_t count)
{
    printf("%s %lu %08lX\n", name, (unsigned long)count, (unsigned long)sum);
    failed = failed || (count == 0U);
    seed = 0;
    sum = 0;
}

static void read_feedback(void *context, dpf_feedback *feedback)
{
    (void)context;
    *feedback = motor;
}

static void apply_demand(void *context, const dpf_demand *demand)
{
    const uint32_t fields[] = {demand->action,
                               demand->mode,
                               (uint32_t)demand->speed,
                               (uint32_t)demand->torque,
                               (uint32_t)demand->position,
                               demand->ramp.up_us,
                               demand->ramp.down_us,
                               demand->ramp.quick_stop_us,
                               demand->fault,
                               demand->vendor_bits,
                               demand->switched_on,
                               demand->acknowledge};
    (void)context;
    for (size_t i = 0; i < sizeof fields / sizeof fields[0]; i++) {
        mix(fields[i]);
    }
    running += (demand->action == DPF_ACTION_RUN) ? 1U : 0U;
}

static void disturb(void)
{
    motor.speed = dpf_signed32(draw(UINT32_C(0x1000000)) << 8U);
    motor.speed_demand = motor.speed / 3;
    motor.torque = (int32_t)draw(60000U) - 30000;
    motor.current = (int16_t)(motor.torque / 2);
    motor.position = dpf_signed32((uint32_t)motor.position + draw(100000U));
    motor.position_demand = motor.position;
    motor.standstill = draw(3) == 0U;
    motor.powered = true;
    motor.enabled = draw(200) != 0U;
    motor.fault = (draw(300) == 0U) ? 0x2310U : 0U;
    motor.home_switch = draw(4) == 0U;
}

uint32_t exercise(dpf_device *device, dpf_service *service, const uint16_t words[5], bool little_endian)
{
    static const uint_least8_t script[] = {3, 0, 1, 1, 4, 1, 4, 2};
    static const dpf_hal hal = {NULL, read_feedback, apply_demand};
    static const dpf_axis_config config = {.bus_timeout_us = 70000};
    static dpf_axis axis;
    dpf_octet telegram[48];
    dpf_octet reply[48];

    motor = (dpf_feedback){.speed = 0};
    running = 0;
    mix(dpf_axis_init(&axis, device, &hal, &config));
    mix(dpf_axis_attach(&axis, service));
    for (uint16_t cycle = 0; cycle < CYCLES; cycle++) {
        for (size_t i = 0; i < device->receive_length; i++) {
            telegram[i] = (dpf_octet)draw(256);
        }
        if (draw(40) != 0U) {
            (little_endian ? dpf_put_le16 : dpf_put_be16)(&telegram[device->has_pkw ? 8 : 0],
                                                          words[script[(cycle / 5U) % 8U]]);
        }
        disturb();
        soil(telegram, device->receive_length);
        const bool silent = draw(20) == 0U;
        mix(dpf_axis_cycle(&axis, silent ? NULL : telegram, device->receive_length, reply, 48, draw(80000U)));
        mix_octets(reply, device->reply_length);
    }
    return running;
}

int main(void)
{
#ifdef __AVR__
    static FILE serial = FDEV_SETUP_STREAM(put, NULL, _FDEV_SETUP_WRITE);
    UCSR0B = _BV(TXEN0);
    stdout = &serial;
#endif
#ifdef PART
    PART();
#else
    part_profidrive();
    part_abb();
    part_cia402();
    part_vendors();
    part_parameters();
    part_safety();
    part_plc();
#endif
#ifdef __AVR__
    cli();
    sleep_enable();
    sleep_cpu();
#endif
    return failed ? 1 : 0;
}
