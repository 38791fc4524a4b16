/**
 * @file
 * How the axis sees a profile, so that firmware links only the profiles it names. Each profile's device struct starts
 * with a #dpf_device called `base`, which its `_init` function fills in. Read on only to write a profile or a service.
 */
#ifndef DRIVEPROFILE_DEVICE_H
#define DRIVEPROFILE_DEVICE_H

#include <driveprofile/drive.h>

DPF_BEGIN_DECLS

/** Octets in the parameter channel (PKW) at the start of a telegram that has one. */
#define DPF_PKW_LENGTH 8U

/** The two directions. */
typedef enum {
    DPF_SETPOINTS = 0, /**< From the controller to the drive. */
    DPF_ACTUALS        /**< From the drive to the controller. */
} dpf_direction;

/** One cycle's inputs and outputs. The axis has checked the lengths. */
typedef struct {
    const dpf_octet *received;    /**< Process data from the controller, or NULL if none is new. */
    dpf_octet *reply;             /**< Room for the process data to the controller, or NULL. */
    const dpf_octet *pkw_request; /**< The parameter channel of a new telegram, or NULL. */
    dpf_octet *pkw_response;      /**< The parameter channel of the reply, filled with zeros, or NULL. */
    uint32_t elapsed_us;          /**< Time since the last cycle. */
    dpf_feedback feedback;        /**< What the motor does. */
    dpf_demand demand;            /**< What it should do: the profile writes all of it. */
} dpf_cycle;

/** The part that all devices share. */
typedef struct dpf_device dpf_device;

/** A profile's device side. */
typedef struct {
    /** Takes `received` and `feedback`, and gives `demand` and `reply`. */
    void (*cycle)(dpf_device *device, dpf_cycle *cycle);
    bool reacts_to_bus_loss; /**< It has a reaction of its own to dpf_feedback::bus_lost. */
} dpf_device_profile;

/** The part that all devices share. Read only. */
struct dpf_device {
    const dpf_device_profile *profile; /**< The profile. */
    uint16_t receive_length;           /**< Octets in a telegram from the controller, the parameter channel included. */
    uint16_t reply_length;             /**< Octets in the reply, likewise. */
    bool has_pkw;                      /**< Both start with a parameter channel. */
};

/** Work that an axis does in each cycle once the motor has its demand, such as serving the parameter channel. */
typedef struct dpf_service dpf_service;

/** Work that an axis does in each cycle. See dpf_axis_attach(). */
struct dpf_service {
    void (*serve)(dpf_service *service, const dpf_cycle *cycle); /**< Does the work. */
    dpf_service *next;                                           /**< Private. */
    /** Usually NULL. May change the profile's inputs before it runs, and its demand (@p after) before the motor has it.
     */
    void (*adjust)(dpf_service *service, dpf_cycle *cycle, bool after);
};

DPF_END_DECLS
#endif
