/* Every profile behind an axis. A twin hears silence in place of each refused telegram, and must behave the same. */
#include <driveprofile/abb_adapter.h>
#include <driveprofile/axis.h>
#include <driveprofile/cia402_device.h>
#include <driveprofile/kfu.h>
#include <driveprofile/pkw.h>
#include <driveprofile/stoeber.h>

#include "fuzz.h"

typedef struct {
    union {
        dpf_device base;
        dpf_profidrive_device profidrive;
        dpf_abb_device abb;
        dpf_positioning_device positioning;
        dpf_cia402_device cia402;
        dpf_kfu_device kfu;
        dpf_stoeber_device stoeber;
        dpf_abb_adapter adapter;
    } as;
    dpf_cia402_config cia402;
    dpf_stoeber_config stoeber;
    dpf_abb_adapter_config adapter;
    dpf_parameter_source source;
    dpf_pkw_server server;
    dpf_hal hal;
    dpf_axis axis;
    dpf_demand demand;
} drive;

static dpf_feedback motor;

static void read_feedback(void *context, dpf_feedback *feedback)
{
    (void)context;
    *feedback = motor;
}

static void apply_demand(void *context, const dpf_demand *demand)
{
    ((drive *)context)->demand = *demand;
}

/* A firmware that always wants to run: the library alone has to withhold the torque. */
static void interpret(void *context, const dpf_transparent_words *setpoints, const dpf_feedback *feedback,
                      uint32_t elapsed_us, dpf_demand *demand, dpf_transparent_words *actuals)
{
    (void)elapsed_us;
    (void)context;
    (void)feedback;
    *demand = (dpf_demand){.action = DPF_ACTION_RUN, .speed = setpoints->value1};
    *actuals = *setpoints;
}

static bool set_up(drive *self, uint32_t kind, uint32_t variant)
{
    static const dpf_transparent_config transparent = {.interpret = interpret};
    const dpf_telegram telegram = (dpf_telegram)(variant % 13U);

    switch (kind % 7U) {
    case 0:
        return !dpf_profidrive_init(&self->as.profidrive, variant > 127U ? &dpf_profidrive_config_abb : NULL) &&
               !dpf_profidrive_set_telegram(&self->as.profidrive, telegram);
    case 1:
        return !dpf_abb_init(&self->as.abb, NULL) && !dpf_abb_set_telegram(&self->as.abb, telegram);
    case 2:
        return !dpf_positioning_init(&self->as.positioning, NULL) &&
               !dpf_positioning_set_telegram(&self->as.positioning, telegram);
    case 3:
        self->cia402.initial_mode = (dpf_cia402_mode)(variant % 11U);
        return !dpf_cia402_init(&self->as.cia402, &self->cia402);
    case 4:
        self->source.parameters = &self->as.kfu.parameters;
        return !dpf_kfu_init(&self->as.kfu, NULL) &&
               !dpf_kfu_set_telegram(&self->as.kfu, variant > 127U, (uint16_t)(variant % 7U));
    case 5:
        self->stoeber = (dpf_stoeber_config){.dsp402 = variant > 127U, .module = (uint16_t)(variant % 16U)};
        self->source.parameters = &self->as.stoeber.parameters;
        return !dpf_stoeber_init(&self->as.stoeber, &self->stoeber);
    default:
        self->adapter = (dpf_abb_adapter_config){
            .profile = (dpf_abb_profile)(variant % 5U), .telegram = telegram, .transparent = &transparent};
        self->source.parameters = &self->as.adapter.parameters;
        return !dpf_abb_adapter_init(&self->as.adapter, NULL, &self->adapter);
    }
}

static bool start(drive *self, uint32_t kind, uint32_t variant, const dpf_axis_config *config)
{
    static const dpf_pkw_dialect *const dialects[7] = {
        [4] = &dpf_pkw_dialect_kfu, [5] = &dpf_pkw_dialect_stoeber, [6] = &dpf_pkw_dialect_abb};

    memset(self, 0, sizeof(*self));
    self->hal = (dpf_hal){.context = self, .read_feedback = read_feedback, .apply_demand = apply_demand};
    if (!set_up(self, kind, variant) || dpf_axis_init(&self->axis, &self->as.base, &self->hal, config) != DPF_OK) {
        return false;
    }
    if (self->source.parameters != NULL) {
        REQUIRE(dpf_pkw_server_init(&self->server, dialects[kind % 7U], &self->source) == DPF_OK);
        REQUIRE(dpf_axis_attach(&self->axis, &self->server.service) == DPF_OK);
    }
    return true;
}

static void take_motor(void)
{
    const uint32_t bits = take(2);
    motor = (dpf_feedback){.powered = (bits & 0x03U) != 1U,
                           .enabled = (bits & 0x0CU) != 4U,
                           .standstill = (bits & 0x10U) == 0U,
                           .local = (bits & 0xE0U) == 0x20U,
                           .acknowledge = (bits & 0x100U) != 0U,
                           .home_switch = (bits & 0x200U) != 0U,
                           .index_pulse = (bits & 0x400U) != 0U,
                           .fault_stop = (dpf_stop)((bits >> 11U) & 3U),
                           .interlocked = (bits & 0xE000U) == 0x2000U,
                           .terminals = DPF_KFU_IN_RELEASE | DPF_KFU_IN_CLOCKWISE};
    motor.fault = take_rarely() ? (uint16_t)take(2) : 0U;
    motor.stop = take_rarely() ? (dpf_stop)(take(1) % 4U) : DPF_STOP_NONE;
    motor.speed = (int32_t)take(4);
    motor.torque = (int32_t)take(4);
    motor.position = (int32_t)take(4);
    motor.position_demand = motor.position;
}

static void run(void)
{
    static drive one;
    static drive twin;
    const uint32_t kind = take(1);
    const uint32_t variant = take(1);
    const dpf_axis_config config = {.bus_loss = (dpf_bus_loss)(take(1) % 8U)};

    if (!start(&one, kind, variant, &config) || !start(&twin, kind, variant, &config)) {
        script_left = 0;
    }
    motor = (dpf_feedback){.powered = true, .enabled = true, .standstill = true, .terminals = 3U};
    while (next_step()) {
        const size_t due = one.as.base.receive_length;
        const size_t size = one.as.base.reply_length;
        const size_t length = take_length(due);
        const dpf_octet *const telegram = take_rarely() ? NULL : take_octets(length);
        const uint32_t elapsed_us = take_time();
        dpf_octet *const replies[] = {room(size), room(size)};

        if (take(1) % 8U == 1U) {
            take_motor();
        }
        REQUIRE(dpf_axis_cycle(&one.axis, telegram, length, replies[0], size, elapsed_us) ==
                (telegram == NULL || length == due ? DPF_OK : DPF_ERROR_LENGTH));
        REQUIRE(dpf_axis_cycle(&twin.axis, length == due ? telegram : NULL, due, replies[1], size, elapsed_us) ==
                DPF_OK);
        REQUIRE(same(replies[0], replies[1], size));
        REQUIRE(one.demand.action == twin.demand.action && one.demand.speed == twin.demand.speed);
        REQUIRE((motor.enabled && motor.powered && !motor.local) || one.demand.action == DPF_ACTION_COAST);
        REQUIRE(one.demand.action == DPF_ACTION_RUN || (one.demand.speed == 0 && one.demand.torque == 0));
    }
}
