/* Messages as people type or paste them. */
#ifndef HEX_H
#define HEX_H

#include "output.h"

#include <driveprofile/core.h>

#define HEX_MAX_OCTETS 1024U

typedef struct {
    dpf_octet octets[HEX_MAX_OCTETS];
    size_t length;
} hex_message;

/* Reads `count` operands as one message. Says what is wrong and returns false if it cannot, or if there is no octet. */
bool hex_read(char *const *operands, size_t count, hex_message *message);

/* Reads "request" or "response". Says what is wrong and returns false for anything else. */
bool hex_read_direction(const char *text, bool *response);

/* Names the octet, counted from 0, and the cause on standard error, and in JSON if asked. Gives OUTCOME_FOUND_WRONG. */
outcome hex_found_wrong(bool as_json, size_t octet, const char *cause);

#endif
