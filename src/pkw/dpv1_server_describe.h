/* Descriptions and texts, as the DP-V1 server answers them. */
#ifndef DRIVEPROFILE_PKW_DPV1_SERVER_DESCRIBE_H
#define DRIVEPROFILE_PKW_DPV1_SERVER_DESCRIBE_H

#include <driveprofile/parameter_channel.h>

#define DPF_DESCRIPTION_LENGTH   46U
#define DPF_DESCRIPTION_ELEMENTS 12U
#define DPF_TEXT_LENGTH          16U

typedef struct {
    uint_least8_t offset;
    uint_least8_t format;
    uint_least8_t count; /* Of values in that format. */
} dpf_description_element;

/* By sub-index; 0 is the whole. */
extern const dpf_description_element dpf_description_elements[DPF_DESCRIPTION_ELEMENTS + 1U];

/* Writes DPF_DESCRIPTION_LENGTH octets. */
void dpf_describe(const dpf_parameter_source *source, const dpf_parameter_ref *ref, dpf_octet *to);

/* Writes DPF_TEXT_LENGTH octets, padded with blanks. The text may be NULL. */
void dpf_put_text(dpf_octet *to, const char *text);

#endif
