#include "cia402/objects.h"

#include <driveprofile/cia402_objects.h>

#include "core/arithmetic.h"

#define AT(member) offsetof(dpf_cia402_device, member)
#define OPTION     DPF_PARAMETER_READ_WRITE
#define SETPOINT   (DPF_PARAMETER_READ_WRITE | DPF_PARAMETER_CYCLIC)
#define ACTUAL     (DPF_PARAMETER_READ | DPF_PARAMETER_CYCLIC)
#define CHECKED    DPF_PARAMETER_CHECKED
#define COMPUTED   DPF_PARAMETER_COMPUTED

/* Index, sub-index, elements, storage, type, flags, limits. The SDO functions supply the counts in sub-index 0. */
static const dpf_parameter objects[] = {
    {0x1001U, 0U, 0U, 0U, DPF_TYPE_UINT8, ACTUAL | COMPUTED, 0, 0},
    {0x1003U, 0U, 0U, AT(history.count), DPF_TYPE_UINT8, OPTION | DPF_PARAMETER_RESET_ONLY | DPF_PARAMETER_NOTIFY, 0,
     0},
    {0x1003U, 1U, DPF_CIA402_HISTORY_LENGTH, 0U, DPF_TYPE_UINT32, DPF_PARAMETER_READ | COMPUTED, 0, 0},
    {0x1010U, 1U, 4U, 0U, DPF_TYPE_UINT32, OPTION | COMPUTED | CHECKED, 0, 0},
    {0x1011U, 1U, 4U, 0U, DPF_TYPE_UINT32, OPTION | COMPUTED | CHECKED, 0, 0},
    {0x6007U, 0U, 0U, AT(settings.options.bus_loss), DPF_TYPE_INT16, OPTION, 0, 3},
    {0x603FU, 0U, 0U, AT(actuals.error_code), DPF_TYPE_UINT16, ACTUAL, 0, 0},
    {0x6040U, 0U, 0U, AT(setpoints.control), DPF_TYPE_UINT16, SETPOINT, 0, 0},
    {0x6041U, 0U, 0U, AT(actuals.status), DPF_TYPE_UINT16, ACTUAL, 0, 0},
    {0x6042U, 0U, 0U, AT(setpoints.vl_velocity), DPF_TYPE_INT16, SETPOINT, 0, 0},
    {0x6043U, 0U, 0U, AT(actuals.vl_velocity_demand), DPF_TYPE_INT16, ACTUAL, 0, 0},
    {0x6044U, 0U, 0U, AT(actuals.vl_velocity), DPF_TYPE_INT16, ACTUAL, 0, 0},
    {0x6046U, 1U, 0U, AT(settings.vl_min), DPF_TYPE_UINT32, SETPOINT | CHECKED, 0, 0},
    {0x6046U, 2U, 0U, AT(settings.vl_max), DPF_TYPE_UINT32, SETPOINT | CHECKED, 0, 0},
    {0x6048U, 1U, 0U, AT(settings.vl_acceleration.delta_speed), DPF_TYPE_UINT32, SETPOINT, 0, 0},
    {0x6048U, 2U, 0U, AT(settings.vl_acceleration.delta_time), DPF_TYPE_UINT16, SETPOINT, 0, 0},
    {0x6049U, 1U, 0U, AT(settings.vl_deceleration.delta_speed), DPF_TYPE_UINT32, SETPOINT, 0, 0},
    {0x6049U, 2U, 0U, AT(settings.vl_deceleration.delta_time), DPF_TYPE_UINT16, SETPOINT, 0, 0},
    {0x604AU, 1U, 0U, AT(settings.vl_quick_stop.delta_speed), DPF_TYPE_UINT32, SETPOINT, 0, 0},
    {0x604AU, 2U, 0U, AT(settings.vl_quick_stop.delta_time), DPF_TYPE_UINT16, SETPOINT, 0, 0},
    {0x604CU, 1U, 2U, AT(settings.vl_factor), DPF_TYPE_INT32, SETPOINT | CHECKED, 0, 0},
    {0x605AU, 0U, 0U, AT(settings.options.quick_stop), DPF_TYPE_INT16, OPTION, 0, 8},
    {0x605BU, 0U, 0U, AT(settings.options.shutdown), DPF_TYPE_INT16, OPTION, 0, 1},
    {0x605CU, 0U, 0U, AT(settings.options.disable_operation), DPF_TYPE_INT16, OPTION, 0, 1},
    {0x605DU, 0U, 0U, AT(settings.options.halt), DPF_TYPE_INT16, OPTION, 1, 4},
    {0x605EU, 0U, 0U, AT(settings.options.fault), DPF_TYPE_INT16, OPTION, 0, 4},
    {0x6060U, 0U, 0U, AT(setpoints.mode), DPF_TYPE_INT8, SETPOINT | CHECKED, 0, 0},
    {0x6061U, 0U, 0U, AT(actuals.mode), DPF_TYPE_INT8, ACTUAL, 0, 0},
    {0x6062U, 0U, 0U, AT(actuals.position_demand), DPF_TYPE_INT32, ACTUAL, 0, 0},
    {0x6064U, 0U, 0U, AT(actuals.position), DPF_TYPE_INT32, ACTUAL, 0, 0},
    {0x6065U, 0U, 0U, AT(settings.following_error_window), DPF_TYPE_UINT32, SETPOINT, 0, 0},
    {0x6066U, 0U, 0U, AT(settings.following_error_time), DPF_TYPE_UINT16, SETPOINT, 0, 0},
    {0x6067U, 0U, 0U, AT(settings.position_window), DPF_TYPE_UINT32, SETPOINT, 0, 0},
    {0x6068U, 0U, 0U, AT(settings.position_window_time), DPF_TYPE_UINT16, SETPOINT, 0, 0},
    {0x6069U, 0U, 0U, AT(actuals.velocity), DPF_TYPE_INT32, ACTUAL, 0, 0},
    {0x606AU, 0U, 0U, AT(settings.sensor_selection), DPF_TYPE_INT16, SETPOINT, 0, 0},
    {0x606BU, 0U, 0U, AT(actuals.velocity_demand), DPF_TYPE_INT32, ACTUAL, 0, 0},
    {0x606CU, 0U, 0U, AT(actuals.velocity), DPF_TYPE_INT32, ACTUAL, 0, 0},
    {0x606DU, 0U, 0U, AT(settings.velocity_window), DPF_TYPE_UINT16, SETPOINT, 0, 0},
    {0x606EU, 0U, 0U, AT(settings.velocity_window_time), DPF_TYPE_UINT16, SETPOINT, 0, 0},
    {0x6071U, 0U, 0U, AT(setpoints.torque), DPF_TYPE_INT16, SETPOINT, 0, 0},
    {0x6072U, 0U, 0U, AT(settings.max_torque), DPF_TYPE_UINT16, SETPOINT, 0, 0},
    {0x6074U, 0U, 0U, AT(actuals.torque_demand), DPF_TYPE_INT16, ACTUAL, 0, 0},
    {0x6076U, 0U, 0U, AT(settings.rated_torque), DPF_TYPE_UINT32, SETPOINT, 0, 0},
    {0x6077U, 0U, 0U, AT(actuals.torque), DPF_TYPE_INT16, ACTUAL, 0, 0},
    {0x6078U, 0U, 0U, AT(actuals.current), DPF_TYPE_INT16, ACTUAL, 0, 0},
    {0x607AU, 0U, 0U, AT(setpoints.position), DPF_TYPE_INT32, SETPOINT, 0, 0},
    {0x607CU, 0U, 0U, AT(settings.home_offset), DPF_TYPE_INT32, SETPOINT, 0, 0},
    {0x607DU, 1U, 2U, AT(settings.position_limit), DPF_TYPE_INT32, SETPOINT | CHECKED, 0, 0},
    {0x607FU, 0U, 0U, AT(settings.max_profile_velocity), DPF_TYPE_UINT32, SETPOINT, 0, 0},
    {0x6081U, 0U, 0U, AT(settings.profile_velocity), DPF_TYPE_UINT32, SETPOINT, 0, 0},
    {0x6083U, 0U, 0U, AT(settings.profile_acceleration), DPF_TYPE_UINT32, SETPOINT, 0, 0},
    {0x6084U, 0U, 0U, AT(settings.profile_deceleration), DPF_TYPE_UINT32, SETPOINT, 0, 0},
    {0x6085U, 0U, 0U, AT(settings.quick_stop_deceleration), DPF_TYPE_UINT32, SETPOINT, 0, 0},
    {0x6087U, 0U, 0U, AT(settings.torque_slope), DPF_TYPE_UINT32, SETPOINT, 0, 0},
    {0x6088U, 0U, 0U, AT(settings.torque_profile_type), DPF_TYPE_INT16, SETPOINT | DPF_PARAMETER_RESET_ONLY, 0, 0},
    {0x6098U, 0U, 0U, AT(settings.homing_method), DPF_TYPE_INT8, SETPOINT | CHECKED, 0, 0},
    {0x6099U, 1U, 2U, AT(settings.homing_speeds), DPF_TYPE_UINT32, SETPOINT, 0, 0},
    {0x609AU, 0U, 0U, AT(settings.homing_acceleration), DPF_TYPE_UINT32, SETPOINT, 0, 0},
    {0x60F2U, 0U, 0U, AT(settings.positioning_option), DPF_TYPE_UINT16, SETPOINT | CHECKED, 0, 0},
    {0x60F4U, 0U, 0U, AT(actuals.following_error), DPF_TYPE_INT32, ACTUAL, 0, 0},
    {0x60FDU, 0U, 0U, AT(actuals.inputs), DPF_TYPE_UINT32, ACTUAL, 0, 0},
    {0x60FEU, 1U, 2U, AT(setpoints.outputs), DPF_TYPE_UINT32, SETPOINT, 0, 0},
    {0x60FFU, 0U, 0U, AT(setpoints.velocity), DPF_TYPE_INT32, SETPOINT, 0, 0},
    {0x6502U, 0U, 0U, 0U, DPF_TYPE_UINT32, DPF_PARAMETER_READ | COMPUTED, 0, 0},
};

static uint32_t error_register(uint16_t code)
{
    const uint16_t group = (uint16_t)(code >> 8U);
    uint32_t bits = dpf_bits_if(code != 0U, 0x01U);
    if ((group >= 0x20U) && (group < 0x50U)) {
        /* Current, voltage and temperature. */
        bits |= UINT32_C(1) << ((group >> 4U) - 1U);
    } else if ((group == 0x75U) || (group == 0x81U) || (group == 0x82U)) {
        bits |= 0x10U;
    } else if ((group >= 0x83U) && (group < 0x90U)) {
        bits |= 0x20U;
    } else {
        /* The other groups have no bit. */
    }
    return ((group == 0xFFU) || dpf_any(code, 0x0080U)) ? (bits | 0x80U) : bits;
}

typedef dpf_access (*store_callback)(void *context, dpf_cia402_store_area area);

static store_callback callback_of(const dpf_parameter_ref *ref)
{
    const dpf_cia402_device *const device = ref->owner->storage;
    return (ref->parameter->number == 0x1010U) ? device->config->store : device->config->restore;
}

static dpf_access read_object(const dpf_parameter_ref *ref, uint32_t *value)
{
    const dpf_cia402_device *const device = ref->owner->storage;
    switch (ref->parameter->number) {
    case 0x1001U:
        *value = error_register(device->power.fault);
        break;
    case 0x1003U:
        if (ref->element >= device->history.count) {
            return DPF_ACCESS_NO_DATA;
        }
        *value = device->history.codes[ref->element];
        break;
    case 0x6502U:
        *value = dpf_cia402_modes_of(device->config);
        break;
    default:
        *value = (callback_of(ref) != NULL) ? (uint32_t)1U : 0U;
        break;
    }
    return DPF_ACCESS_OK;
}

static dpf_access unless(bool good, dpf_access error)
{
    return good ? DPF_ACCESS_OK : error;
}

static dpf_access check_object(const dpf_parameter_ref *ref, uint32_t value)
{
    const dpf_cia402_device *const device = ref->owner->storage;
    const dpf_cia402_settings *const settings = &device->settings;
    const int32_t number = dpf_signed32(value);
    const bool is_min = (ref->parameter->subindex + ref->element) == 1U;
    switch (ref->parameter->number) {
    case 0x6046U:
        return unless(is_min ? (value <= settings->vl_max) : (value >= settings->vl_min), DPF_ACCESS_MAX_BELOW_MIN);
    case 0x604CU:
        return unless(value != 0U, DPF_ACCESS_INVALID);
    case 0x6060U:
        return unless((value == 0U) || dpf_cia402_supports(device->config, number), DPF_ACCESS_INVALID);
    case 0x607DU:
        return unless(is_min ? (number <= settings->position_limit[1]) : (number >= settings->position_limit[0]),
                      DPF_ACCESS_MAX_BELOW_MIN);
    case 0x6098U:
        return unless((value == 0U) || dpf_homing_supports((int16_t)number), DPF_ACCESS_INVALID);
    case 0x60F2U:
        return unless(value <= 2U, DPF_ACCESS_INVALID);
    case 0x1010U:
        return unless((value == DPF_CIA402_SIGNATURE_SAVE) && (callback_of(ref) != NULL), DPF_ACCESS_CANNOT_STORE);
    default:
        return unless((value == DPF_CIA402_SIGNATURE_LOAD) && (callback_of(ref) != NULL), DPF_ACCESS_CANNOT_STORE);
    }
}

static dpf_access write_object(const dpf_parameter_ref *ref, uint32_t value)
{
    dpf_cia402_device *const device = ref->owner->storage;
    (void)value;
    if (ref->parameter->number == 0x1003U) {
        device->history = (dpf_cia402_history){0};
        return DPF_ACCESS_OK;
    }
    const uint16_t area = ref->element + 1U;
    return callback_of(ref)(device->config->context, (dpf_cia402_store_area)area);
}

void dpf_cia402_objects_init(dpf_cia402_device *device)
{
    static const dpf_parameter_table table = {
        .list = objects,
        .count = sizeof(objects) / sizeof(objects[0]),
        .read = read_object,
        .check = check_object,
        .write = write_object,
    };
    static const uint32_t setpoints[] = {0x60400010U, 0x60420010U};
    static const uint32_t actuals[] = {0x60410010U, 0x60440010U};
    const size_t count = device->config->no_default_mapping ? 0U : 2U;
    device->objects.table = &table;
    device->objects.storage = device;
    device->objects.next = device->config->parameters;
    (void)dpf_cia402_map_canopen(device, DPF_SETPOINTS, setpoints, count);
    (void)dpf_cia402_map_canopen(device, DPF_ACTUALS, actuals, count);
}

void dpf_cia402_record_fault(dpf_cia402_device *device, uint16_t code)
{
    dpf_cia402_history *const history = &device->history;
    uint16_t newer = code;

    /* Compilers turn a plain shift into memmove, which goes octet by octet. */
    for (size_t i = 0U; i < DPF_CIA402_HISTORY_LENGTH; i++) {
        const uint16_t older = history->codes[i];
        history->codes[i] = newer;
        newer = older;
    }
    if (history->count < DPF_CIA402_HISTORY_LENGTH) {
        history->count++;
    }
    device->actuals.error_code = code;
}
