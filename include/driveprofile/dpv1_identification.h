/**
 * @file
 * Identification and maintenance records, I&M0 to I&M4, for a bus stack that leaves them to the application.
 *
 *     dpf_im_init(&im, &config); // then restore im.records from non-volatile memory
 *     // in the stack's record callbacks; a result other than 0 is ErrorCode1, with ErrorDecode 80h:
 *     error = dpf_im_write(&im, index, data, length);
 *     error = dpf_im_read(&im, index, data, size, &length);
 *
 * | Record | Content | At first |
 * |---|---|---|
 * | I&M0 | #dpf_im0, read only | the config |
 * | I&M1 | Function (32 characters) and location (22) | spaces |
 * | I&M2 | Date of installation (16 characters), such as `2011-01-01 16:23` | spaces |
 * | I&M3 | Description (54 characters) | spaces |
 * | I&M4 | Signature (54 octets) | zeros |
 *
 * **PROFINET** has them at index AFF0h to AFF4h, behind a block header of 6 octets. **PROFIBUS** has all at index 255:
 * a write of the 4 octets of the call header selects one, a write of 68 changes it too, and a read then gives 68. Texts
 * are kept as they come, unchecked. Nothing here is shared with the cycle.
 */
#ifndef DRIVEPROFILE_DPV1_IDENTIFICATION_H
#define DRIVEPROFILE_DPV1_IDENTIFICATION_H

#include <driveprofile/dpv1.h>

DPF_BEGIN_DECLS

#define DPF_IM_RECORD_PROFINET 0xAFF0U /**< The index of I&M0 on PROFINET. The others follow it. */
#define DPF_IM_RECORD_PROFIBUS 255U    /**< The index of the call on PROFIBUS. */
#define DPF_IM_LENGTH          54U     /**< Octets in a record, without its headers. */
#define DPF_IM_MAX_LENGTH      68U     /**< The most octets in a record with its headers. */

/** I&M0. A text ends at its first zero or with its array, and is padded with spaces on the bus. */
typedef struct {
    uint16_t manufacturer;          /**< MANUFACTURER_ID. */
    char order_id[21];              /**< ORDER_ID: 20 characters. */
    char serial_number[17];         /**< SERIAL_NUMBER: 16 characters. */
    uint16_t hardware_revision;     /**< HARDWARE_REVISION. */
    dpf_octet software_revision[4]; /**< A letter and three numbers: V1.0.0 is `{'V', 1, 0, 0}`. */
    uint16_t revision_counter;      /**< REVISION_COUNTER. The library does not count. */
    uint16_t profile_id;            /**< PROFILE_ID: 3A00h is PROFIdrive. */
    uint16_t profile_type;          /**< PROFILE_SPECIFIC_TYPE. */
    uint16_t version;               /**< IM_VERSION. In a config, 0 is 0101h. */
    uint16_t supported;             /**< IM_SUPPORTED. In a config, 0 is dpf_im_config::records. */
} dpf_im0;

/** The configuration. In its masks, bit n stands for I&M n, from 1 to 4. */
typedef struct {
    dpf_im0 im0;        /**< What I&M0 says. */
    uint16_t records;   /**< The records beside I&M0: 1Eh on the FSPS-21, 06h on the FPBA-01. */
    uint16_t read_only; /**< Those that the bus cannot write: 10h on the FSPS-21. */
    char header[11];    /**< PROFIBUS: the maker's 10 characters in front of I&M0. */
    void *context;      /**< Handed to `save`. */
    /**
     * Keeps the new @p length octets of I&M @p number, or queues them. Unless it answers true, the write fails and the
     * old record stays. Without it, writes last until the power goes.
     */
    bool (*save)(void *context, uint16_t number, const dpf_octet *data, size_t length);
} dpf_im_config;

/** The records of one device. */
typedef struct {
    dpf_octet records[4][DPF_IM_LENGTH]; /**< I&M1 to I&M4. Yours to set between calls. */
    /** @privatesection */
    const dpf_im_config *config;
    uint16_t called;
} dpf_im;

/**
 * Sets up empty records. @p config is read in place, and NULL gives an empty I&M0 alone.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or #DPF_ERROR_CONFIG for a bit in a mask that is no record.
 */
dpf_result dpf_im_init(dpf_im *im, const dpf_im_config *config);

/**
 * Gives record @p index with its headers in the @p size octets of @p data, and sets @p length.
 * @return 0, or ErrorCode1, and then nothing has changed: A0h for a NULL pointer or a zeroed instance, B0h for a record
 *         that it does not have, B5h on PROFIBUS if no call is waiting for its answer, B7h if @p size is too small.
 */
uint16_t dpf_im_read(dpf_im *im, uint16_t index, dpf_octet *data, size_t size, size_t *length);

/**
 * Takes what was written to record @p index, headers included.
 * @return 0, or ErrorCode1, and then nothing has changed: A1h for a NULL pointer, a zeroed instance or a failed `save`,
 *         B0h for a record that it does not have, B1h for a wrong length, B6h for a read-only record, B8h for a wrong
 *         header.
 */
uint16_t dpf_im_write(dpf_im *im, uint16_t index, const dpf_octet *data, size_t length);

/**
 * Controller: splits I&M0 as it was read on either bus. The texts lose their trailing spaces.
 * @return #DPF_OK, #DPF_ERROR_LENGTH unless @p length is 60 or 68, or #DPF_ERROR_ARGUMENT for a NULL pointer or a
 * header that is not I&M0's. An error changes nothing.
 */
dpf_result dpf_im0_parse(dpf_im0 *im0, const dpf_octet *data, size_t length);

DPF_END_DECLS
#endif
