/**
 * @file
 * PROFIdrive's fault buffer: eight trips of up to eight faults each. A trip lasts from its first fault until it is
 * acknowledged. The first row holds the present trip, and the others the acknowledged ones, newest first.
 *
 * profidrive_parameters.h serves it as P944 to P947 and P952. It works alone too: call dpf_fault_buffer_step() in each
 * cycle.
 */
#ifndef DRIVEPROFILE_PROFIDRIVE_FAULTS_H
#define DRIVEPROFILE_PROFIDRIVE_FAULTS_H

#include <driveprofile/core.h>

DPF_BEGIN_DECLS

#define DPF_FAULT_BUFFER_LENGTH 64U /**< Sub-indices of P945 and P947. */

/** Where the active fault is, and what P945 and P947 hold. */
typedef enum {
    /** Trips start at sub-index 0, 8, 16 and so on. P945 is the ChannelErrorType, P947 the DRIVECOM code. */
    DPF_FAULT_LAYOUT_PROFINET = 0,
    /** ABB FPBA-01: at 1, 9, 17 and so on. P945 is the DRIVECOM code, P947 the drive's own number. */
    DPF_FAULT_LAYOUT_PROFIBUS
} dpf_fault_layout;

/** The buffer. Zeroed, it is empty. Read only. */
typedef struct {
    uint16_t changes;                        /**< P944: counts each change of the buffer, and wraps. */
    uint16_t count;                          /**< P952: faults entered since the last clearing. It stops at 65535. */
    uint16_t codes[DPF_FAULT_BUFFER_LENGTH]; /**< Row by row, in the order of arrival; 0 is no fault. */
} dpf_fault_buffer;

/** Enters a fault into the present trip. A code of 0, one that the trip has already, and a ninth change nothing. */
void dpf_fault_buffer_add(dpf_fault_buffer *buffer, uint16_t code);

/** Ends the present trip, if there is one. The oldest drops out. */
void dpf_fault_buffer_acknowledge(dpf_fault_buffer *buffer);

/** Follows a drive: @p latched is dpf_demand::fault, and @p present is dpf_feedback::fault. */
void dpf_fault_buffer_step(dpf_fault_buffer *buffer, uint16_t latched, uint16_t present);

/** Forgets the acknowledged trips and the count. The present trip stays, since the drive is still in it. */
void dpf_fault_buffer_clear(dpf_fault_buffer *buffer);

/** The code at @p subindex, or 0 if there is none. */
uint16_t dpf_fault_buffer_at(const dpf_fault_buffer *buffer, dpf_fault_layout layout, uint16_t subindex);

/** P946: PROFINET's ChannelErrorType for a DRIVECOM code, as ABB maps it. 0x9012, "other", if unknown; 0 for 0. */
uint16_t dpf_channel_error_type(uint16_t code);

DPF_END_DECLS
#endif
