#include <driveprofile/kfu_codes.h>

uint16_t dpf_kfu_alarm_of(uint16_t fault)
{
    /* A row is the first digit of a group and a bit is the second: F01 to F09, F10 to F17, F21, F22, F24 and F30. */
    static const uint16_t listed[] = {0x03FEU, 0x00FFU, 0x0016U, 0x0001U};
    const uint16_t group = (uint16_t)(fault >> 8U);

    if (fault == 0U) {
        return 0U;
    }
    if ((group < 0x40U) && ((((uint32_t)listed[group >> 4U] >> (group & 0x0FU)) & 1U) != 0U)) {
        return (uint16_t)(0x100U + group);
    }
    return DPF_KFU_ALARM_GENERIC;
}
