/**
 * @file
 * The F-Device: the drive's end of a PROFIsafe connection. Outputs go from the host to the device, inputs back.
 *
 * - The outputs are fail-safe until valid F-parameters and three good cycles have come; the fourth brings values.
 * - A bad CRC2, a timeout, or F-parameters in mid-run passivate the device. It reports a fault in every reply until
 *   the host has reset the number twice, so a lost report changes nothing. The host then waits for its operator.
 * - Only a new PDU feeds the watchdog or changes the output data. A repeat can only stop, by activate_FV.
 * - An all-zero PDU counts as none.
 * - A link error is fail-safe within F_WD_Time and one device cycle; one host cycle more if only the host can see it.
 *   Under Use_TO2, read F_WD_Time_2 for that.
 *
 * @warning Act on `fail_safe`, not on the zeros: in ABB_PS3, all zeros mean "no stop requested".
 * @warning Values return by themselves when the host drops activate_FV or `device_fault` ends. The restart interlock
 *          for these belongs to the safety functions.
 * @warning The number restarts at 0 with each reset, so a recovery that the network delays or plays again passes for a
 *          new one. Only the manual acknowledge of safety.h then keeps the torque off.
 * @warning This is not certified. A safety product needs its own assessment, and redundant hardware.
 */
#ifndef DRIVEPROFILE_PROFISAFE_DEVICE_H
#define DRIVEPROFILE_PROFISAFE_DEVICE_H

#include <driveprofile/profisafe.h>
#include <driveprofile/timer.h>

DPF_BEGIN_DECLS

/** What the device is. There is no default. */
typedef struct {
    dpf_f_limits limits;   /**< The F-parameters that it accepts. */
    size_t output_length;  /**< Octets of data from the host, 1 to 12. */
    size_t input_length;   /**< Octets of data to the host, 1 to 12. */
    uint32_t first_number; /**< The number of the host's first PDU, up to 0xFFFFFF. 0 means 0xFFFFF0. */
} dpf_f_device_config;

/** The state of the connection. The outputs are fail-safe in all but the last. */
typedef enum {
    DPF_F_DEVICE_NO_PARAMETERS = 0, /**< It has no valid F-parameters, and replies with zeros. */
    DPF_F_DEVICE_STARTING,          /**< It waits for the host's first PDU. The watchdog does not run yet. */
    DPF_F_DEVICE_FAULT,             /**< It reports a communication fault, and waits for the host's reset. */
    DPF_F_DEVICE_PASSIVATED,        /**< The link works, but: activate_FV, `device_fault`, or too few good cycles. */
    DPF_F_DEVICE_RUNNING            /**< The outputs are the host's. */
} dpf_f_device_state;

/** What a step takes. */
typedef struct {
    const dpf_octet *pdu;  /**< The PDU received, or NULL if none came. */
    size_t pdu_length;     /**< Its length: `output_length` + 4. */
    const dpf_octet *data; /**< `input_length` octets for the host, sent in any state. NULL sends zeros. */
    bool device_fault;     /**< Sets Device_Fault, and makes the outputs fail-safe. */
    bool ipar_ok;          /**< Sets iPar_OK. */
} dpf_f_device_inputs;

/** What a step gives. */
typedef struct {
    dpf_octet pdu[DPF_PROFISAFE_MAX_DATA + DPF_PROFISAFE_TRAILER_LENGTH]; /**< The reply. Send it after every step. */
    size_t pdu_length;        /**< Its length: `input_length` + 4, or 0 if never initialised. */
    const dpf_octet *data;    /**< The output data, or zeros. Never NULL; valid until the next call. */
    bool fail_safe;           /**< `data` is zeros, not the host's: go to the safe state. */
    dpf_f_device_state state; /**< Why. */
    /** Why the record was refused, or the first of 0x4D and 0x4E until the reset. */
    dpf_profisafe_diagnosis diagnosis;
    uint16_t control; /**< The last control octet accepted, for OA_Req and iPar_EN. 0 in a fault. */
} dpf_f_device_outputs;

/** An F-Device. All fields are private. Zeroed, it is fail-safe. */
typedef struct {
    /** @privatesection */
    const dpf_f_device_config *config;
    dpf_timer timer;   /* Time since the last new PDU. */
    uint32_t limit_us; /* The watchdog in force, or 0 while it rests. */
    uint32_t number;   /* The consecutive number. */
    dpf_profisafe_diagnosis diagnosis;
    uint16_t crc1; /* 0 without F-parameters. */
    uint16_t watchdog_ms;
    uint16_t watchdog2_ms; /* 0 if there is none. */
    uint16_t control;      /* The last control octet accepted. */
    uint16_t faults;       /* CE_CRC and WD_timeout. */
    uint16_t good_cycles;
    bool fault_answered;                    /* A reset has been answered with the fault. */
    bool connected;                         /* A PDU has been accepted since the initialisation. */
    bool extension_spent;                   /* F_WD_Time_2 has been used. */
    dpf_octet data[DPF_PROFISAFE_MAX_DATA]; /* The output data. */
} dpf_f_device;

/**
 * Starts without F-parameters. Call it at power-up only, since it forgets a fault.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT (also for a NULL @p config), or #DPF_ERROR_CONFIG.
 */
dpf_result dpf_f_device_init(dpf_f_device *device, const dpf_f_device_config *config);

/**
 * Takes the host's F-parameter record.
 *
 * Any record ends a connection that exists, even a refused one: the host evidently means another. The next connection
 * then begins by reporting WD_timeout, without a diagnosis, so that the host asks its operator.
 *
 * @return #DPF_PROFISAFE_OK, or the diagnosis to report: #DPF_PROFISAFE_BAD_RECORD also for a wrong length, a NULL
 *         pointer, or a device that was never initialised.
 */
dpf_profisafe_diagnosis dpf_f_device_set_parameters(dpf_f_device *device, const dpf_octet *record, size_t length);

/**
 * Runs one cycle. Call it also when nothing came. The time counts first, so a PDU that comes when F_WD_Time has been
 * reached is too late. While the host sends Use_TO2, one gap may last up to F_WD_Time_2.
 *
 * @return #DPF_OK; #DPF_ERROR_LENGTH for a PDU of the wrong length, which counts as none; or #DPF_ERROR_ARGUMENT if
 *         never initialised. @p outputs is set in every case.
 */
dpf_result dpf_f_device_step(dpf_f_device *device, const dpf_f_device_inputs *inputs, uint32_t elapsed_us,
                             dpf_f_device_outputs *outputs);

DPF_END_DECLS
#endif
