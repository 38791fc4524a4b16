#include "command.h"
#include "hex.h"

#include <driveprofile/dpv1.h>
#include <driveprofile/parameter.h>
#include <driveprofile/pkw.h>

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define NUMBER_SIZE 32U

/* With the fewest digits that read back as the same value. */
static bool format_float(uint64_t bits, bool single, char *text)
{
    const uint32_t low = (uint32_t)bits;
    float narrow = 0.0F;
    double value = 0.0;
    memcpy(&narrow, &low, sizeof narrow);
    memcpy(&value, &bits, sizeof value);
    value = single ? (double)narrow : value;
    if (!isfinite(value)) {
        snprintf(text, NUMBER_SIZE, "%s", isnan(value) ? "nan" : ((value < 0.0) ? "-inf" : "inf"));
        return false;
    }
    for (int digits = 6; digits <= 17; digits++) {
        snprintf(text, NUMBER_SIZE, "%.*g", digits, value);
        const double back = single ? (double)strtof(text, NULL) : strtod(text, NULL);
        if (!islessgreater(back, value)) {
            break;
        }
    }
    return true;
}

/* False if the text is no JSON number. */
static bool format_value(const dpf_dpv1_item *item, size_t index, char *text)
{
    const uint64_t bits = dpf_dpv1_value64(item, index);
    if ((item->format == DPF_TYPE_FLOAT32) || (item->format == DPF_DPV1_FORMAT_FLOAT64)) {
        return format_float(bits, item->format == DPF_TYPE_FLOAT32, text);
    }
    const bool negative = dpf_dpv1_format_signed(item->format) && (bits > (uint64_t)INT64_MAX);
    snprintf(text, NUMBER_SIZE, "%s%" PRIu64, negative ? "-" : "", negative ? (0U - bits) : bits);
    return true;
}

/* People get the same list as JSON does, which keeps a drive's control characters off the terminal. */
static void put_values(json *out, const char *key, const dpf_dpv1_item *item)
{
    char text[256];
    json_open(out, key, '[');
    if (item->format == DPF_TYPE_STRING) {
        size_t length = 0;
        for (size_t i = 0; i < item->count; i++) {
            text[i] = (char)item->data[i];
            length = (text[i] != '\0') ? (i + 1U) : length;
        }
        json_latin1(out, NULL, text, length);
    } else {
        for (size_t i = 0; i < item->count; i++) {
            if (format_value(item, i, text)) {
                json_literal(out, NULL, text);
            } else {
                json_string(out, NULL, text);
            }
        }
    }
    json_close(out, ']');
}

static bool names_subindex(const dpf_dpv1_item *item)
{
    return (item->format == DPF_DPV1_FORMAT_ERROR) && (item->count == 2U);
}

static void put_item(json *out, const dpf_dpv1_item *item, bool response)
{
    json_open(out, NULL, '{');
    if (!response) {
        json_integer(out, "attribute", item->address.attribute);
        json_integer(out, "pnu", item->address.number);
        json_integer(out, "subindex", item->address.subindex);
        json_integer(out, "elements", item->address.elements);
    }
    if (item->format != 0U) {
        json_integer(out, "format", item->format);
    }
    if (item->failed) {
        json_integer(out, "error", item->error);
        if (names_subindex(item)) {
            json_integer(out, "subindex", dpf_dpv1_value(item, 1));
        }
    } else if (item->format != 0U) {
        put_values(out, "values", item);
    }
    json_close(out, '}');
}

static void print_item(const dpf_dpv1_item *item, bool response)
{
    if (!response) {
        static const char *const attributes[] = {"unknown attribute", "value", "description", "text"};
        const unsigned kind = item->address.attribute >> 4U;
        printf(" %s of parameter %d (0x%04X), sub-index %d, elements %d%s", attributes[(kind < 4U) ? kind : 0U],
               item->address.number, item->address.number, item->address.subindex, item->address.elements,
               (item->format != 0U) ? ":" : "");
    }
    if (item->failed) {
        printf(" error %d (0x%02X, %s)", item->error, item->error, dpf_pkw_error_text(NULL, item->error));
        if (names_subindex(item)) {
            printf(" at sub-index %" PRIu32, dpf_dpv1_value(item, 1));
        }
    } else if (item->count != 0U) {
        json list = {.needs_comma = false};
        printf(" %s ", dpf_dpv1_format_name(item->format));
        put_values(&list, NULL, item);
    } else if (response) {
        fputs(" done", stdout);
    }
    putchar('\n');
}

static const char *service_of(uint16_t id)
{
    switch (id & ~DPF_DPV1_NEGATIVE) {
    case DPF_DPV1_READ:
        return "read";
    case DPF_DPV1_WRITE:
        return "write";
    default:
        return "other";
    }
}

static outcome run(const arguments *args)
{
    bool response = false;
    hex_message message;
    if (!hex_read_direction(args->operands[0], &response) ||
        !hex_read(&args->operands[1], args->count - 1U, &message)) {
        return OUTCOME_UNREADABLE;
    }
    dpf_dpv1_reader reader;
    const dpf_dpv1_cause cause =
        (response ? dpf_dpv1_parse_response : dpf_dpv1_parse_request)(&reader, message.octets, message.length);
    if (cause != DPF_DPV1_OK) {
        return hex_found_wrong(args->json, reader.octet, dpf_dpv1_cause_text(cause));
    }
    const dpf_dpv1_header header = reader.header;
    dpf_dpv1_item item;
    if (args->json) {
        json out = json_begin();
        json_integer(&out, "reference", header.reference);
        json_integer(&out, "id", header.id);
        json_integer(&out, "drive_object", header.object);
        json_open(&out, "items", '[');
        while (dpf_dpv1_next(&reader, &item)) {
            put_item(&out, &item, response);
        }
        json_close(&out, ']');
        json_end();
    } else {
        printf("%s%s %s (0x%02X), reference %d, drive object %d\n", (header.id >= DPF_DPV1_NEGATIVE) ? "negative " : "",
               service_of(header.id), args->operands[0], header.id, header.reference, header.object);
        for (unsigned i = 1; dpf_dpv1_next(&reader, &item); i++) {
            printf("  %u:", i);
            print_item(&item, response);
        }
    }
    return OUTCOME_DONE;
}

const command command_param = {
    .name = "param",
    .usage = "request|response HEX",
    .summary = "Decode a DP-V1 or PROFINET parameter record.",
    .example = "request 05 01 01 01 10 01 000C 0004",
    .notes = "HEX is up to 1024 octets, with or without spaces, colons or 0x.",
    .min_operands = 2,
    .max_operands = SIZE_MAX,
    .run = run,
};
