/* The table against the polynomial itself, one bit at a time. */
#include <driveprofile/profisafe.h>

#include "support/suite.h"

static uint32_t by_bits(const dpf_octet *octets, size_t length)
{
    uint32_t crc = 0;

    for (size_t i = length; i > 0; i--) {
        crc ^= (uint32_t)octets[i - 1] << 16U;
        for (int bit = 0; bit < 8; bit++) {
            crc = ((crc << 1U) ^ ((crc & 0x800000U) != 0 ? 0x5D6DCBU : 0U)) & 0xFFFFFFU;
        }
    }
    return crc;
}

START_TEST(every_octet_at_every_place_gives_the_remainder_of_the_polynomial)
{
    for (size_t place = 0; place < 7; place++) {
        for (unsigned value = 0; value < 256; value++) {
            dpf_octet octets[7] = {0};
            octets[place] = (dpf_octet)value;
            ck_assert_uint_eq(dpf_profisafe_crc24(0, octets, 7), by_bits(octets, 7));
        }
    }
}
END_TEST

TEST_MAIN(every_octet_at_every_place_gives_the_remainder_of_the_polynomial)
