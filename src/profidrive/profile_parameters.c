/* The table of the profile parameters: what reading and writing each of them does. */
#include "profidrive/profile_parameters.h"

#include "core/arithmetic.h"
#include "profidrive/machine.h"

enum {
    SETPOINT_MAP = 915,
    ACTUAL_MAP = 916,
    NODE_ADDRESS = 918,
    SYSTEM_NUMBER = 919,
    TELEGRAM = 922,
    SIGNALS = 923,
    WRITE_RIGHT = 927,
    PZD_RIGHT = 928,
    PPO_TYPE = 929,
    PROFILE = 930,
    CONTROL_BIT = 933,
    STATUS_BIT = 939,
    FAULT_CHANGES = 944,
    FAULT_CODES = 945,
    FAULT_CODE_LIST = 946,
    FAULT_NUMBERS = 947,
    FAULT_COUNT = 952,
    WARNING = 953,
    HARDWARE = 961,
    BAUD_RATE = 963,
    IDENTITY = 964,
    PROFILE_NUMBER = 965,
    CONTROL_WORD = 967,
    STATUS_WORD = 968,
    COMMAND = 970,
    RESTART = 972,
    OBJECT_IDENTITY = 975,
    NUMBER_LIST = 980
};

#define PROFILE_PROFIDRIVE     0x0001U
#define PROFILE_ABB            0x8001U
#define PROFILE_POSITIONING    0x8004U
#define SIGNAL_NUMBERS         59U
#define LAST_PROFILE           0x8004U
#define DEFAULT_PROFILE_NUMBER 0x0302U
#define SHARED_IDENTITY        5U
#define OBJECT_IS_AXIS         2U
#define APPLICATION_CLASS_1    1U
#define APPLICATION_CLASS_3    4U

static uint16_t profile_of(const dpf_profile_parameters *self)
{
    if (self->positioning != NULL) {
        return PROFILE_POSITIONING;
    }
    return (self->profidrive != NULL) ? PROFILE_PROFIDRIVE : PROFILE_ABB;
}

static dpf_direction direction_of(uint16_t number)
{
    return ((number == (uint16_t)ACTUAL_MAP) || (number >= (uint16_t)STATUS_BIT)) ? DPF_ACTUALS : DPF_SETPOINTS;
}

static uint16_t listed_number(const dpf_parameters *parameters, uint16_t index)
{
    uint16_t last = 0U;
    uint16_t seen = 0U;

    for (const dpf_parameters *at = parameters; at != NULL; at = at->next) {
        for (size_t i = 0U; i < at->table->count; i++) {
            const uint16_t number = at->table->list[i].number;
            /* A 0 would end the list. */
            if ((number != last) && (number != 0U)) {
                if (seen == index) {
                    return number;
                }
                seen++;
                last = number;
            }
        }
    }
    return 0U;
}

static uint16_t fault_entry(const dpf_profile_parameters *self, bool as_number, uint16_t subindex)
{
    const dpf_profile_parameters_config *const config = self->config;
    const uint16_t code = dpf_fault_buffer_at(&self->faults, config->fault_layout, subindex);

    if (config->fault_layout == DPF_FAULT_LAYOUT_PROFINET) {
        return as_number ? code : dpf_channel_error_type(code);
    }
    return (as_number && (code != 0U) && (config->fault_number != NULL)) ? config->fault_number(config->context, code)
                                                                         : code;
}

/* 0 for a PPO. */
static uint16_t standard_number(dpf_telegram telegram)
{
    static const uint_least8_t numbers[] = {
        [DPF_TELEGRAM_1] = 1U, [DPF_TELEGRAM_2] = 2U, [DPF_TELEGRAM_9] = 9U, [DPF_TELEGRAM_20] = 20U};

    return numbers[telegram];
}

static uint32_t value_of(const dpf_profile_parameters *self, uint16_t number, uint16_t element)
{
    const dpf_profile_parameters_config *const config = self->config;
    const dpf_pzd *const pzd = self->map.pzd;

    switch (number) {
    case SETPOINT_MAP:
    case ACTUAL_MAP:
        return dpf_profile_mapped(self, direction_of(number), element + 1U);
    case SYSTEM_NUMBER:
        return config->system_number;
    case TELEGRAM:
        return pzd->remapped ? 0U : standard_number(pzd->telegram);
    case SIGNALS:
        return dpf_bits_if(dpf_profile_has_signal(self, element), element);
    case PPO_TYPE:
        return (uint32_t)pzd->telegram - (uint32_t)DPF_TELEGRAM_2;
    case PROFILE:
        return profile_of(self);
    case FAULT_CODES:
    case FAULT_NUMBERS:
        return fault_entry(self, number == (uint16_t)FAULT_NUMBERS, element);
    case FAULT_CODE_LIST:
        return dpf_channel_error_type(element);
    case HARDWARE:
        return config->hardware;
    case IDENTITY:
    case OBJECT_IDENTITY:
        if ((number == (uint16_t)IDENTITY) || (element < SHARED_IDENTITY)) {
            return config->identity[element];
        }
        if (element == SHARED_IDENTITY) {
            return OBJECT_IS_AXIS;
        }
        return (self->positioning != NULL) ? APPLICATION_CLASS_3 : APPLICATION_CLASS_1;
    case PROFILE_NUMBER:
        return dpf_or_default(config->profile_number, DEFAULT_PROFILE_NUMBER);
    case CONTROL_WORD:
        return *self->control;
    case STATUS_WORD:
        return *self->status;
    case NUMBER_LIST:
        return listed_number(&self->parameters, element);
    case NODE_ADDRESS:
        return self->node_address;
    default:
        return self->commands[number - (uint16_t)COMMAND];
    }
}

static dpf_access read_computed(const dpf_parameter_ref *ref, uint32_t *value)
{
    const dpf_profile_parameters *const self = ref->owner->storage;
    const dpf_parameter *const row = ref->parameter;

    if (((row->number == (uint16_t)PPO_TYPE) && (standard_number(self->map.pzd->telegram) != 0U)) ||
        ((row->number == (uint16_t)FAULT_CODE_LIST) && (self->config->fault_layout == DPF_FAULT_LAYOUT_PROFIBUS))) {
        return DPF_ACCESS_NO_PARAMETER;
    }
    *value = value_of(self, row->number, ref->element);
    if (row->type == (uint16_t)DPF_TYPE_OCTETS) {
        *value = (*value >> (8U * ((uint32_t)row->count - 1U - ref->element))) & 0xFFU;
    }
    return DPF_ACCESS_OK;
}

/* 918, 930 and 970 to 972, which the firmware carries out. */
static dpf_access command(dpf_profile_parameters *self, uint16_t number, uint16_t value, bool apply)
{
    const dpf_profile_parameters_config *const config = self->config;
    const bool needs_rest = number != (uint16_t)NODE_ADDRESS;
    const bool on_edge = number >= (uint16_t)COMMAND;
    dpf_access result = DPF_ACCESS_OK;

    if ((number == (uint16_t)PROFILE) && (value != PROFILE_PROFIDRIVE) && (value < PROFILE_ABB)) {
        return DPF_ACCESS_INVALID;
    }
    if ((value != value_of(self, number, 0U)) && (!on_edge || (value != 0U))) {
        if (config->command == NULL) {
            return DPF_ACCESS_FAILED;
        }
        if (needs_rest && (self->pending != number) &&
            ((self->pending != 0U) || dpf_machine_is_powered(self->machine) || !self->standstill)) {
            return DPF_ACCESS_STATE;
        }
        if (apply) {
            result = config->command(config->context, number, value);
            self->restarting = self->restarting || ((result == DPF_ACCESS_OK) &&
                                                    ((number == (uint16_t)PROFILE) || (number == (uint16_t)RESTART)));
        }
    } else if (self->pending == number) {
        /* Only the repeat of a busy write may end it. */
        return DPF_ACCESS_STATE;
    } else {
        /* Nothing to carry out. */
    }
    if (!apply) {
        return result;
    }
    if (needs_rest && ((result == DPF_ACCESS_BUSY) || (self->pending == number))) {
        self->pending = dpf_bits_if(result == DPF_ACCESS_BUSY, number);
    }
    if ((result == DPF_ACCESS_OK) && (number != (uint16_t)PROFILE)) {
        *(on_edge ? &self->commands[number - (uint16_t)COMMAND] : &self->node_address) = value;
    }
    return result;
}

static dpf_access change(const dpf_parameter_ref *ref, uint16_t value, bool apply)
{
    dpf_profile_parameters *const self = ref->owner->storage;
    const uint16_t number = ref->parameter->number;

    if (number <= (uint16_t)ACTUAL_MAP) {
        return dpf_profile_remap(self, direction_of(number), ref->element + 1U, value, apply);
    }
    if (number == (uint16_t)FAULT_COUNT) {
        dpf_fault_buffer_clear(&self->faults); /* The row is not checked, so this is the write. */
        return DPF_ACCESS_OK;
    }
    if ((number >= (uint16_t)CONTROL_BIT) && (number < (uint16_t)COMMAND)) {
        const size_t first = (number < (uint16_t)STATUS_BIT) ? (size_t)CONTROL_BIT : (size_t)STATUS_BIT;
        return dpf_profile_check_route(self, direction_of(number), (size_t)number - first, value);
    }
    return command(self, number, value, apply);
}

static dpf_access check_value(const dpf_parameter_ref *ref, uint32_t value)
{
    return change(ref, (uint16_t)value, false);
}

static dpf_access write_value(const dpf_parameter_ref *ref, uint32_t value)
{
    return change(ref, (uint16_t)value, true);
}

static bool permit(const dpf_parameters *parameters, uint16_t number)
{
    const dpf_profile_parameters *const self = parameters->storage;
    return (self->may_write != 0U) || (number == (uint16_t)WRITE_RIGHT);
}

#define SHOWN  (DPF_PARAMETER_READ | DPF_PARAMETER_COMPUTED)
#define JUDGED (DPF_PARAMETER_READ_WRITE | DPF_PARAMETER_CHECKED)
#define ACTING (JUDGED | DPF_PARAMETER_COMPUTED)
#define ONCE   (ACTING | DPF_PARAMETER_TRANSIENT)
#define RIGHT  (DPF_PARAMETER_READ_WRITE | DPF_PARAMETER_TRANSIENT)
#define CLEARS (RIGHT | DPF_PARAMETER_RESET_ONLY | DPF_PARAMETER_NOTIFY)

/* clang-format off */
#define WORDS(n, first, length, how, top) \
    {.number = (n), .subindex = (first), .count = (length), .type = DPF_TYPE_UINT16, .flags = (how), .max = (top)}
#define OCTETS(n, length) {.number = (n), .count = (length), .type = DPF_TYPE_OCTETS, .flags = SHOWN}
#define STORED(n, field, how, top) \
    {.number = (n), .offset = offsetof(dpf_profile_parameters, field), .type = DPF_TYPE_UINT16, .flags = (how), \
     .max = (top)}
/* clang-format on */

static const dpf_parameter list[] = {
    WORDS(SETPOINT_MAP, 1U, DPF_PZD_MAX_WORDS, ACTING, 0),
    WORDS(ACTUAL_MAP, 1U, DPF_PZD_MAX_WORDS, ACTING, 0),
    WORDS(NODE_ADDRESS, 0U, 0U, ACTING, DPF_NODE_ADDRESS_MAX),
    OCTETS(SYSTEM_NUMBER, 4U),
    WORDS(TELEGRAM, 0U, 0U, SHOWN, 0),
    WORDS(SIGNALS, 0U, SIGNAL_NUMBERS, SHOWN, 0),
    STORED(WRITE_RIGHT, may_write, RIGHT, 1),
    STORED(PZD_RIGHT, takes_pzd, RIGHT, 1),
    WORDS(PPO_TYPE, 0U, 0U, SHOWN, 0),
    WORDS(PROFILE, 0U, 0U, ONCE, LAST_PROFILE),
    STORED(CONTROL_BIT, routes[0][0], JUDGED, 5),
    STORED(CONTROL_BIT + 1, routes[0][1], JUDGED, 5),
    STORED(CONTROL_BIT + 2, routes[0][2], JUDGED, 5),
    STORED(CONTROL_BIT + 3, routes[0][3], JUDGED, 5),
    STORED(CONTROL_BIT + 4, routes[0][4], JUDGED, 5),
    STORED(STATUS_BIT, routes[1][0], JUDGED, 4),
    STORED(STATUS_BIT + 1, routes[1][1], JUDGED, 4),
    STORED(STATUS_BIT + 2, routes[1][2], JUDGED, 4),
    STORED(STATUS_BIT + 3, routes[1][3], JUDGED, 4),
    STORED(STATUS_BIT + 4, routes[1][4], JUDGED, 4),
    STORED(FAULT_CHANGES, faults.changes, DPF_PARAMETER_READ, 0),
    WORDS(FAULT_CODES, 0U, DPF_FAULT_BUFFER_LENGTH, SHOWN, 0),
    WORDS(FAULT_CODE_LIST, 0U, UINT16_MAX, SHOWN, 0),
    WORDS(FAULT_NUMBERS, 0U, DPF_FAULT_BUFFER_LENGTH, SHOWN, 0),
    STORED(FAULT_COUNT, faults.count, CLEARS, 0),
    STORED(WARNING, warnings[0], DPF_PARAMETER_READ, 0),
    STORED(WARNING + 1, warnings[1], DPF_PARAMETER_READ, 0),
    STORED(WARNING + 2, warnings[2], DPF_PARAMETER_READ, 0),
    STORED(WARNING + 3, warnings[3], DPF_PARAMETER_READ, 0),
    STORED(WARNING + 4, warnings[4], DPF_PARAMETER_READ, 0),
    OCTETS(HARDWARE, 4U),
    STORED(BAUD_RATE, baud_rate, DPF_PARAMETER_READ, 0),
    WORDS(IDENTITY, 0U, 7U, SHOWN, 0),
    OCTETS(PROFILE_NUMBER, 2U),
    WORDS(CONTROL_WORD, 0U, 0U, SHOWN, 0),
    WORDS(STATUS_WORD, 0U, 0U, SHOWN, 0),
    WORDS(COMMAND, 0U, 0U, ONCE, 1),
    WORDS(COMMAND + 1, 0U, 0U, ONCE, 1),
    WORDS(COMMAND + 2, 0U, 0U, ONCE, 1),
    WORDS(OBJECT_IDENTITY, 0U, 7U, SHOWN, 0),
    WORDS(NUMBER_LIST, 0U, 1000U, SHOWN, 0),
};

const dpf_parameter_table dpf_profile_parameter_table = {
    .list = list,
    .count = sizeof(list) / sizeof(list[0]),
    .read = read_computed,
    .check = check_value,
    .write = write_value,
    .permit = permit,
};
