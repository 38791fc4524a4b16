#include <driveprofile/sdo.h>

const char *dpf_sdo_text(uint32_t code)
{
    static const struct {
        uint32_t code;
        const char *text;
    } texts[] = {
        {DPF_SDO_OK, "done"},
        {DPF_SDO_BUSY, "not finished yet"},
        {0x05030000U, "the toggle bit did not change"},
        {0x05040000U, "the transfer timed out"},
        {0x05040001U, "unknown command"},
        {0x05040002U, "bad block size"},
        {0x05040003U, "bad sequence number"},
        {0x05040004U, "bad CRC"},
        {DPF_SDO_NO_MEMORY, "out of memory"},
        {0x06010000U, "unsupported access"},
        {DPF_SDO_WRITE_ONLY, "the object is write-only"},
        {DPF_SDO_READ_ONLY, "the object is read-only"},
        {DPF_SDO_NO_OBJECT, "no such object"},
        {DPF_SDO_NOT_MAPPABLE, "the object cannot be mapped like this"},
        {DPF_SDO_PDO_TOO_LONG, "the PDO would be too long"},
        {DPF_SDO_CONFLICT, "parameters conflict"},
        {0x06040047U, "conflict inside the device"},
        {DPF_SDO_HARDWARE, "hardware error"},
        {0x06070010U, "the length does not fit the type"},
        {DPF_SDO_TOO_LONG, "the data is too long"},
        {DPF_SDO_TOO_SHORT, "the data is too short"},
        {DPF_SDO_NO_SUBINDEX, "no such sub-index"},
        {DPF_SDO_INVALID, "invalid value"},
        {DPF_SDO_TOO_HIGH, "the value is too high"},
        {DPF_SDO_TOO_LOW, "the value is too low"},
        {DPF_SDO_MAX_BELOW_MIN, "the maximum is below the minimum"},
        {0x060A0023U, "no SDO connection"},
        {DPF_SDO_GENERAL, "general error"},
        {DPF_SDO_CANNOT_STORE, "the data cannot be stored"},
        {DPF_SDO_LOCAL_CONTROL, "refused because of local control"},
        {DPF_SDO_STATE, "not in the present state"},
        {0x08000023U, "no object dictionary"},
        {DPF_SDO_NO_DATA, "no data"},
    };
    for (size_t i = 0U; i < (sizeof(texts) / sizeof(texts[0])); i++) {
        if (texts[i].code == code) {
            return texts[i].text;
        }
    }
    return "unknown";
}
