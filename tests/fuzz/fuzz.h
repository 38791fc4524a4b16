/* What every target shares. The fuzzer's input is a script: a target takes its choices and messages from it in turn,
 * and gets zeros once it has run out. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <driveprofile/core.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REQUIRE(condition) require((condition), #condition, __FILE__, __LINE__)
#define COUNT(array)       (sizeof(array) / sizeof((array)[0]))
#define PICK(array)        ((array)[take(1) % COUNT(array)])

/* Padding is compared too, so the copy must be made with memcpy. */
#define SNAPSHOT(name, object)                                                                                         \
    unsigned char name[sizeof(object)];                                                                                \
    memcpy(name, &(object), sizeof(name))
#define UNCHANGED(name, object) same(name, &(object), sizeof(name))

static const uint8_t *script;
static size_t script_left;
static void *blocks[64];
static size_t block_count;

static inline void require(bool holds, const char *text, const char *file, int line)
{
    if (!holds) {
        fprintf(stderr, "%s:%d: violated: %s\n", file, line, text);
        abort();
    }
}

static inline bool same(const void *a, const void *b, size_t length)
{
    return memcmp(a, b, length) == 0;
}

static inline uint32_t take(size_t octets)
{
    uint32_t value = 0;
    for (size_t i = 0; i < octets && script_left > 0; i++, script_left--) {
        value = (value << 8U) | *script++;
    }
    return value;
}

static inline bool take_flag(void)
{
    return (take(1) & 1U) != 0U;
}

static inline bool take_rarely(void)
{
    return take(1) % 32U == 7U;
}

static inline uint32_t take_time(void)
{
    return take_rarely() ? take(4) : 1000U;
}

/* Exactly `length` zeros on the heap, so that ASan sees a step past either end. They last until the next step. */
static inline dpf_octet *room(size_t length)
{
    dpf_octet *const block = calloc(length, 1);
    REQUIRE(block != NULL && block_count < COUNT(blocks));
    blocks[block_count++] = block;
    return block;
}

static inline dpf_octet *exact(const dpf_octet *octets, size_t length)
{
    return memcpy(room(length), octets, length);
}

static inline dpf_octet *take_octets(size_t length)
{
    dpf_octet *const octets = room(length);
    const size_t taken = length < script_left ? length : script_left;
    memcpy(octets, script, taken);
    script += taken;
    script_left -= taken;
    return octets;
}

static inline size_t take_length(size_t usual)
{
    return take_rarely() ? take(1) : usual;
}

static inline bool next_step(void)
{
    while (block_count > 0) {
        free(blocks[--block_count]);
    }
    return script_left > 0;
}

static void run(void);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    script = data;
    script_left = size;
    run();
    (void)next_step();
    return 0;
}

#endif
