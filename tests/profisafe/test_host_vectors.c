/* The F-Host against the recorded answers of a KUKA KRC4. The recording lacks the F-parameters and the host's PDUs, so
 * the watchdog time and the output length are arbitrary. */
#include <driveprofile/profisafe_host.h>
#include <stdlib.h>
#include <string.h>

#include "support/suite.h"

static const dpf_f_host_config config = {.crc1 = 0x22FF, .watchdog_ms = 100, .output_length = 8, .input_length = 8};
static const dpf_octet output[8] = {0};
static dpf_f_host host;
static dpf_f_host_outputs out;

/* Three bus frames of 8 ms, as recorded. The operator acknowledges at the second number. */
static void answer(const dpf_octet *pdu, uint32_t number)
{
    const dpf_f_host_inputs in = {.pdu = pdu, .pdu_length = 12, .data = output, .acknowledge = number > 0};
    for (int frame = 0; frame < 3; frame++) {
        ck_assert_int_eq(dpf_f_host_step(&host, &in, 8000, &out), DPF_OK);
        ck_assert_uint_eq(out.number, number + 1);
        ck_assert_int_eq(out.state, (number == 0) ? DPF_F_HOST_AWAITING_ACKNOWLEDGE : DPF_F_HOST_RUNNING);
        ck_assert(number == 0 || memcmp(out.data, pdu, 8 * sizeof *pdu) == 0);
    }
}

/* The excerpt has gaps after number 0x14. Made-up answers carry the host across them. */
static void bridge_to(uint32_t number)
{
    while (out.number < number) {
        dpf_octet pdu[12] = {[8] = (dpf_octet)((out.number % 2) * 0x20)};
        ck_assert_uint_gt(out.number, 0x14);
        dpf_profisafe_seal(0x22FF, out.number, pdu, 8);
        answer(pdu, out.number);
    }
}

START_TEST(the_host_follows_the_robot_from_the_reset_on)
{
    const dpf_f_host_inputs silence = {.data = output, .use_watchdog2 = true};
    ck_assert_int_eq(dpf_f_host_init(&host, &config), DPF_OK);
    dpf_f_host_step(&host, &silence, 0, &out);
    dpf_f_host_step(&host, &silence, 100000, &out);
    ck_assert_int_eq(out.state, DPF_F_HOST_FAULT);

    FILE *file = reference_open("vectors/profisafe.tsv");
    char line[256];
    int rows = 0;
    while (fgets(line, sizeof line, file) != NULL) {
        char hex[25];
        char digits[7];
        if (sscanf(line, "pdu_status %24s 22ff %6s", hex, digits) == 2) {
            const uint32_t number = (uint32_t)strtoul(digits, NULL, 16);
            dpf_octet pdu[12];
            for (size_t i = 0; i < 12; i++) {
                const char pair[] = {hex[2 * i], hex[(2 * i) + 1], '\0'};
                pdu[i] = (dpf_octet)strtoul(pair, NULL, 16);
            }
            bridge_to(number);
            answer(pdu, number);
            rows++;
        }
    }
    ck_assert_int_eq(fclose(file), 0);
    ck_assert_int_eq(rows, 29);
}
END_TEST

TEST_MAIN(the_host_follows_the_robot_from_the_reset_on)
