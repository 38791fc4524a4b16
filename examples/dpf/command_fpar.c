#include "command.h"
#include "hex.h"

#include <driveprofile/profisafe.h>

#include <inttypes.h>
#include <stdio.h>

static void show_json(const dpf_f_parameters *p, dpf_profisafe_diagnosis diagnosis)
{
    json out = json_begin();
    json_integer(&out, "source", p->source);
    json_integer(&out, "destination", p->destination);
    json_integer(&out, "watchdog_ms", p->watchdog_ms);
    if (p->has_watchdog2) {
        json_integer(&out, "watchdog2_ms", p->watchdog2_ms);
    }
    if (p->has_ipar_crc) {
        json_integer(&out, "ipar_crc", p->ipar_crc);
    }
    json_integer(&out, "sil", (p->sil == DPF_SIL_NONE) ? 0 : ((int32_t)p->sil + 1));
    json_integer(&out, "crc1", dpf_profisafe_crc1(p));
    json_integer(&out, "crc1_sent", p->crc1);
    json_integer(&out, "crc1_without_addresses", dpf_profisafe_crc1_without_addresses(p));
    json_literal(&out, "crc_ok", (p->crc1 == dpf_profisafe_crc1(p)) ? "true" : "false");
    json_integer(&out, "diagnosis", diagnosis);
    json_string(&out, "diagnosis_text", dpf_profisafe_diagnosis_text(diagnosis));
    json_end();
}

static void show_text(const dpf_f_parameters *p, dpf_profisafe_diagnosis diagnosis)
{
    static const char *const sils[] = {"SIL 1", "SIL 2", "SIL 3", "no SIL"};
    const uint16_t crc1 = dpf_profisafe_crc1(p);

    printf("source %d, destination %d, watchdog %d ms, %s\n", p->source, p->destination, p->watchdog_ms, sils[p->sil]);
    if (p->has_watchdog2) {
        printf("  second watchdog %d ms\n", p->watchdog2_ms);
    }
    if (p->has_ipar_crc) {
        printf("  F_iPar_CRC 0x%08" PRIX32 "\n", p->ipar_crc);
    }
    printf("  CRC1 0x%04X (%d), without addresses %d\n", crc1, crc1, dpf_profisafe_crc1_without_addresses(p));
    if (crc1 != p->crc1) {
        printf("  wrong: the record has CRC1 0x%04X\n", p->crc1);
    }
    if (diagnosis != DPF_PROFISAFE_OK) {
        printf("  refused with 0x%02X: %s\n", (unsigned)diagnosis, dpf_profisafe_diagnosis_text(diagnosis));
    }
}

static outcome run(const arguments *args)
{
    hex_message input;
    dpf_f_parameters parameters;

    if (!hex_read(args->operands, args->count, &input)) {
        return OUTCOME_UNREADABLE;
    }
    if (dpf_f_parameters_parse(&parameters, input.octets, input.length) != DPF_OK) {
        return hex_found_wrong(args->json, 1, "the length is not the 10, 12, 14 or 16 octets that F_Block_ID asks for");
    }
    const dpf_profisafe_diagnosis diagnosis = dpf_f_parameters_check(&parameters, NULL);
    if (args->json) {
        show_json(&parameters, diagnosis);
    } else {
        show_text(&parameters, diagnosis);
    }
    return (diagnosis == DPF_PROFISAFE_OK) ? OUTCOME_DONE : OUTCOME_FOUND_WRONG;
}

const command command_fpar = {
    .name = "fpar",
    .usage = "HEX",
    .summary = "Decode a PROFIsafe F-parameter record and check its CRC1.",
    .example = "08 40 0001 0064 00C8 7840",
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .run = run,
};
