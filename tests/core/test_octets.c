#include <driveprofile/octets.h>

#include "support/suite.h"

/* Sets the bits above the octet where dpf_octet has any. */
#define DIRTY(octet) ((dpf_octet)(0xA500U | (octet)))

START_TEST(words_are_read_in_either_order_from_any_address)
{
    const dpf_octet octets[] = {DIRTY(0x00U), DIRTY(0x84U), DIRTY(0x7FU), DIRTY(0xC0U), DIRTY(0xE1U)};
    ck_assert_uint_eq(dpf_get_u8(&octets[1]), 0x84);
    ck_assert_uint_eq(dpf_get_be16(&octets[1]), 0x847F);
    ck_assert_uint_eq(dpf_get_le16(&octets[1]), 0x7F84);
    ck_assert_uint_eq(dpf_get_be32(&octets[1]), 0x847FC0E1);
    ck_assert_uint_eq(dpf_get_le32(&octets[1]), 0xE1C07F84);
}
END_TEST

START_TEST(a_write_touches_only_its_own_octets)
{
    dpf_octet octets[19];
    const dpf_octet expected[19] = {9, 0xCD, 9, 0x84, 0x7F, 9, 0x7F, 0x84, 9, 0xF1, 2, 3, 0x84, 9, 0x84, 3, 2, 0xF1, 9};
    for (size_t i = 0; i < 19; i++) {
        octets[i] = 9;
    }
    dpf_put_u8(&octets[1], 0xABCD);
    dpf_put_be16(&octets[3], 0x847F);
    dpf_put_le16(&octets[6], 0x847F);
    dpf_put_be32(&octets[9], 0xF1020384);
    dpf_put_le32(&octets[14], 0xF1020384);
    ck_assert_mem_eq(octets, expected, sizeof expected);
}
END_TEST

START_TEST(signed_values_are_twos_complement)
{
    ck_assert_int_eq(dpf_signed16(0x0000), 0);
    ck_assert_int_eq(dpf_signed16(0x7FFF), 32767);
    ck_assert_int_eq(dpf_signed16(0x8000), -32768);
    ck_assert_int_eq(dpf_signed16(0xFFFF), -1);
    ck_assert_int_eq(dpf_signed32(0x00000000), 0);
    ck_assert_int_eq(dpf_signed32(0x7FFFFFFF), INT32_MAX);
    ck_assert_int_eq(dpf_signed32(0x80000000), INT32_MIN);
    ck_assert_int_eq(dpf_signed32(0xFFFFFFFF), -1);
}
END_TEST

TEST_MAIN(words_are_read_in_either_order_from_any_address, a_write_touches_only_its_own_octets,
          signed_values_are_twos_complement)
