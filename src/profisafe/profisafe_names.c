#include <driveprofile/profisafe.h>

#include "core/names.h"

const char *dpf_profisafe_diagnosis_text(dpf_profisafe_diagnosis diagnosis)
{
    static const char *const texts[] = {
        "F_Dest_Add is not the device's address",
        "F_Dest_Add is not valid",
        "F_Source_Add is not valid",
        "the watchdog time is 0",
        "F_SIL is too high for the device",
        "only the 3-octet CRC2 without F_CRC_Seed is supported",
        "F_Par_Version is not V2",
        "CRC1 is wrong",
        "the record has a wrong length or an unsupported flag",
        "saving the individual parameters timed out",
        "restoring the individual parameters timed out",
        "F_iPar_CRC is not that of the individual parameters",
        "F_Block_ID is not supported",
        "CRC2 is wrong",
        "the watchdog has run out",
    };
    return (diagnosis == DPF_PROFISAFE_OK)
               ? "no fault"
               : DPF_NAME_IN(texts, (uint32_t)diagnosis - (uint32_t)DPF_PROFISAFE_WRONG_DESTINATION);
}

const char *dpf_profisafe_bit_name(bool status, uint16_t bit)
{
    static const char *const control_bits[] = {"ipar_en",     "oa_req",   "r_cons_nr", "use_to2",
                                               "activate_fv", "toggle_h", "chf_ack",   "loopcheck"};
    static const char *const status_bits[] = {"ipar_ok",      "device_fault", "ce_crc",    "wd_timeout",
                                              "fv_activated", "toggle_d",     "cons_nr_r", "reserved"};
    return status ? DPF_NAME_IN(status_bits, bit) : DPF_NAME_IN(control_bits, bit);
}
