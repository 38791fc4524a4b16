/* The device's own parameters. */
#include "core/arithmetic.h"
#include "statemachine_kfu/stoeber_device.h"

#define HALF (DPF_STOEBER_MAP_ENTRIES / 2U)

#define SETTING  DPF_PARAMETER_READ_WRITE
#define MAPPING  (DPF_PARAMETER_READ_WRITE | DPF_PARAMETER_CHECKED | DPF_PARAMETER_NOTIFY)
#define ACTUAL   (DPF_PARAMETER_READ | DPF_PARAMETER_CYCLIC)
#define SETPOINT (DPF_PARAMETER_READ_WRITE | DPF_PARAMETER_CYCLIC | DPF_PARAMETER_TRANSIENT)
#define COMMAND  (SETPOINT | DPF_PARAMETER_NOTIFY)
#define DUMMY    (SETPOINT | DPF_PARAMETER_COMPUTED)

#define ROW(id, elements, kind, access, field)                                                                         \
    {                                                                                                                  \
        .number = (id), .count = (elements), .type = (kind), .flags = (access),                                        \
        .offset = offsetof(dpf_stoeber_device, field)                                                                  \
    }

/* Process data goes straight to the storage of a cyclic row. So, dummies apart, such a row has one element of one or
 * two octets, and no limits. */
static const dpf_parameter list[] = {
    ROW(STOEBER_A(34), 0U, DPF_TYPE_BOOLEAN, SETTING | DPF_PARAMETER_NOTIFY, autostart),
    ROW(STOEBER_A(44), 0U, DPF_TYPE_BOOLEAN, SETTING, quick_stop_on_disable),
    ROW(STOEBER_A(45), 0U, DPF_TYPE_BOOLEAN, SETTING, quick_stop_to_rest),
    ROW(STOEBER_A(90), HALF, DPF_TYPE_UINT32, MAPPING, mapping[DPF_SETPOINTS][0]),
    ROW(STOEBER_A(91), HALF, DPF_TYPE_UINT32, MAPPING, mapping[DPF_SETPOINTS][HALF]),
    ROW(STOEBER_A(93), 0U, DPF_TYPE_UINT8, DPF_PARAMETER_READ, lengths[DPF_SETPOINTS]),
    ROW(STOEBER_A(94), HALF, DPF_TYPE_UINT32, MAPPING, mapping[DPF_ACTUALS][0]),
    ROW(STOEBER_A(95), HALF, DPF_TYPE_UINT32, MAPPING, mapping[DPF_ACTUALS][HALF]),
    ROW(STOEBER_A(97), 0U, DPF_TYPE_UINT8, DPF_PARAMETER_READ, lengths[DPF_ACTUALS]),
    {.number = STOEBER_DUMMY_OCTET, .type = DPF_TYPE_UINT8, .flags = DUMMY},
    {.number = STOEBER_A(102), .type = DPF_TYPE_UINT16, .flags = DUMMY},
    {.number = STOEBER_A(103), .type = DPF_TYPE_UINT32, .flags = DUMMY},
    ROW(STOEBER_A(109), 0U, DPF_TYPE_UINT16, SETTING, timeout_ms),
    ROW(STOEBER_CONTROL, 0U, DPF_TYPE_UINT8, COMMAND, control),
    ROW(STOEBER_SETPOINT, 0U, DPF_TYPE_INT16, SETPOINT, setpoint),
    ROW(DPF_STOEBER_NUMBER('E', 48), 0U, DPF_TYPE_UINT8, ACTUAL, shown_state),
    ROW(STOEBER_SPEED, 0U, DPF_TYPE_INT16, ACTUAL, speed),
    ROW(STOEBER_STATUS, 0U, DPF_TYPE_UINT8, ACTUAL, status),
    ROW(STOEBER_CONTROL_402, 0U, DPF_TYPE_UINT16, COMMAND, control_402),
    ROW(STOEBER_STATUS_402, 0U, DPF_TYPE_UINT16, ACTUAL, status_402),
};

static dpf_direction direction_of(const dpf_parameter_ref *ref)
{
    return (ref->parameter->number < STOEBER_A(94)) ? DPF_SETPOINTS : DPF_ACTUALS;
}

static dpf_access read_dummy(const dpf_parameter_ref *ref, uint32_t *value)
{
    (void)ref;
    *value = 0U;
    return DPF_ACCESS_OK;
}

static dpf_access check_entry(const dpf_parameter_ref *ref, uint32_t value)
{
    const dpf_stoeber_device *const self = (const dpf_stoeber_device *)ref->owner->storage;
    const dpf_direction direction = direction_of(ref);
    /* A91 and A95, the odd ones, are the second halves. */
    const size_t place = (size_t)ref->element + dpf_bits_if(dpf_any(ref->parameter->number, 1U), HALF);
    dpf_parameter_ref found;
    size_t freed = 0U;
    size_t length = self->lengths[direction];

    if (!dpf_stoeber_switched_off(self)) {
        return DPF_ACCESS_STATE;
    }
    (void)dpf_stoeber_resolve(ref->owner, direction, self->mapping[direction][place], &found, &freed);
    const dpf_access result = dpf_stoeber_resolve(ref->owner, direction, value, &found, &length);
    return ((length - freed) > self->room) ? DPF_ACCESS_INVALID : result;
}

static dpf_access written(const dpf_parameter_ref *ref, uint32_t value)
{
    dpf_stoeber_device *const self = (dpf_stoeber_device *)ref->owner->storage;

    (void)value;
    if (ref->parameter->count != 0U) {
        dpf_stoeber_map(self, direction_of(ref));
        if (direction_of(ref) == DPF_SETPOINTS) {
            dpf_stoeber_forget_layout(self);
        }
    } else if (ref->parameter->number == STOEBER_A(34)) {
        /* Or the write itself would start a drive whose enable is held. */
        self->locked = self->locked || dpf_stoeber_switched_off(self);
    } else if (ref->parameter->number == (self->dsp402 ? STOEBER_CONTROL_402 : STOEBER_CONTROL)) {
        /* A second source of commands could complete a start sequence that the controller never sent. */
        if (self->control_mapped) {
            return DPF_ACCESS_STATE;
        }
        self->commanded = true;
    } else {
        /* A dummy, or the other device control's word. */
    }
    return DPF_ACCESS_OK;
}

const dpf_parameter_table dpf_stoeber_table = {
    .list = list, .count = sizeof(list) / sizeof(list[0]), .read = read_dummy, .check = check_entry, .write = written};
