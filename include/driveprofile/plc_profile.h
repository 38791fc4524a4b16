/**
 * @file
 * How motion.h sees a profile, so that a PLC links only the profiles it names. A program needs the configuration, the
 * inputs and the outputs. Read on from #dpf_plc_command only to write a profile.
 */
#ifndef DRIVEPROFILE_PLC_PROFILE_H
#define DRIVEPROFILE_PLC_PROFILE_H

#include <driveprofile/parameter_channel.h>

DPF_BEGIN_DECLS

/** The configuration of a motion axis. A field that is 0 has its default. Speeds are parts of #DPF_NOMINAL_SPEED. */
typedef struct {
    /**
     * Its `nominal_reference` is 100 % in the drive's unit of speed, for every profile, and may need 32 bits. Its
     * `stop_timeout_us` also bounds Halt and Stop.
     */
    dpf_controller_config sequence;
    int32_t rest_speed;         /**< The motor is at rest at this speed or less. Default 0.2 %. */
    int32_t velocity_window;    /**< InVelocity is true this near the commanded speed. Default 1 %. */
    uint32_t motion_timeout_us; /**< For a move or a homing run to end. Default 10 min. */
    uint32_t position_window;   /**< If the drive never showed a move, it is done only this near. Default 100. */
    uint16_t extra_bits;        /**< Added to every control word, as dpf_request::extra_bits is. */
    bool no_mode_display;       /**< CiA 402: 6061h is not mapped. See the warnings in cia402_controller.h. */
} dpf_plc_config;

/** What the drive has sent, in its own units. Leave at 0 what its telegram lacks. */
typedef struct {
    /**
     * The actual speed, with its sign extended, from the same telegram as `status`.
     * @warning A speed drive without it seems always to be at rest.
     */
    int32_t speed;
    int32_t position;  /**< XIST_A or 6064h. */
    uint16_t status;   /**< The status word. Pass 0 while the bus has none, never an old one. */
    int_least8_t mode; /**< CiA 402's 6061h. */
} dpf_plc_inputs;

/** What to send, all in one telegram, in the drive's own units. */
typedef struct {
    int32_t reference;         /**< The speed reference. It fits 16 bits, except as 60FFh. */
    int32_t target;            /**< XSOLL_A or 607Ah. */
    uint32_t profile_velocity; /**< VELOCITY_A or 6081h. */
    uint16_t control;          /**< The control word. */
    uint16_t block;            /**< PROFIdrive's SATZANW. */
    uint16_t acceleration;     /**< PROFIdrive's MDI_ACC. */
    uint16_t deceleration;     /**< PROFIdrive's MDI_DEC. */
    uint16_t mdi_mode;         /**< PROFIdrive's MDI_MOD. */
    int_least8_t mode;         /**< CiA 402's 6060h. */
} dpf_plc_outputs;

/** A way to a drive's parameters. Axes may share one. The callbacks must not block. */
typedef struct {
    void *context; /**< Handed to the callbacks. */
    /** Copies and starts a job. It returns #DPF_ERROR_STATE if it is busy, and any other error for a bad job. */
    dpf_result (*start)(void *context, const dpf_parameter_job *job);
    /** How the last job stands. Every job must end, by a time-out if need be. */
    dpf_job_result (*poll)(void *context);
    const void *taker; /**< Private; NULL at first. */
} dpf_plc_channel;

/** What a profile is asked to do. */
typedef enum {
    DPF_PLC_HALT = 0, /**< Come to rest, in operation. A profile without it gets a velocity of 0. */
    DPF_PLC_VELOCITY, /**< Run at a speed. */
    DPF_PLC_ABSOLUTE, /**< Move to a position. */
    DPF_PLC_RELATIVE, /**< Move by a distance. */
    DPF_PLC_HOME      /**< Home by the drive's own method. */
} dpf_plc_command;

/** The bit of @p command in dpf_plc_profile::commands. */
#define DPF_PLC_CAN(command) (1U << (unsigned)(command))

/** A profile's controller side. */
typedef struct dpf_plc_profile dpf_plc_profile;

/** What passes between a motion axis and its profile. */
typedef struct {
    const dpf_plc_profile *profile; /**< The profile. */
    const dpf_plc_config *config;   /**< Never NULL. */
    dpf_request request;            /**< From the axis: the goal and the extra bits. Its speed is 0. */
    dpf_controller_outputs power;   /**< From the profile: the phase, the progress and the reason. */
    dpf_task_state task;            /**< From the profile: how far the last command has come. */
    dpf_reason task_reason;         /**< From the profile: why it failed. */
    /** The profile's own state. */
    union {
        unsigned char room[(8U * sizeof(void *)) + (44U * sizeof(uint32_t))]; /**< Its size. */
        void *pointer;                                                        /**< For alignment. */
        uint32_t number;                                                      /**< For alignment. */
    } memory;
} dpf_plc_link;

/** A profile's controller side. Each profile's header has one or more, named `dpf_..._plc`. */
struct dpf_plc_profile {
    /** Sets up `memory`. */
    dpf_result (*init)(dpf_plc_link *link);
    /** Starts one of `commands` in place of the present one. The arguments are checked, and in the drive's units. */
    void (*start)(dpf_plc_link *link, dpf_plc_command command, int32_t position, int32_t velocity);
    /** Runs one scan. A stop or a drop-out must end the command for good. */
    void (*step)(dpf_plc_link *link, const dpf_plc_inputs *inputs, uint32_t elapsed_us, dpf_plc_outputs *outputs);
    const dpf_controller_rules *rules; /**< For a drive that has only a control word and a reference. */
    int32_t nominal_reference;         /**< 100 % in the drive's unit of speed. */
    int32_t max_reference;             /**< The greatest speed that its telegram can carry. */
    uint16_t setpoint_enable;          /**< A control bit to clear while the speed is 0, so that no minimum applies. */
    uint16_t commands;                 /**< What it can do, as bits made by #DPF_PLC_CAN. */
};

DPF_END_DECLS
#endif
