/* CRC2: polynomial 0x5D6DCB, highest bit first. The register is kept in the top 24 of 32 bits, so that it can take
 * four octets at once. */
#include <driveprofile/octets.h>
#include <driveprofile/profisafe.h>

static inline uint32_t shift_octet(uint32_t crc)
{
    /* Entry n is the register after eight shifts from n << 24. */
    static const uint32_t table[256] = {
        0x00000000U, 0x5D6DCB00U, 0xBADB9600U, 0xE7B65D00U, 0x28DAE700U, 0x75B72C00U, 0x92017100U, 0xCF6CBA00U,
        0x51B5CE00U, 0x0CD80500U, 0xEB6E5800U, 0xB6039300U, 0x796F2900U, 0x2402E200U, 0xC3B4BF00U, 0x9ED97400U,
        0xA36B9C00U, 0xFE065700U, 0x19B00A00U, 0x44DDC100U, 0x8BB17B00U, 0xD6DCB000U, 0x316AED00U, 0x6C072600U,
        0xF2DE5200U, 0xAFB39900U, 0x4805C400U, 0x15680F00U, 0xDA04B500U, 0x87697E00U, 0x60DF2300U, 0x3DB2E800U,
        0x1BBAF300U, 0x46D73800U, 0xA1616500U, 0xFC0CAE00U, 0x33601400U, 0x6E0DDF00U, 0x89BB8200U, 0xD4D64900U,
        0x4A0F3D00U, 0x1762F600U, 0xF0D4AB00U, 0xADB96000U, 0x62D5DA00U, 0x3FB81100U, 0xD80E4C00U, 0x85638700U,
        0xB8D16F00U, 0xE5BCA400U, 0x020AF900U, 0x5F673200U, 0x900B8800U, 0xCD664300U, 0x2AD01E00U, 0x77BDD500U,
        0xE964A100U, 0xB4096A00U, 0x53BF3700U, 0x0ED2FC00U, 0xC1BE4600U, 0x9CD38D00U, 0x7B65D000U, 0x26081B00U,
        0x3775E600U, 0x6A182D00U, 0x8DAE7000U, 0xD0C3BB00U, 0x1FAF0100U, 0x42C2CA00U, 0xA5749700U, 0xF8195C00U,
        0x66C02800U, 0x3BADE300U, 0xDC1BBE00U, 0x81767500U, 0x4E1ACF00U, 0x13770400U, 0xF4C15900U, 0xA9AC9200U,
        0x941E7A00U, 0xC973B100U, 0x2EC5EC00U, 0x73A82700U, 0xBCC49D00U, 0xE1A95600U, 0x061F0B00U, 0x5B72C000U,
        0xC5ABB400U, 0x98C67F00U, 0x7F702200U, 0x221DE900U, 0xED715300U, 0xB01C9800U, 0x57AAC500U, 0x0AC70E00U,
        0x2CCF1500U, 0x71A2DE00U, 0x96148300U, 0xCB794800U, 0x0415F200U, 0x59783900U, 0xBECE6400U, 0xE3A3AF00U,
        0x7D7ADB00U, 0x20171000U, 0xC7A14D00U, 0x9ACC8600U, 0x55A03C00U, 0x08CDF700U, 0xEF7BAA00U, 0xB2166100U,
        0x8FA48900U, 0xD2C94200U, 0x357F1F00U, 0x6812D400U, 0xA77E6E00U, 0xFA13A500U, 0x1DA5F800U, 0x40C83300U,
        0xDE114700U, 0x837C8C00U, 0x64CAD100U, 0x39A71A00U, 0xF6CBA000U, 0xABA66B00U, 0x4C103600U, 0x117DFD00U,
        0x6EEBCC00U, 0x33860700U, 0xD4305A00U, 0x895D9100U, 0x46312B00U, 0x1B5CE000U, 0xFCEABD00U, 0xA1877600U,
        0x3F5E0200U, 0x6233C900U, 0x85859400U, 0xD8E85F00U, 0x1784E500U, 0x4AE92E00U, 0xAD5F7300U, 0xF032B800U,
        0xCD805000U, 0x90ED9B00U, 0x775BC600U, 0x2A360D00U, 0xE55AB700U, 0xB8377C00U, 0x5F812100U, 0x02ECEA00U,
        0x9C359E00U, 0xC1585500U, 0x26EE0800U, 0x7B83C300U, 0xB4EF7900U, 0xE982B200U, 0x0E34EF00U, 0x53592400U,
        0x75513F00U, 0x283CF400U, 0xCF8AA900U, 0x92E76200U, 0x5D8BD800U, 0x00E61300U, 0xE7504E00U, 0xBA3D8500U,
        0x24E4F100U, 0x79893A00U, 0x9E3F6700U, 0xC352AC00U, 0x0C3E1600U, 0x5153DD00U, 0xB6E58000U, 0xEB884B00U,
        0xD63AA300U, 0x8B576800U, 0x6CE13500U, 0x318CFE00U, 0xFEE04400U, 0xA38D8F00U, 0x443BD200U, 0x19561900U,
        0x878F6D00U, 0xDAE2A600U, 0x3D54FB00U, 0x60393000U, 0xAF558A00U, 0xF2384100U, 0x158E1C00U, 0x48E3D700U,
        0x599E2A00U, 0x04F3E100U, 0xE345BC00U, 0xBE287700U, 0x7144CD00U, 0x2C290600U, 0xCB9F5B00U, 0x96F29000U,
        0x082BE400U, 0x55462F00U, 0xB2F07200U, 0xEF9DB900U, 0x20F10300U, 0x7D9CC800U, 0x9A2A9500U, 0xC7475E00U,
        0xFAF5B600U, 0xA7987D00U, 0x402E2000U, 0x1D43EB00U, 0xD22F5100U, 0x8F429A00U, 0x68F4C700U, 0x35990C00U,
        0xAB407800U, 0xF62DB300U, 0x119BEE00U, 0x4CF62500U, 0x839A9F00U, 0xDEF75400U, 0x39410900U, 0x642CC200U,
        0x4224D900U, 0x1F491200U, 0xF8FF4F00U, 0xA5928400U, 0x6AFE3E00U, 0x3793F500U, 0xD025A800U, 0x8D486300U,
        0x13911700U, 0x4EFCDC00U, 0xA94A8100U, 0xF4274A00U, 0x3B4BF000U, 0x66263B00U, 0x81906600U, 0xDCFDAD00U,
        0xE14F4500U, 0xBC228E00U, 0x5B94D300U, 0x06F91800U, 0xC995A200U, 0x94F86900U, 0x734E3400U, 0x2E23FF00U,
        0xB0FA8B00U, 0xED974000U, 0x0A211D00U, 0x574CD600U, 0x98206C00U, 0xC54DA700U, 0x22FBFA00U, 0x7F963100U};
    return (crc << 8U) ^ table[crc >> 24U];
}

static inline uint32_t shift_word(uint32_t crc)
{
    return shift_octet(shift_octet(shift_octet(shift_octet(crc))));
}

static inline uint32_t feed_backwards(uint32_t start, const dpf_octet *octets, size_t length)
{
    uint32_t crc = start;
    size_t left = length;

    while (left >= 4U) {
        left -= 4U;
        crc = shift_word(crc ^ dpf_get_le32(&octets[left]));
    }
    while (left != 0U) {
        left--;
        crc = shift_octet(crc ^ ((uint32_t)dpf_get_u8(&octets[left]) << 24U));
    }
    return crc;
}

uint32_t dpf_profisafe_crc24(uint32_t crc, const dpf_octet *octets, size_t length)
{
    return feed_backwards(crc << 8U, octets, length) >> 8U;
}

/* The order is the control or status octet, the data from last to first, the number from low to high, and a zero. */
uint32_t dpf_profisafe_crc2(uint16_t crc1, uint32_t number, const dpf_octet *pdu, size_t data_length)
{
    uint32_t crc = dpf_profisafe_crc24(crc1, pdu, data_length + 1U) << 8U;
    const uint32_t reversed = (number << 24U) | ((number & 0xFF00U) << 8U) | ((number >> 8U) & 0xFF00U);
    crc = shift_word(crc ^ reversed) >> 8U;
    /* A PDU of all zeros must never be valid. */
    return (crc != 0U) ? crc : 1U;
}

void dpf_profisafe_seal(uint16_t crc1, uint32_t number, dpf_octet *pdu, size_t data_length)
{
    const uint32_t crc = dpf_profisafe_crc2(crc1, number, pdu, data_length);

    dpf_put_u8(&pdu[data_length + 1U], (uint16_t)(crc >> 16U));
    dpf_put_be16(&pdu[data_length + 2U], (uint16_t)crc);
}

bool dpf_profisafe_is_intact(uint16_t crc1, uint32_t number, const dpf_octet *pdu, size_t data_length)
{
    return (dpf_get_be32(&pdu[data_length]) & UINT32_C(0xFFFFFF)) == dpf_profisafe_crc2(crc1, number, pdu, data_length);
}
