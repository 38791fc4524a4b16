#include <driveprofile/stoeber_profinet.h>

const char *dpf_stoeber_history_text(uint32_t element)
{
    if (element == 0U) {
        return "no error";
    }
    if (element == 0xCF81FD05U) {
        return "the PROFINET watchdog has run out";
    }
    if ((element >> 8U) == UINT32_C(0xCF81FD)) {
        return "protocol error in acyclic real-time traffic";
    }
    return ((element >> 24U) == 0xCFU) ? "error in acyclic real-time traffic" : "unknown";
}
