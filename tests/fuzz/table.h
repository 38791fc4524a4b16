/* Parameters of every kind, for the servers. */
#ifndef TESTS_FUZZ_TABLE_H
#define TESTS_FUZZ_TABLE_H

#include <driveprofile/parameter_channel.h>

#include "fuzz.h"

typedef struct {
    int16_t limited;
    uint32_t array[4];
    int16_t sets[4];
    uint16_t fixed;
    char text[9];
    dpf_octet octets[5];
    bool flag;
    int_least8_t small;
    uint32_t real;
} values;

#define ROW(pnu, kind, field, ...)                                                                                     \
    {                                                                                                                  \
        .number = (pnu), .type = DPF_TYPE_##kind, .offset = offsetof(values, field), __VA_ARGS__                       \
    }
#define OPEN (DPF_PARAMETER_READ_WRITE | DPF_PARAMETER_CYCLIC)

static const dpf_parameter rows[] = {
    ROW(1, INT16, limited, .flags = OPEN, .min = -500, .max = 500),
    ROW(2, UINT32, array, .flags = OPEN, .count = 4),
    ROW(3, INT16, sets, .flags = OPEN, .subindex = 1, .count = 4, .min = -9, .max = 300),
    ROW(4, UINT16, fixed, .flags = DPF_PARAMETER_READ | DPF_PARAMETER_CYCLIC),
    ROW(5, STRING, text, .flags = DPF_PARAMETER_READ_WRITE, .count = 9),
    ROW(6, OCTETS, octets, .flags = DPF_PARAMETER_READ_WRITE, .count = 5),
    ROW(7, BOOLEAN, flag, .flags = OPEN),
    ROW(8, INT8, small, .flags = DPF_PARAMETER_WRITE),
    ROW(0x2000, FLOAT32, real, .flags = OPEN),
};
static const dpf_parameter_table table = {.list = rows, .count = COUNT(rows)};
static values stored;
static const dpf_parameters parameters = {.table = &table, .storage = &stored};

static inline const dpf_parameter_source *fresh_source(void)
{
    static const dpf_parameter_source source = {.parameters = &parameters};
    memset(&stored, 0, sizeof(stored));
    return &source;
}

static inline void require_limits(void)
{
    REQUIRE(stored.limited >= -500 && stored.limited <= 500 && stored.fixed == 0U);
    for (size_t i = 0; i < COUNT(stored.sets); i++) {
        REQUIRE(stored.sets[i] >= -9 && stored.sets[i] <= 300);
    }
}

static inline dpf_parameter_job take_job(void)
{
    dpf_parameter_job job = {.number = (uint16_t)take(2)};
    job.subindex = (uint16_t)take(1);
    job.object = (uint16_t)(take(1) % 5U);
    job.type = (dpf_type)(take(1) % 12U);
    job.write = take_flag();
    job.array = take_flag();
    job.value = take(take(1) % 5U);
    return job;
}

#endif
