/* The states that a breadth-first search has found, as bytes, in the order found and each with the way to it. */
#ifndef TESTS_SUPPORT_STATE_SET_H
#define TESTS_SUPPORT_STATE_SET_H

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "support/suite.h"

#define STATE_SET_ROOM  0x10000U
#define STATE_SET_SLOTS (4U * STATE_SET_ROOM)

typedef struct {
    unsigned char *bytes;
    size_t size;
    uint32_t count;
    uint32_t parent[STATE_SET_ROOM];
    uint32_t input[STATE_SET_ROOM];
    uint32_t slots[STATE_SET_SLOTS]; /* A state's index plus 1, or 0. */
} state_set;

static inline void state_set_open(state_set *set, size_t size)
{
    memset(set, 0, sizeof *set);
    set->size = size;
    set->bytes = malloc(size * STATE_SET_ROOM);
    ck_assert_ptr_nonnull(set->bytes);
}

static inline void state_set_close(state_set *set)
{
    free(set->bytes);
    set->bytes = NULL;
}

static inline unsigned char *state_set_at(const state_set *set, uint32_t index)
{
    return &set->bytes[index * set->size];
}

/* Adds a state unless it is known. A search that outgrows the set has not closed, and fails the test. */
static inline void state_set_add(state_set *set, const void *state, uint32_t parent, uint32_t input)
{
    uint64_t hash = 0;
    for (size_t i = 0; i + sizeof hash <= set->size; i += sizeof hash) {
        uint64_t piece = 0;
        memcpy(&piece, (const unsigned char *)state + i, sizeof piece);
        hash = ((hash << 23U) | (hash >> 41U)) + piece;
    }
    hash = (hash ^ (hash >> 31U)) * UINT64_C(0x9E3779B97F4A7C15);
    uint32_t slot = (uint32_t)(hash >> 40U) % STATE_SET_SLOTS;
    for (; set->slots[slot] != 0; slot = (slot + 1U) % STATE_SET_SLOTS) {
        if (memcmp(state_set_at(set, set->slots[slot] - 1U), state, set->size) == 0) {
            return;
        }
    }
    ck_assert_msg(set->count < STATE_SET_ROOM, "the search did not close");
    memcpy(state_set_at(set, set->count), state, set->size);
    set->parent[set->count] = parent;
    set->input[set->count] = input;
    set->slots[slot] = ++set->count;
}

#endif
