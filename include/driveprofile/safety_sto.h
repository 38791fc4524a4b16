/**
 * @file
 * Supervises the two outputs of safe torque off (STO) by their read-back, as a pure step. A set bit is a closed
 * channel. The motor can have torque only while both are closed.
 *
 * - At start-up each channel is closed alone and opened again, with both read back open before, between and after.
 * - While released, the channels take turns at a test pulse. It ends with the first step that reads the channel open.
 * - A demand opens both in the same step, and they stay open at least until both have been read back open.
 * - A read-back that is wrong for the discrepancy time without a break opens both, until a restart zeroes the state.
 *
 * A pulse lasts for the delay of the read-back, rounded up to whole steps. The power stage's STO inputs must ride
 * through that on one channel: step fast enough for their filter, or set dpf_sto_config::no_pulses.
 *
 * @warning This is not certified. A safety product needs its own assessment, and redundant hardware.
 */
#ifndef DRIVEPROFILE_SAFETY_STO_H
#define DRIVEPROFILE_SAFETY_STO_H

#include <driveprofile/timer.h>

DPF_BEGIN_DECLS

#define DPF_STO_CHANNEL_1 0x1U /**< The first channel is closed. */
#define DPF_STO_CHANNEL_2 0x2U /**< The second channel is closed. */
#define DPF_STO_BOTH      0x3U /**< Both are closed: STO is released. */

#define DPF_STO_DISCREPANCY_DEFAULT_US    UINT32_C(5000)    /**< The default of dpf_sto_config::discrepancy_us. */
#define DPF_STO_PULSE_INTERVAL_DEFAULT_US UINT32_C(1000000) /**< The default of dpf_sto_config::pulse_interval_us. */

/** What has failed. The values are the aux codes of the FSPS-21's fault 0x7A9C. */
typedef enum {
    DPF_STO_HEALTHY = 0,       /**< Nothing. */
    DPF_STO_START_UP_FAILED,   /**< A channel did not follow the start-up test. */
    DPF_STO_PULSE_FAILED,      /**< A test pulse was not read back as sent. */
    DPF_STO_CHANNEL_1_DROPPED, /**< The first channel, or both, read open while released. */
    DPF_STO_CHANNEL_2_DROPPED, /**< The second channel read open while released. */
    DPF_STO_NOT_OPEN           /**< A channel read closed while STO was demanded. */
} dpf_sto_failure;

/** The configuration of the supervisor. Every value is valid. */
typedef struct {
    uint32_t discrepancy_us;    /**< How long the read-back may be wrong. 0 is #DPF_STO_DISCREPANCY_DEFAULT_US. */
    uint32_t pulse_interval_us; /**< From a pulse to the other channel's. 0 is #DPF_STO_PULSE_INTERVAL_DEFAULT_US. */
    bool no_pulses;             /**< No test pulses. A channel stuck closed is then found only by the next demand. */
} dpf_sto_config;

/** The supervisor. Zeroed, it has both channels open and the start-up test before it. Read only. */
typedef struct {
    dpf_sto_failure failure; /**< The first failure. */
    bool tested;             /**< The start-up test has been passed. */
    bool released;           /**< Both channels were read back closed and are meant to be. A pulse leaves it set. */
    /** @privatesection */
    bool second_is_next;
    uint16_t phase;
    dpf_timer wrong;
    dpf_timer since_pulse;
} dpf_sto;

/**
 * Runs one step.
 *
 * @param sto        The supervisor.
 * @param config     NULL for the defaults.
 * @param release    The motor may have torque. False demands STO.
 * @param read_back  The channels that are closed now. Other bits are ignored.
 * @param elapsed_us Time since the last step.
 * @return The channels to close until the next step. Never #DPF_STO_BOTH without @p release.
 */
uint16_t dpf_sto_step(dpf_sto *sto, const dpf_sto_config *config, bool release, uint16_t read_back,
                      uint32_t elapsed_us);

DPF_END_DECLS
#endif
