#include "command.h"
#include "hex.h"
#include "word.h"

#include <driveprofile/octets.h>
#include <driveprofile/profisafe.h>

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static const char *status_bit(uint16_t bit)
{
    return dpf_profisafe_bit_name(true, bit);
}

static const char *control_bit(uint16_t bit)
{
    return dpf_profisafe_bit_name(false, bit);
}

static void print_set_bits(const char *label, uint16_t octet, bit_namer name)
{
    printf("  %s:", label);
    for (uint16_t bit = 0; bit < 8U; bit++) {
        if (((octet >> bit) & 1U) != 0U) {
            printf(" %s", name(bit));
        }
    }
    puts((octet == 0U) ? " no bit set" : "");
}

static void show(const hex_message *pdu, uint32_t crc2, bool intact, bool as_json)
{
    const size_t data_length = pdu->length - DPF_PROFISAFE_TRAILER_LENGTH;
    const uint16_t octet = dpf_get_u8(&pdu->octets[data_length]);
    const uint32_t sent = dpf_get_be32(&pdu->octets[data_length]) & UINT32_C(0xFFFFFF);

    if (as_json) {
        json out = json_begin();
        json_integer(&out, "crc2", crc2);
        json_integer(&out, "crc2_sent", sent);
        json_literal(&out, "crc_ok", intact ? "true" : "false");
        json_bits(&out, "bits", octet, status_bit);
        json_bits(&out, "control_bits", octet, control_bit);
        json_end();
        return;
    }
    printf("CRC2 0x%06" PRIX32 " over %zu octets of data: %s\n", crc2, data_length, intact ? "right" : "wrong");
    if (!intact) {
        printf("  the PDU has 0x%06" PRIX32 "; check CRC1 and the consecutive number\n", sent);
    }
    print_set_bits("from a device", octet, status_bit);
    print_set_bits("from a host", octet, control_bit);
}

static outcome run(const arguments *args)
{
    const char *const crc1_text = arguments_option(args, "--crc1");
    const char *const number_text = arguments_option(args, "--number");
    uint16_t crc1 = 0;
    uint32_t number = 0;
    hex_message pdu;

    if ((crc1_text == NULL) || (number_text == NULL)) {
        return refuse("pdu", NULL, "needs --crc1 and --number");
    }
    if (!word_read("CRC1", crc1_text, args->hex, &crc1) ||
        !number_read("consecutive number", number_text, args->hex, DPF_PROFISAFE_MAX_NUMBER, &number) ||
        !hex_read(args->operands, args->count, &pdu)) {
        return OUTCOME_UNREADABLE;
    }
    if (pdu.length <= DPF_PROFISAFE_TRAILER_LENGTH) {
        return hex_found_wrong(args->json, pdu.length, "a PDU has at least one octet of data, and four after it");
    }
    const size_t data_length = pdu.length - DPF_PROFISAFE_TRAILER_LENGTH;
    if (data_length > DPF_PROFISAFE_MAX_DATA) {
        return hex_found_wrong(args->json, DPF_PROFISAFE_MAX_DATA + DPF_PROFISAFE_TRAILER_LENGTH,
                               "a PDU with the 3-octet CRC2 has at most 16 octets");
    }
    const bool intact = dpf_profisafe_is_intact(crc1, number, pdu.octets, data_length);
    show(&pdu, dpf_profisafe_crc2(crc1, number, pdu.octets, data_length), intact, args->json);
    return intact ? OUTCOME_DONE : OUTCOME_FOUND_WRONG;
}

const command command_pdu = {
    .name = "pdu",
    .usage = "--crc1 WORD --number N HEX",
    .summary = "Check the CRC2 of a PROFIsafe PDU.",
    .example = "--crc1 0x22FF --number 0 41 01 00 04 00 00 00 00 40 BB5FB5",
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .options = {"--crc1", "--number"},
    .run = run,
};
