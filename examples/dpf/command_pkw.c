#include "command.h"
#include "hex.h"

#include <driveprofile/octets.h>
#include <driveprofile/pkw.h>

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define FIRST_RAM_SET 5U
#define LAST_RAM_SET  9U

/* Shows what a vendor's address means: in JSON, or for people if `out` is NULL. */
typedef void (*address_shower)(const dpf_pkw_message *message, json *out);

static void show_data_set(const dpf_pkw_message *message, json *out)
{
    const bool ram_only = (message->subindex >= FIRST_RAM_SET) && (message->subindex <= LAST_RAM_SET);
    const unsigned set = message->subindex - (ram_only ? FIRST_RAM_SET : 0U);
    if (out != NULL) {
        json_integer(out, "node", message->node);
        json_integer(out, "data_set", set);
        json_literal(out, "ram_only", ram_only ? "true" : "false");
    } else {
        printf("  data set %u%s, node %d\n", set, ram_only ? " in RAM only" : "", message->node);
    }
}

static void show_coordinate(const dpf_pkw_message *message, json *out)
{
    const dpf_stoeber_pkw0 address = {.pnu = message->pnu, .subindex = message->subindex};
    dpf_stoeber_coordinate coordinate;
    uint16_t object = 0;
    char text[DPF_STOEBER_TEXT_SIZE];
    if (!dpf_stoeber_from_pkw0(&address, &coordinate, &object) || !dpf_stoeber_print(&coordinate, text, sizeof text)) {
        return;
    }
    if (out != NULL) {
        json_string(out, "coordinate", text);
        json_integer(out, "axis", object + 1);
    } else {
        printf("  %s on axis %d (axis %d while A11.1 is 2)\n", text, object + 1, object + 3);
    }
}

typedef struct {
    const char *name;
    const dpf_pkw_dialect *dialect;
    address_shower show;
} vendor;

static const vendor *find_vendor(const char *name)
{
    static const vendor vendors[] = {
        {.name = "profidrive", .dialect = &dpf_pkw_dialect_profidrive},
        {.name = "abb", .dialect = &dpf_pkw_dialect_abb},
        {.name = "kfu", .dialect = &dpf_pkw_dialect_kfu, .show = show_data_set},
        {.name = "stoeber", .dialect = &dpf_pkw_dialect_stoeber, .show = show_coordinate},
    };
    for (size_t i = 0; i < (sizeof vendors / sizeof vendors[0]); i++) {
        if (strcmp(vendors[i].name, name) == 0) {
            return &vendors[i];
        }
    }
    refuse("dialect", name, "not profidrive, abb, kfu or stoeber");
    return NULL;
}

/* PPO 1, 2, 5 and 7: PKW and 2, 6, 10 or 12 words. */
static bool is_ppo(size_t length)
{
    return (length == 12U) || (length == 20U) || (length == 28U) || (length == 32U);
}

static void show(const vendor *drive, dpf_direction direction, const dpf_pkw_message *message, bool as_json)
{
    const bool failed = (direction == DPF_ACTUALS) && (message->id == DPF_PKW_ERROR);
    const size_t width = dpf_pkw_value_length(direction, message->id);
    const int32_t with_sign = (width == 2U) ? dpf_signed16((uint16_t)message->value) : dpf_signed32(message->value);
    const char *const name = dpf_pkw_id_name(direction, message->id);
    const char *const error = dpf_pkw_error_text(drive->dialect, (uint16_t)message->value);
    const bool addressed = (drive->show != NULL) && (message->id != 0U);
    if (as_json) {
        json out = json_begin();
        json_integer(&out, "id", message->id);
        json_string(&out, "name", name);
        json_integer(&out, "pnu", message->pnu);
        json_integer(&out, "subindex", message->subindex);
        json_integer(&out, failed ? "error" : "value", message->value);
        if (failed) {
            json_string(&out, "error_text", error);
        } else {
            json_integer(&out, "signed_value", with_sign);
        }
        if (addressed) {
            drive->show(message, &out);
        }
        json_end();
        return;
    }
    printf("%s (%d): parameter %d, sub-index %d\n", name, message->id, message->pnu, message->subindex);
    if (addressed) {
        drive->show(message, NULL);
    }
    if (failed) {
        printf("  error %" PRIu32 ": %s\n", message->value, error);
    } else if (width != 0U) {
        printf("  value %" PRIu32 " (0x%0*" PRIX32 ")", message->value, (int)(2U * width), message->value);
        if (with_sign < 0) {
            printf(", or %" PRId32 " if signed", with_sign);
        }
        putchar('\n');
    }
}

static outcome run(const arguments *args)
{
    const vendor *drive = find_vendor(args->operands[0]);
    bool response = false;
    hex_message input;
    if ((drive == NULL) || !hex_read_direction(args->operands[1], &response) ||
        !hex_read(&args->operands[2], args->count - 2U, &input)) {
        return OUTCOME_UNREADABLE;
    }
    const dpf_direction direction = response ? DPF_ACTUALS : DPF_SETPOINTS;
    const size_t length = is_ppo(input.length) ? DPF_PKW_LENGTH : input.length;
    dpf_pkw_message message;
    const dpf_pkw_status status = dpf_pkw_decode(drive->dialect, direction, input.octets, length, &message);
    if (status.cause != DPF_PKW_OK) {
        return hex_found_wrong(args->json, status.octet, dpf_pkw_cause_text(status.cause));
    }
    show(drive, direction, &message, args->json);
    return OUTCOME_DONE;
}

const command command_pkw = {
    .name = "pkw",
    .usage = "DIALECT request|response HEX",
    .summary = "Decode a PKW message, alone or at the start of a PPO.",
    .example = "kfu request 81E0 0300 FFFF 8AD0",
    .notes = "DIALECT is one of: profidrive, abb, kfu, stoeber.",
    .min_operands = 3,
    .max_operands = SIZE_MAX,
    .run = run,
};
