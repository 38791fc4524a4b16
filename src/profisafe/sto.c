#include <driveprofile/safety_sto.h>

#include "core/arithmetic.h"

/* The start-up test runs through the phases up to OPEN in this order. */
#define BOOT       0U
#define TEST_1     1U
#define TEST_PAUSE 2U
#define TEST_2     3U
#define TEST_END   4U
#define OPEN       5U
#define CLOSED     6U
#define PULSE_1    7U
#define PULSE_2    8U

static uint16_t outputs_of(uint16_t phase)
{
    static const dpf_octet outputs[] = {
        [BOOT] = 0U,
        [TEST_1] = DPF_STO_CHANNEL_1,
        [TEST_PAUSE] = 0U,
        [TEST_2] = DPF_STO_CHANNEL_2,
        [TEST_END] = 0U,
        [OPEN] = 0U,
        [CLOSED] = DPF_STO_BOTH,
        [PULSE_1] = DPF_STO_CHANNEL_2,
        [PULSE_2] = DPF_STO_CHANNEL_1,
    };
    return (phase <= PULSE_2) ? outputs[phase] : 0U;
}

static dpf_sto_failure failure_of(uint16_t phase, uint16_t wrong)
{
    if (phase == CLOSED) {
        return dpf_any(wrong, DPF_STO_CHANNEL_1) ? DPF_STO_CHANNEL_1_DROPPED : DPF_STO_CHANNEL_2_DROPPED;
    }
    if (phase == OPEN) {
        return DPF_STO_NOT_OPEN;
    }
    return (phase < OPEN) ? DPF_STO_START_UP_FAILED : DPF_STO_PULSE_FAILED;
}

/* The phase that follows one whose outputs have been read back. */
static uint16_t advance(dpf_sto *sto, const dpf_sto_config *config, uint32_t elapsed_us)
{
    if (sto->phase < CLOSED) {
        sto->tested = sto->phase >= TEST_END;
        return (uint16_t)(sto->phase + 1U);
    }
    if (sto->phase == CLOSED) {
        sto->released = true;
        if (!config->no_pulses &&
            dpf_timer_step(&sto->since_pulse, elapsed_us,
                           dpf_or_default(config->pulse_interval_us, DPF_STO_PULSE_INTERVAL_DEFAULT_US))) {
            return sto->second_is_next ? PULSE_2 : PULSE_1;
        }
    } else {
        sto->second_is_next = !sto->second_is_next;
        dpf_timer_restart(&sto->since_pulse);
    }
    return CLOSED;
}

uint16_t dpf_sto_step(dpf_sto *sto, const dpf_sto_config *config, bool release, uint16_t read_back, uint32_t elapsed_us)
{
    static const dpf_sto_config defaults = {0};
    const dpf_sto_config *const chosen = (config != NULL) ? config : &defaults;
    uint16_t phase = sto->phase;
    const uint16_t outputs = outputs_of(phase);
    const uint16_t wrong = (uint16_t)((read_back ^ outputs) & DPF_STO_BOTH);

    if (sto->failure != DPF_STO_HEALTHY) {
        return 0U;
    }
    if (wrong == 0U) {
        dpf_timer_restart(&sto->wrong);
        phase = advance(sto, chosen, elapsed_us);
    } else {
        /* With one channel under test, the other one closing would give torque: that gets no time at all. */
        const bool bridged = (phase < OPEN) && (outputs != 0U) && (wrong != outputs);
        if (bridged || dpf_timer_step(&sto->wrong, elapsed_us,
                                      dpf_or_default(chosen->discrepancy_us, DPF_STO_DISCREPANCY_DEFAULT_US))) {
            sto->failure = failure_of(phase, wrong);
            sto->released = false;
            return 0U;
        }
    }
    if (!release && (phase > OPEN)) {
        phase = OPEN;
        sto->released = false;
        dpf_timer_restart(&sto->wrong);
    }
    sto->phase = phase;
    return outputs_of(phase);
}
