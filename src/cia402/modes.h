/* What the device and its modes share. */
#ifndef DRIVEPROFILE_CIA402_MODES_H
#define DRIVEPROFILE_CIA402_MODES_H

#include <driveprofile/cia402_device.h>

/* dpf_cia402_motion::phase. */
enum {
    DPF_PHASE_BRAKING = 0, /* No position to hold yet. */
    DPF_PHASE_HOLDING,     /* At the position where the axis came to rest. */
    DPF_PHASE_MOVING,      /* To the controller's target; in tq, on the slope. */
    DPF_PHASE_ARRIVED      /* At the controller's target. */
};

/* The modes get a demand to run at speed 0, and return status bits 10 to 13. */
uint16_t dpf_cia402_vl(dpf_cia402_device *device, dpf_cycle *cycle);
uint16_t dpf_cia402_pv(dpf_cia402_device *device, dpf_cycle *cycle);
uint16_t dpf_cia402_csv(dpf_cia402_device *device, dpf_cycle *cycle);
uint16_t dpf_cia402_tq(dpf_cia402_device *device, dpf_cycle *cycle);
uint16_t dpf_cia402_cst(dpf_cia402_device *device, dpf_cycle *cycle);
uint16_t dpf_cia402_pp(dpf_cia402_device *device, dpf_cycle *cycle);
uint16_t dpf_cia402_csp(dpf_cia402_device *device, dpf_cycle *cycle);
uint16_t dpf_cia402_hm(dpf_cia402_device *device, dpf_cycle *cycle);

/* Whether control bit 4 has risen. A mode that asks must do so once in each cycle. */
bool dpf_cia402_take_edge(dpf_cia402_device *device, const dpf_cycle *cycle);

/* Brakes to rest, and then keeps that position. */
void dpf_cia402_hold(dpf_cia402_device *device, dpf_cycle *cycle);

#define DPF_CIA402_US_PER_SECOND UINT32_C(1000000)

/* 0.1 % in the unit of dpf_demand::torque. */
#define DPF_CIA402_TORQUE_UNIT (DPF_NOMINAL_TORQUE / 1000)

/* The speed for a velocity in increments per second, held within 607Fh. */
int32_t dpf_cia402_speed_of(const dpf_cia402_device *device, uint32_t velocity, bool negative);

/* The ramp time for an acceleration in increments per second squared. 0 stays 0. */
uint32_t dpf_cia402_ramp_of(const dpf_cia402_device *device, uint32_t acceleration);

/* Gives a demand the active mode's ramps: up and down to run, down and quick stop to brake. */
void dpf_cia402_set_ramps(const dpf_cia402_device *device, dpf_demand *demand);

/* Works out `vl_scale` from the config and 604Ch. */
void dpf_cia402_set_vl_scale(dpf_cia402_device *device);

/* Updates 6043h, 6044h, 606Bh and 606Ch. It also takes up a new 604Ch, so it comes before the modes and the ramps. */
void dpf_cia402_report_velocities(dpf_cia402_device *device, const dpf_feedback *feedback);

/* Saturates. */
static inline int16_t dpf_cia402_with_sign16(uint32_t magnitude, bool negative)
{
    if (magnitude > (uint32_t)INT16_MAX) {
        return negative ? INT16_MIN : INT16_MAX;
    }
    return (int16_t)(negative ? -(int32_t)magnitude : (int32_t)magnitude);
}

/* Whether `condition` has held for `time_ms`. */
static inline bool dpf_cia402_has_lasted(dpf_timer *timer, bool condition, uint32_t elapsed_us, uint16_t time_ms)
{
    if (!condition) {
        dpf_timer_restart(timer);
        return false;
    }
    return dpf_timer_step(timer, elapsed_us, (uint32_t)time_ms * 1000U);
}

#endif
