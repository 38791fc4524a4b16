#include <driveprofile/abb_powerlink.h>
#include <driveprofile/scale.h>

#include "core/arithmetic.h"
#include "profidrive/machine.h"

/* The order of each profile's objects, and of their storage. */
enum {
    CONTROL,
    REF1,
    REF2,
    STATUS,
    ACT1,
    ACT2,
    WORD_COUNT
};

#define SETPOINT (DPF_PARAMETER_READ_WRITE | DPF_PARAMETER_CYCLIC)
#define COMMAND  (SETPOINT | DPF_PARAMETER_NOTIFY)
#define ACTUAL   (DPF_PARAMETER_READ | DPF_PARAMETER_CYCLIC)

#define WIDE(word)   ((size_t)offsetof(dpf_abb_powerlink, wide) + ((size_t)(word) * sizeof(uint32_t)))
#define NARROW(word) ((size_t)offsetof(dpf_abb_powerlink, narrow) + ((size_t)(word) * sizeof(uint16_t)))

static dpf_access note_command(const dpf_parameter_ref *ref, uint32_t value)
{
    (void)value;
    ((dpf_abb_powerlink *)ref->owner->storage)->commanded = true;
    return DPF_ACCESS_OK;
}

static void step_abb(dpf_abb_powerlink *self, dpf_cycle *cycle)
{
    dpf_abb_device *const drive = (dpf_abb_device *)self->drive;
    const dpf_feedback *const feedback = &cycle->feedback;
    uint16_t *const words = self->narrow;
    const dpf_abb_setpoints setpoints = {
        .control = words[CONTROL], .ref1 = dpf_signed16(words[REF1]), .ref2 = dpf_signed16(words[REF2])};

    /* In a bus loss, only the fail-safe values are new. The old word must not count as one of those, but its stops
     * act: SDO may have written them. */
    const bool stale =
        feedback->bus_lost && (cycle->received == NULL) && !dpf_any(setpoints.control, DPF_STW1_CONTROL_BY_PLC);
    if (stale) {
        drive->setpoints.control =
            dpf_without(drive->setpoints.control, dpf_without(DPF_STW1_OFF_BITS, setpoints.control));
    }
    words[STATUS] = dpf_abb_step(drive, stale ? NULL : &setpoints, feedback, cycle->elapsed_us, &cycle->demand);
    words[ACT1] = (uint16_t)dpf_ref1_from(feedback->speed, DPF_NOMINAL_SPEED);
    words[ACT2] = drive->config->ref2_is_speed ? (uint16_t)dpf_ref2_from(feedback->speed, DPF_NOMINAL_SPEED)
                                               : dpf_word_of(feedback->torque);
}

static void step_transparent(dpf_abb_powerlink *self, dpf_cycle *cycle)
{
    dpf_transparent_device *const drive = (dpf_transparent_device *)self->drive;
    uint32_t *const wide = self->wide;
    uint16_t *const narrow = self->narrow;
    /* Only one width has objects, so the set-points of the other stay 0. */
    const dpf_transparent_words setpoints = {.word = wide[CONTROL] | narrow[CONTROL],
                                             .value1 = dpf_signed32(wide[REF1] | narrow[REF1]),
                                             .value2 = dpf_signed32(wide[REF2] | narrow[REF2])};

    /* A control word that nobody has written must not count as the "off" that comes before a start. */
    wide[STATUS] = dpf_transparent_step(drive, self->commanded ? &setpoints : NULL, &cycle->feedback, cycle->elapsed_us,
                                        &cycle->demand);
    wide[ACT1] = (uint32_t)drive->actuals.value1;
    wide[ACT2] = (uint32_t)drive->actuals.value2;
    narrow[STATUS] = (uint16_t)wide[STATUS];
    narrow[ACT1] = (uint16_t)wide[ACT1];
    narrow[ACT2] = (uint16_t)wide[ACT2];
}

static void run_cycle(dpf_device *base, dpf_cycle *cycle)
{
    dpf_abb_powerlink *const self = (dpf_abb_powerlink *)base;

    /* The axis has checked the lengths, so these fail only where there is no telegram or no reply. */
    (void)dpf_pdo_decode(&self->pdo[DPF_SETPOINTS], cycle->received, base->receive_length);
    self->step(self, cycle);
    self->powered = cycle->demand.action != DPF_ACTION_COAST;
    self->vendor.service.serve(&self->vendor.service, cycle);
    (void)dpf_pdo_encode(&self->pdo[DPF_ACTUALS], cycle->reply, base->reply_length);
}

static dpf_result init(dpf_abb_powerlink *self, const dpf_parameter_table *table, const dpf_parameters *parameters)
{
    static const dpf_device_profile profile = {.cycle = run_cycle};

    if ((self == NULL) || ((parameters != NULL) && (parameters->table == NULL))) {
        return DPF_ERROR_ARGUMENT;
    }
    *self = (dpf_abb_powerlink){.base = {.profile = &profile}};
    self->objects = (dpf_parameters){.table = table, .storage = self, .next = &self->vendor.objects};
    return dpf_abb_objects_init(&self->vendor, parameters);
}

dpf_result dpf_abb_powerlink_init(dpf_abb_powerlink *self, dpf_abb_device *drive, const dpf_parameters *parameters)
{
    static const dpf_parameter list[WORD_COUNT] = {
        {.number = 0x2101U, .offset = NARROW(CONTROL), .type = DPF_TYPE_UINT16, .flags = SETPOINT},
        {.number = 0x2102U, .offset = NARROW(REF1), .type = DPF_TYPE_INT16, .flags = SETPOINT},
        {.number = 0x2103U, .offset = NARROW(REF2), .type = DPF_TYPE_INT16, .flags = SETPOINT},
        {.number = 0x2104U, .offset = NARROW(STATUS), .type = DPF_TYPE_UINT16, .flags = ACTUAL},
        {.number = 0x2105U, .offset = NARROW(ACT1), .type = DPF_TYPE_INT16, .flags = ACTUAL},
        {.number = 0x2106U, .offset = NARROW(ACT2), .type = DPF_TYPE_INT16, .flags = ACTUAL},
    };
    static const dpf_parameter_table table = {.list = list, .count = WORD_COUNT};

    if ((drive == NULL) || (drive->config == NULL) || (init(self, &table, parameters) != DPF_OK)) {
        return DPF_ERROR_ARGUMENT;
    }
    self->step = step_abb;
    self->drive = drive;
    return DPF_OK;
}

dpf_result dpf_abb_powerlink_init_transparent(dpf_abb_powerlink *self, dpf_transparent_device *drive,
                                              const dpf_parameters *parameters)
{
    static const dpf_parameter list[2 * WORD_COUNT] = {
        {.number = 0x2001U, .offset = WIDE(CONTROL), .type = DPF_TYPE_UINT32, .flags = COMMAND},
        {.number = 0x2002U, .offset = WIDE(REF1), .type = DPF_TYPE_INT32, .flags = SETPOINT},
        {.number = 0x2003U, .offset = WIDE(REF2), .type = DPF_TYPE_INT32, .flags = SETPOINT},
        {.number = 0x2004U, .offset = WIDE(STATUS), .type = DPF_TYPE_UINT32, .flags = ACTUAL},
        {.number = 0x2005U, .offset = WIDE(ACT1), .type = DPF_TYPE_INT32, .flags = ACTUAL},
        {.number = 0x2006U, .offset = WIDE(ACT2), .type = DPF_TYPE_INT32, .flags = ACTUAL},
        {.number = 0x2051U, .offset = NARROW(CONTROL), .type = DPF_TYPE_UINT16, .flags = COMMAND},
        {.number = 0x2052U, .offset = NARROW(REF1), .type = DPF_TYPE_INT16, .flags = SETPOINT},
        {.number = 0x2053U, .offset = NARROW(REF2), .type = DPF_TYPE_INT16, .flags = SETPOINT},
        {.number = 0x2054U, .offset = NARROW(STATUS), .type = DPF_TYPE_UINT16, .flags = ACTUAL},
        {.number = 0x2055U, .offset = NARROW(ACT1), .type = DPF_TYPE_INT16, .flags = ACTUAL},
        {.number = 0x2056U, .offset = NARROW(ACT2), .type = DPF_TYPE_INT16, .flags = ACTUAL},
    };
    static const dpf_parameter_table t32 = {.list = list, .count = WORD_COUNT, .write = note_command};
    static const dpf_parameter_table t16 = {.list = &list[WORD_COUNT], .count = WORD_COUNT, .write = note_command};

    if ((drive == NULL) || (drive->config == NULL) || (init(self, drive->wide ? &t32 : &t16, parameters) != DPF_OK)) {
        return DPF_ERROR_ARGUMENT;
    }
    self->step = step_transparent;
    self->drive = drive;
    return DPF_OK;
}

uint32_t dpf_abb_powerlink_map(dpf_abb_powerlink *self, dpf_direction direction, const uint64_t *entries, size_t count)
{
    if ((self == NULL) || ((uint32_t)direction > (uint32_t)DPF_ACTUALS)) {
        return DPF_SDO_GENERAL;
    }
    if (self->powered) {
        return DPF_SDO_STATE;
    }
    const uint32_t code = dpf_pdo_map_powerlink(&self->pdo[direction], &self->objects, direction, entries, count);
    self->base.receive_length = self->pdo[DPF_SETPOINTS].length;
    self->base.reply_length = self->pdo[DPF_ACTUALS].length;
    return code;
}
