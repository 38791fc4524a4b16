/**
 * @file
 * The safety functions STO and SS1-t as a pure step, and their data in ABB_PS3 and telegram 30.
 *
 * - STO takes effect in the step that sees it, and wins over SS1-t. A link that is not running is an STO, whatever the
 *   data says.
 * - SS1-t asks for a quick stop, and ends in STO at zero speed, when modulation stops, or with a fault when its time is
 *   up. Once begun it runs to its end, with the time that it began with.
 * - STO ends only when the mode is run, the link runs, nothing is requested, both channels have been read back off,
 *   and an acknowledge follows. That holds after power-up too. An acknowledge that comes early is not remembered.
 * - A hardware failure holds STO until dpf_safety_init(). A start-up test goes on, one channel at a time.
 *
 * @warning This is not certified. A safety product needs its own assessment, and redundant hardware.
 */
#ifndef DRIVEPROFILE_SAFETY_H
#define DRIVEPROFILE_SAFETY_H

#include <driveprofile/profisafe.h>
#include <driveprofile/timer.h>

DPF_BEGIN_DECLS

/** @name Fault and warning codes, as on the FSPS-21
 * @{ */
#define DPF_SAFETY_FAULT_UNDEFINED     0x7A9AU /**< A failure with no code of its own. */
#define DPF_SAFETY_FAULT_INTERNAL      0x7A9BU /**< The processor, memory or a peripheral has failed. */
#define DPF_SAFETY_FAULT_STO           0x7A9CU /**< The STO circuit has failed. */
#define DPF_SAFETY_FAULT_TEMPERATURE   0x7A9DU /**< Too hot. Aux codes 3 and 4 are sensors 1 and 2. */
#define DPF_SAFETY_FAULT_COMMUNICATION 0x7A9FU /**< An internal error in the safety communication. */
#define DPF_SAFETY_FAULT_RAMP          0x7AA0U /**< The motor did not stop within the time of SS1-t. */
#define DPF_SAFETY_WARNING_BUS         0xA7DDU /**< The link is not running. */
/** @} */

/** @name Aux codes of DPF_SAFETY_FAULT_STO
 * @{ */
#define DPF_SAFETY_AUX_STARTUP_TEST 0x01U /**< The start-up test has failed. */
#define DPF_SAFETY_AUX_PULSE_TEST   0x02U /**< A test pulse has failed. */
#define DPF_SAFETY_AUX_LINE_1_LOW   0x03U /**< The first line has dropped to 0 V. */
#define DPF_SAFETY_AUX_LINE_2_LOW   0x04U /**< The second line has dropped to 0 V. */
#define DPF_SAFETY_AUX_READ_BACK    0x05U /**< The read-back does not match the outputs. */
/** @} */

/** @name Aux codes of DPF_SAFETY_WARNING_BUS. Codes 0x01 to 0x0A are refused F-parameters: see dpf_safety_aux_name().
 * @{ */
#define DPF_SAFETY_AUX_NEW_PARAMETERS 0x10U /**< Any other refusal of F-parameters. */
#define DPF_SAFETY_AUX_WAITING        0x11U /**< Waiting for the first connection. */
#define DPF_SAFETY_AUX_CRC            0x12U /**< A CRC error in the cyclic data. */
#define DPF_SAFETY_AUX_WATCHDOG       0x13U /**< The watchdog has run out. */
#define DPF_SAFETY_AUX_PASSIVATED     0x14U /**< The host has set activate_FV. */
/** @} */

/** The modes, numbered as in parameter 200.07. */
typedef enum {
    DPF_SAFETY_MODE_START = 0,      /**< The start-up tests have not passed yet. */
    DPF_SAFETY_MODE_RUN,            /**< Working. */
    DPF_SAFETY_MODE_FAULT_DETECTED, /**< Hardware has failed, and STO is commanded. Never leads back to run. */
    DPF_SAFETY_MODE_FAIL_SAFE       /**< After that, a channel has been read back off. Only a restart ends it. */
} dpf_safety_mode;

/** The states. The letters are the FSPS-21's transitions into them. */
typedef enum {
    DPF_SAFETY_STATE_PASSIVATED = 0, /**< Safe: the link has failed (A), or has not run yet. */
    DPF_SAFETY_STATE_COMMANDED,      /**< Safe: the host has set activate_FV (B). */
    DPF_SAFETY_STATE_REINTEGRATION,  /**< Safe: the link runs; a request stands or an acknowledge is due (C, F). */
    DPF_SAFETY_STATE_OPERATIONAL     /**< STO is not commanded (D, E), or the read-back does not show it yet. */
} dpf_safety_state;

/** Whether the PROFIsafe link is in its fail-safe state, and why. */
typedef enum {
    DPF_SAFETY_LINK_WAITING = 0, /**< Fail-safe: not running yet. */
    DPF_SAFETY_LINK_COMMANDED,   /**< Fail-safe: the host has set activate_FV. */
    DPF_SAFETY_LINK_FAULT,       /**< Fail-safe: a CRC error or a time-out. */
    DPF_SAFETY_LINK_RUNNING      /**< The request is valid. */
} dpf_safety_link;

/** What the host asks for, in any format. */
typedef struct {
    int16_t ss1_time; /**< The limit for SS1-t in 100 ms. A negative time is 0. */
    bool untimed;     /**< The format carries no time: the config's applies. */
    bool sto;         /**< STO is requested. */
    bool ss1;         /**< SS1-t is requested. */
    bool acknowledge; /**< Telegram 30: with dpf_safety_config::host_acknowledge, it acts as it falls. */
} dpf_safety_request;

/** What the host is told, in any format. */
typedef struct {
    /** The mode. Neither format carries start, and telegram 30 carries none: they read as run. */
    dpf_safety_mode mode;
    bool safe;       /**< STO is commanded, and the read-back shows it. */
    bool sto;        /**< STO is commanded: switch both channels off. */
    bool ss1;        /**< SS1-t is braking, or is still requested with no STO request beside it. */
    bool signals_on; /**< Both channels read back on. ABB_PS3 only. */
    bool fault;      /**< A fault stands. Telegram 30 only, as its internal event. */
} dpf_safety_status;

/** The inputs of a step. Zeroed, they give STO. */
typedef struct {
    dpf_safety_request request; /**< Ignored unless the link runs. */
    dpf_safety_link link;       /**< The state of the link. */
    /** Why the link does not run, if known. It only selects the warning's aux code. */
    dpf_profisafe_diagnosis diagnosis;
    uint16_t failure;     /**< 0, or the fault code of a hardware failure. The first one is kept. */
    uint16_t failure_aux; /**< Its aux code. */
    bool tested;          /**< The start-up tests have passed. */
    bool acknowledge;     /**< The firmware's acknowledge. It acts when it goes from false to true. */
    bool zero_speed;      /**< The speed is within the zero speed limit. */
    bool modulating;      /**< The power stage is on. */
    bool channel_on[2];   /**< The STO read-back: true where a channel permits torque. */
} dpf_safety_inputs;

/** The outputs of a step. */
typedef struct {
    dpf_safety_status status; /**< The mode, and the rest of the host's data. `status.sto` drives the STO outputs. */
    dpf_safety_state state;   /**< The state. */
    uint16_t fault;           /**< 0, or a fault code. The ramp fault stands until STO ends. */
    uint16_t fault_aux;       /**< Its aux code. */
    uint16_t warning;         /**< 0, or DPF_SAFETY_WARNING_BUS. */
    uint16_t warning_aux;     /**< Its aux code. */
    bool quick_stop;          /**< SS1-t is braking: the drive must make a quick stop. */
    bool ss1_completed;       /**< The present STO is the end of an SS1-t. */
    bool acknowledge_due;     /**< Only the acknowledge is missing. */
} dpf_safety_outputs;

/** The configuration. Zeroed, the acknowledge is manual. */
typedef struct {
    int16_t ss1_time; /**< The limit in 100 ms for telegram 30. With 0, SS1-t on a turning motor is a fault. */
    bool automatic_acknowledge; /**< STO ends as soon as it may. See the warning at dpf_safety_config_fsps21. */
    /**
     * dpf_safety_request::acknowledge counts as the manual acknowledge.
     * @warning It is part of the PDUs, so a recovery that the network plays again brings torque back.
     */
    bool host_acknowledge;
} dpf_safety_config;

/**
 * As the FSPS-21: the acknowledge is automatic.
 * @warning Torque is permitted again as soon as the request goes or the link returns. A drive that starts by itself
 * will then move. The safety PLC has to provide the acknowledge, and a delayed or replayed recovery of the link
 * gets past that: see profisafe_device.h.
 */
extern const dpf_safety_config dpf_safety_config_fsps21;

/** The safety functions of one drive. Zeroed, it is in STO with the default config. All fields are private. */
typedef struct {
    /** @privatesection */
    const dpf_safety_config *config; /* NULL for the defaults. */
    dpf_timer ss1_timer;             /* The time since SS1-t began. */
    uint32_t ss1_limit_us;           /* Its limit. */
    dpf_safety_mode mode;            /* The mode. */
    uint16_t fault;                  /* The latched fault. */
    uint16_t fault_aux;              /* Its aux code. */
    bool released;                   /* Torque is permitted. */
    bool braking;                    /* SS1-t is under way. */
    bool ss1_completed;              /* SS1-t has ended in STO. */
    bool host_armed;                 /* The host's acknowledge was high while one was due. */
    bool firmware_armed;             /* The firmware's was low while one was due. */
} dpf_safety;

/** Starts, or restarts, in STO. @p config may be NULL. A negative time in it is DPF_ERROR_CONFIG. */
dpf_result dpf_safety_init(dpf_safety *self, const dpf_safety_config *config);

/** One cycle. Writes all of @p outputs. The time of SS1-t counts from the step that first sees the request. */
void dpf_safety_step(dpf_safety *self, const dpf_safety_inputs *inputs, uint32_t elapsed_us,
                     dpf_safety_outputs *outputs);

/** The FSPS-21's parameter group 200. It is for diagnosis, never for a safety function. */
typedef struct {
    uint16_t control_1; /**< Parameter 200.05: bit 0 STO request, 2 SS1 request. */
    uint16_t control_2; /**< Parameter 200.06: bit 6 SS1 ramp selected. */
    uint16_t status_1;  /**< Parameter 200.07: bits 0-2 mode, 3 operational, 5 STO active, 9 SS1 completed. */
    uint16_t status_2;  /**< Parameter 200.08: bit 15 STO completed. */
    /** Parameter 200.09: bit 6 modulation, 7 and 8 the channels, 9 SS1. Add your state in bits 0-3. */
    uint16_t drive_status;
} dpf_safety_words;

/** The group 200 words for the inputs and outputs of one step. */
dpf_safety_words dpf_safety_words_of(const dpf_safety_inputs *inputs, const dpf_safety_outputs *outputs);

/** A layout of the safety data. Use the ready-made ones. Their bits count from bit 0 of the first octet. */
typedef struct {
    size_t request_length; /**< Octets from host to device. */
    size_t status_length;  /**< Octets from device to host. */
    /** @privatesection */
    uint16_t idle;         /* The request that asks for nothing. */
    dpf_octet time_at;     /* The offset of the time, or 0 for none. */
    dpf_octet acknowledge; /* This bit of the request. */
    dpf_octet mode;        /* These bits of the status. */
    dpf_octet sto;         /* This bit of the status. */
    dpf_octet ss1;         /* Likewise. */
    dpf_octet signals_on;  /* Likewise. */
    dpf_octet fault;       /* Likewise. */
} dpf_safety_format;

/**
 * ABB_PS3: a request of 4 octets, a status of 2.
 * @warning Zeros request nothing, and read as operational. Both sides must look at the link's fail-safe state first.
 */
extern const dpf_safety_format dpf_safety_format_abb_ps3;

/** ABB_PS3 without its reserved octets: a request of 3 octets, a status of 1. The same warning applies. */
extern const dpf_safety_format dpf_safety_format_abb_ps3_short;

/**
 * Telegram 30: 2 octets each way, and zeros request STO.
 * @warning SS2, SOS, SLS, SLP, SLA and SDI are not built. The device ignores them and never reports them as active; the
 * host sends them deselected.
 */
extern const dpf_safety_format dpf_safety_format_telegram_30;

/** Device: reads a request. @p length must be the format's, or it is DPF_ERROR_LENGTH. Reserved bits are ignored. */
dpf_result dpf_safety_decode_request(const dpf_safety_format *format, const dpf_octet *data, size_t length,
                                     dpf_safety_request *request);

/** Device: writes `status_length` octets. Less @p room than that is DPF_ERROR_SPACE. */
dpf_result dpf_safety_encode_status(const dpf_safety_format *format, const dpf_safety_status *status, dpf_octet *data,
                                    size_t room);

/** Host: writes `request_length` octets. Less @p room than that is DPF_ERROR_SPACE. */
dpf_result dpf_safety_encode_request(const dpf_safety_format *format, const dpf_safety_request *request,
                                     dpf_octet *data, size_t room);

/** Host: reads a status. @p length must be the format's. ABB_PS3's reserved mode reads as fail-safe. */
dpf_result dpf_safety_decode_status(const dpf_safety_format *format, const dpf_octet *data, size_t length,
                                    dpf_safety_status *status);

/** The name of a mode, or "unknown". */
const char *dpf_safety_mode_name(dpf_safety_mode mode);

/** The name of a state, or "unknown". */
const char *dpf_safety_state_name(dpf_safety_state state);

/** The name of a fault, warning or event code of the FSPS-21: "none" for 0, or "unknown". */
const char *dpf_safety_code_name(uint16_t code);

/** The name of an aux code of @p code, or "unknown". */
const char *dpf_safety_aux_name(uint16_t code, uint16_t aux);

DPF_END_DECLS
#endif
