#include "device_fepl02.h"

#include <driveprofile/octets.h>
#include <driveprofile/scale.h>

#define NOMINAL_RPM  1500
#define TENTH_US     UINT32_C(100000)
#define ENTRY_LENGTH 8U

#define COMPUTED (DPF_PARAMETER_READ | DPF_PARAMETER_COMPUTED)
#define WORD(group, index, field, rights, low, high)                                                                   \
    {                                                                                                                  \
        .number = (group), .subindex = (index), .offset = offsetof(device_fepl02, field), .type = DPF_TYPE_UINT16,     \
        .flags = (rights), .min = (low), .max = (high)                                                                 \
    }

static const dpf_parameter list[] = {
    {.number = 1U, .subindex = 1U, .type = DPF_TYPE_INT32, .flags = COMPUTED | DPF_PARAMETER_CYCLIC},
    WORD(50U, 2U, loss_reaction, DPF_PARAMETER_READ_WRITE, 1, 1),
    WORD(50U, 3U, loss_delay, DPF_PARAMETER_READ_WRITE | DPF_PARAMETER_NOTIFY, 1, 600),
    WORD(51U, 1U, adapter_type, DPF_PARAMETER_READ, 0, 0),
    WORD(51U, 2U, profile, DPF_PARAMETER_READ_WRITE, 0, 1),
    WORD(51U, 3U, node_id, DPF_PARAMETER_READ_WRITE, 0, 239),
    {.number = 51U, .subindex = 27U, .type = DPF_TYPE_UINT16, .flags = COMPUTED | DPF_PARAMETER_WRITE, .max = 1},
};

/* The configuration is fixed, so none of these calls can fail. */
static void start_adapter(device_fepl02 *device)
{
    device->runs_abb = device->profile == 1U;
    if (device->runs_abb) {
        (void)dpf_abb_init(&device->abb, NULL);
        (void)dpf_abb_powerlink_init(&device->powerlink, &device->abb, &device->parameters);
        (void)dpf_axis_init(&device->axis, &device->powerlink.base, &device->motor.hal, &device->axis_config);
    } else {
        (void)dpf_abb_objects_init(&device->vendor, &device->parameters);
        (void)dpf_cia402_init(&device->cia402, &device->cia402_config);
        (void)dpf_axis_init(&device->axis, &device->cia402.base, &device->motor.hal, &device->axis_config);
        (void)dpf_axis_attach(&device->axis, &device->vendor.service);
    }
}

static dpf_access read_parameter(const dpf_parameter_ref *ref, uint32_t *value)
{
    const device_fepl02 *const device = ref->owner->storage;

    *value = (ref->parameter->number == 1U) ? (uint32_t)dpf_n4_to(device->motor.speed, NOMINAL_RPM) : 0U;
    return DPF_ACCESS_OK;
}

static dpf_access write_parameter(const dpf_parameter_ref *ref, uint32_t value)
{
    device_fepl02 *const device = ref->owner->storage;

    if (ref->parameter->number == 50U) {
        device->axis_config.bus_timeout_us = value * TENTH_US;
    } else if (device->motor.demand.action != DPF_ACTION_COAST) {
        return DPF_ACCESS_STATE;
    } else if (value == 1U) {
        start_adapter(device);
    }
    return DPF_ACCESS_OK;
}

void device_fepl02_init(device_fepl02 *device)
{
    static const dpf_parameter_table table = {
        .list = list, .count = sizeof list / sizeof list[0], .read = read_parameter, .write = write_parameter};

    *device = (device_fepl02){.node_id = 1U,
                              .loss_reaction = 1U,
                              .loss_delay = 3U,
                              .adapter_type = 136U,
                              .parameters = {.table = &table, .storage = device},
                              .axis_config = {.bus_timeout_us = 3U * TENTH_US, .bus_loss = DPF_BUS_LOSS_FAULT},
                              .cia402_config = dpf_cia402_config_fepl02};
    device->cia402_config.parameters = &device->vendor.objects;
    virtual_motor_init(&device->motor);
    start_adapter(device);
}

static const dpf_parameters *dictionary(const device_fepl02 *device)
{
    return device->runs_abb ? &device->powerlink.objects : &device->cia402.objects;
}

uint32_t device_fepl02_read(device_fepl02 *device, uint16_t index, uint16_t subindex, dpf_octet *to, size_t room,
                            size_t *length)
{
    return dpf_sdo_read(dictionary(device), index, subindex, to, room, length);
}

uint32_t device_fepl02_write(device_fepl02 *device, uint16_t index, uint16_t subindex, const dpf_octet *from,
                             size_t length)
{
    return dpf_sdo_write(dictionary(device), index, subindex, from, length);
}

uint32_t device_fepl02_map(device_fepl02 *device, dpf_direction direction, const dpf_octet *entries, size_t length)
{
    uint64_t values[DPF_PDO_MAX_OBJECTS] = {0U};
    const size_t count = length / ENTRY_LENGTH;

    if (count > DPF_PDO_MAX_OBJECTS) {
        return DPF_SDO_PDO_TOO_LONG;
    }
    if ((length % ENTRY_LENGTH) != 0U) {
        return DPF_SDO_TOO_SHORT;
    }
    for (size_t i = 0U; i < length; i++) {
        values[i / ENTRY_LENGTH] |= (uint64_t)dpf_get_u8(&entries[i]) << (8U * (i % ENTRY_LENGTH));
    }
    return device->runs_abb ? dpf_abb_powerlink_map(&device->powerlink, direction, values, count)
                            : dpf_cia402_map_powerlink(&device->cia402, direction, values, count);
}

dpf_result device_fepl02_cycle(device_fepl02 *device, const dpf_octet *received, size_t length, dpf_octet *reply,
                               size_t room, uint32_t elapsed_us)
{
    const dpf_result result = dpf_axis_cycle(&device->axis, received, length, reply, room, elapsed_us);

    virtual_motor_advance(&device->motor, elapsed_us);
    return result;
}
