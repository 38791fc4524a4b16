/* SDO access and PDO mapping, on the objects of a running CiA 402 device and the firmware's own behind them. */
#include <driveprofile/cia402_objects.h>

#include "table.h"

static dpf_cia402_device device;

/* Mostly an object that exists, which chance alone would seldom hit. */
static uint32_t take_address(uint32_t *bits)
{
    const dpf_parameter_table *const from = take_flag() ? &table : device.objects.table;
    const dpf_parameter *const row = &from->list[take(1) % from->count];

    *bits = (uint32_t)take_length(8U * dpf_type_length((dpf_type)row->type));
    return take_rarely() ? take(3) : (((uint32_t)row->number << 8U) | (uint32_t)take_length(row->subindex));
}

static void try_sdo(void)
{
    uint32_t bits = 0;
    const uint32_t address = take_address(&bits);
    const uint16_t index = (uint16_t)(address >> 8U);
    const uint16_t subindex = address & 0xFFU;
    const size_t length = bits / 8U;
    const size_t size = take_length(length);
    const dpf_octet *const value = take_octets(length);
    dpf_octet *const back = room(size);
    size_t answered = 0;
    SNAPSHOT(device_before, device);
    SNAPSHOT(before, stored);

    const bool written = dpf_sdo_write(&device.objects, index, subindex, value, length) == DPF_SDO_OK;
    REQUIRE(written || (UNCHANGED(device_before, device) && UNCHANGED(before, stored)));
    if (dpf_sdo_read(&device.objects, index, subindex, back, size, &answered) == DPF_SDO_OK) {
        REQUIRE(answered <= size);
        REQUIRE(!written || index > 8U || (answered <= length && same(back, value, answered)));
    }
}

static void try_mapping(void)
{
    const dpf_direction direction = take_flag() ? DPF_ACTUALS : DPF_SETPOINTS;
    const size_t count = take(1) % 20U;
    uint32_t *const canopen = (void *)room(count * sizeof(uint32_t));
    uint64_t *const powerlink = (void *)room(count * sizeof(uint64_t));
    const dpf_pdo *const pdo = &device.pdo[direction];
    uint64_t offset = 0;
    SNAPSHOT(before, device);

    for (size_t i = 0; i < count; i++) {
        uint32_t bits = 0;
        const uint32_t address = take_address(&bits);
        offset = take_rarely() ? take(2) : offset;
        canopen[i] = (address << 8U) | bits;
        powerlink[i] = ((uint64_t)bits << 48U) | (offset << 32U) | ((address & 0xFFU) << 16U) | (address >> 8U);
        offset += bits;
    }
    REQUIRE((take_flag() ? dpf_cia402_map_canopen(&device, direction, canopen, count)
                         : dpf_cia402_map_powerlink(&device, direction, powerlink, count)) == 0U ||
            UNCHANGED(before, device));
    REQUIRE(pdo->count <= DPF_PDO_MAX_OBJECTS && pdo->length <= DPF_PDO_MAX_LENGTH);
    for (size_t i = 0; i < pdo->count; i++) {
        REQUIRE(pdo->entries[i].offset + pdo->entries[i].length <= pdo->length);
    }
}

static void try_cycle(void)
{
    const dpf_pdo *const in = &device.pdo[DPF_SETPOINTS];
    const dpf_pdo *const out = &device.pdo[DPF_ACTUALS];
    const size_t length = take_length(in->length);
    dpf_feedback feedback = {.powered = true, .enabled = !take_rarely()};
    dpf_demand demand;
    SNAPSHOT(before, device);

    REQUIRE(dpf_pdo_decode(in, take_octets(length), length) == (length < in->length ? DPF_ERROR_LENGTH : DPF_OK));
    REQUIRE(length >= in->length || UNCHANGED(before, device));
    feedback.standstill = take_flag();
    feedback.speed = take_rarely() ? (int32_t)take(4) : 0;
    feedback.position = take_rarely() ? (int32_t)take(4) : 0;
    (void)dpf_cia402_step(&device, NULL, &feedback, take_time(), &demand);
    REQUIRE(feedback.enabled || demand.action == DPF_ACTION_COAST);
    REQUIRE(dpf_pdo_encode(out, room(out->length), out->length) == DPF_OK);
}

static void run(void)
{
    static void (*const parts[])(void) = {try_cycle, try_sdo, try_mapping};
    static const dpf_cia402_config config = {.parameters = &parameters};

    (void)fresh_source();
    REQUIRE(dpf_cia402_init(&device, &config) == DPF_OK);
    while (next_step()) {
        PICK(parts)();
        require_limits();
    }
}
