/* Each vendor's list of error numbers lacks some of PROFIdrive's; the nearest in the list stands in. */
#include <driveprofile/dpv1_server.h>

static const dpf_dpv1_error_alias abb[] = {
    {.standard = DPF_PARAMETER_ERROR_OTHER, .vendor = 0x65U},
    {.standard = DPF_PARAMETER_ERROR_DRIVE_OBJECT, .vendor = DPF_PARAMETER_ERROR_ADDRESS},
    {.standard = DPF_PARAMETER_ERROR_TEXT_FIXED, .vendor = 0x66U},
    {.standard = DPF_PARAMETER_ERROR_SERVICE, .vendor = 0x66U},
    {.standard = DPF_PARAMETER_ERROR_TOO_MANY, .vendor = 0x66U},
};

const dpf_dpv1_server_config dpf_dpv1_server_config_abb = {.answer = DPF_DPV1_ANSWER_WIDTH,
                                                           .max_parameters = 37U,
                                                           .cannot_store = 0x6EU,
                                                           .answers_as_object_1 = true,
                                                           .values_only = true,
                                                           .no_error_subindex = true,
                                                           .aliases = abb,
                                                           .alias_count = sizeof(abb) / sizeof(abb[0])};

static const dpf_dpv1_error_alias stoeber[] = {
    {.standard = DPF_PARAMETER_ERROR_NOT_ARRAY, .vendor = DPF_PARAMETER_ERROR_SUBINDEX},
    {.standard = DPF_PARAMETER_ERROR_RESET_ONLY, .vendor = DPF_PARAMETER_ERROR_VALUE},
    {.standard = DPF_PARAMETER_ERROR_DESCRIPTION_FIXED, .vendor = DPF_PARAMETER_ERROR_ADDRESS},
    {.standard = DPF_PARAMETER_ERROR_NO_DESCRIPTION, .vendor = DPF_PARAMETER_ERROR_ADDRESS},
    {.standard = DPF_PARAMETER_ERROR_NO_TEXT, .vendor = DPF_PARAMETER_ERROR_ADDRESS},
    {.standard = DPF_PARAMETER_ERROR_TEXT_FIXED, .vendor = DPF_PARAMETER_ERROR_ADDRESS},
    {.standard = DPF_PARAMETER_ERROR_OTHER, .vendor = 0xA5U},
    {.standard = DPF_PARAMETER_ERROR_DRIVE_OBJECT, .vendor = DPF_PARAMETER_ERROR_SERVICE},
    {.standard = DPF_PARAMETER_ERROR_TOO_MANY, .vendor = DPF_PARAMETER_ERROR_SERVICE},
};

const dpf_dpv1_server_config dpf_dpv1_server_config_stoeber = {.answer = DPF_DPV1_ANSWER_DOUBLE_WORD,
                                                               .values_only = true,
                                                               .single_elements = true,
                                                               .no_error_subindex = true,
                                                               .local_record_has_object = true,
                                                               .aliases = stoeber,
                                                               .alias_count = sizeof(stoeber) / sizeof(stoeber[0])};
