#include <driveprofile/kfu_codes.h>
#include <driveprofile/kfu_process_data.h>
#include <driveprofile/octets.h>

#define FIRST_IN_PZD 1300U
#define PAIRS        5U
#define WORDS        10U
#define PAIR_OCTETS  4U

/* The parameters of one pair of In-PZD. Half of a place is its dpf_kfu_signal. */
#define PLACE_BOOLEAN 0U
#define PLACE_WORD    2U
#define PLACE_LONG    4U
#define PLACES        5U

/* The pairs after PZD 1/2 in a telegram of this length. */
static size_t pairs_in(const dpf_device *device, uint16_t length)
{
    const size_t fixed = PAIR_OCTETS + (device->has_pkw ? DPF_PKW_LENGTH : 0U);
    const size_t pairs = (length > fixed) ? ((length - fixed) / PAIR_OCTETS) : 0U;

    return (pairs < PAIRS) ? pairs : PAIRS;
}

/* Whether a source is one of `count` from `first` on; `index` is which. */
static bool among(uint16_t number, uint16_t first, uint16_t count, size_t *index)
{
    *index = (size_t)number - first;
    return *index < count;
}

bool dpf_kfu_mapping_source(const dpf_kfu_mapping *mapping, uint16_t number, dpf_kfu_signal type, int32_t *value)
{
    if ((mapping == NULL) || (mapping->config == NULL) || (value == NULL)) {
        return false;
    }
    const dpf_kfu_mapping_config *const config = mapping->config;
    size_t i = 0U;
    uint32_t bits = 0U;
    bool found = false;

    if (among(number, DPF_KFU_PZD_OUT_BOOLEAN, WORDS, &i)) {
        found = type == DPF_KFU_SIGNAL_BOOLEAN;
        *value = dpf_kfu_boolean_to(mapping->out[i]) ? 1 : 0;
    } else if (among(number, DPF_KFU_PZD_OUT_WORD, WORDS, &i)) {
        found = type == DPF_KFU_SIGNAL_WORD;
        *value = dpf_signed16(mapping->out[i]);
    } else if (among(number, DPF_KFU_PZD_OUT_LONG, PAIRS, &i)) {
        found = type == DPF_KFU_SIGNAL_LONG;
        *value = dpf_signed32(((uint32_t)mapping->out[2U * i] << 16U) | mapping->out[(2U * i) + 1U]);
    } else if (among(number, DPF_KFU_PZD_WARNINGS, 2U, &i) && (mapping->status[i].owner != NULL)) {
        found = (type == DPF_KFU_SIGNAL_WORD) && (dpf_parameter_read(&mapping->status[i], &bits) == DPF_ACCESS_OK);
        *value = dpf_signed32(bits);
    } else {
        found = (number != DPF_KFU_PZD_OFF) && (config->source != NULL) &&
                config->source(config->context, number, type, value);
    }
    if (!found) {
        *value = 0;
    }
    return found;
}

static dpf_kfu_signal type_at(size_t place)
{
    const size_t pair = place / 2U;
    return (dpf_kfu_signal)pair;
}

static uint32_t value_at(const dpf_kfu_mapping *mapping, const uint16_t *selected, size_t place)
{
    int32_t value = 0;

    (void)dpf_kfu_mapping_source(mapping, selected[place], type_at(place), &value);
    return (uint32_t)value;
}

static void reply_pair(const dpf_kfu_mapping *mapping, const uint16_t *selected, dpf_octet *reply)
{
    /* A long is read once, so that its halves belong together. */
    uint32_t both = value_at(mapping, selected, PLACE_LONG);

    for (size_t half = 0U; half < 2U; half++) {
        uint16_t word = (uint16_t)(both >> 16U);

        if (selected[PLACE_LONG] != DPF_KFU_PZD_OFF) {
            both <<= 16U;
        } else if (selected[PLACE_BOOLEAN + half] != DPF_KFU_PZD_OFF) {
            word = dpf_kfu_boolean_from(value_at(mapping, selected, PLACE_BOOLEAN + half) != 0U);
        } else {
            word = (uint16_t)value_at(mapping, selected, PLACE_WORD + half);
        }
        dpf_put_be16(&reply[2U * half], word);
    }
}

static void serve(dpf_service *service, const dpf_cycle *cycle)
{
    dpf_kfu_mapping *const mapping = (dpf_kfu_mapping *)service;
    const dpf_device *const device = mapping->device;

    if (cycle->received != NULL) {
        const size_t words = 2U * pairs_in(device, device->receive_length);

        for (size_t i = 0U; i < WORDS; i++) {
            mapping->out[i] = (i < words) ? dpf_get_be16(&cycle->received[PAIR_OCTETS + (2U * i)]) : 0U;
        }
    }
    if (cycle->reply != NULL) {
        const size_t pairs = pairs_in(device, device->reply_length);

        for (size_t i = 0U; i < pairs; i++) {
            reply_pair(mapping, &mapping->selected[PLACES * i], &cycle->reply[PAIR_OCTETS * (i + 1U)]);
        }
    }
}

static dpf_access check(const dpf_parameter_ref *ref, uint32_t value)
{
    const size_t place = ((size_t)ref->parameter->number - FIRST_IN_PZD) % PLACES;
    const dpf_kfu_signal type = type_at(place);
    /* The factory settings can be written back even if the firmware has no such source. */
    const bool factory =
        (type == DPF_KFU_SIGNAL_WORD) && (value >= DPF_KFU_PZD_RMS_CURRENT) && (value <= DPF_KFU_PZD_FAULT);
    int32_t unused = 0;

    if ((value == DPF_KFU_PZD_OFF) || factory ||
        dpf_kfu_mapping_source(ref->owner->storage, (uint16_t)value, type, &unused)) {
        return DPF_ACCESS_OK;
    }
    return DPF_ACCESS_INVALID;
}

#define IN_PZD(i)                                                                                                      \
    {                                                                                                                  \
        .number = FIRST_IN_PZD + (i),                                                                                  \
        .offset = (size_t)offsetof(dpf_kfu_mapping, selected) + ((i) * sizeof(uint16_t)), .type = DPF_TYPE_UINT16,     \
        .flags = DPF_PARAMETER_READ_WRITE | DPF_PARAMETER_CHECKED                                                      \
    }
#define IN_PAIR(i) IN_PZD(i), IN_PZD((i) + 1U), IN_PZD((i) + 2U), IN_PZD((i) + 3U), IN_PZD((i) + 4U)

static const dpf_parameter list[] = {
    IN_PAIR(0U),
    IN_PAIR(5U),
    IN_PAIR(10U),
    IN_PAIR(15U),
    IN_PAIR(20U),
    {.number = 1444U,
     .offset = offsetof(dpf_kfu_mapping, alarms),
     .type = DPF_TYPE_UINT16,
     .flags = DPF_PARAMETER_READ_WRITE,
     .max = 1},
};

dpf_result dpf_kfu_mapping_init(dpf_kfu_mapping *mapping, const dpf_device *device, const dpf_parameters *next,
                                const dpf_kfu_mapping_config *config)
{
    static const dpf_parameter_table table = {.list = list, .count = sizeof(list) / sizeof(list[0]), .check = check};
    static const dpf_kfu_mapping_config defaults = {0};

    if ((mapping == NULL) || (device == NULL) || (device->profile == NULL) || (next == &mapping->parameters)) {
        return DPF_ERROR_ARGUMENT;
    }
    *mapping = (dpf_kfu_mapping){
        .service = {.serve = serve},
        .parameters = {.table = &table, .storage = mapping, .next = next},
        .device = device,
        .config = (config != NULL) ? config : &defaults,
        .alarms = 1U,
    };
    mapping->selected[PLACE_WORD] = DPF_KFU_PZD_RMS_CURRENT;
    mapping->selected[PLACE_WORD + 1U] = DPF_KFU_PZD_ACTIVE_CURRENT;
    mapping->selected[PLACES + PLACE_WORD] = DPF_KFU_PZD_WARNINGS;
    mapping->selected[PLACES + PLACE_WORD + 1U] = DPF_KFU_PZD_FAULT;
    /* A look-up that fails leaves its reference empty. */
    (void)dpf_parameter_find(next, 270U, 0U, &mapping->status[0]);
    (void)dpf_parameter_find(next, 260U, 0U, &mapping->status[1]);
    return DPF_OK;
}

uint16_t dpf_kfu_mapping_alarm(const dpf_kfu_mapping *mapping, uint16_t fault)
{
    return (mapping->alarms != 0U) ? dpf_kfu_alarm_of(fault) : 0U;
}
