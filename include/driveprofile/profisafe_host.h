/**
 * @file
 * The F-Host: the controller's end of one PROFIsafe connection. Outputs go from the host to the device, inputs back.
 *
 * - A clean start needs no acknowledge.
 * - After a bad CRC2, a timeout, its own PDU coming back, or the device's report of a fault, both directions are
 *   fail-safe and the number is reset. Once the link works again, `acknowledge_requested` is set, and only a rising
 *   edge of `acknowledge` after that brings values back.
 * - Output data is sampled once per consecutive number. Input data is also taken from a repeat, since a KUKA KRC4
 *   changes it there; but only a new answer feeds the watchdog. Swapped repeats can bring older input data back.
 * - An all-zero PDU counts as none.
 *
 * @warning Output data that changes back before the device has answered may never be sent. Hold a request for a stop
 *          until the device's status confirms it.
 * @warning Values return by themselves when `passivate` or the device's Device_Fault ends. The restart interlock for
 *          these belongs to the safety program.
 * @warning This is not certified. A safety product needs its own assessment, and redundant hardware.
 */
#ifndef DRIVEPROFILE_PROFISAFE_HOST_H
#define DRIVEPROFILE_PROFISAFE_HOST_H

#include <driveprofile/profisafe.h>
#include <driveprofile/timer.h>

DPF_BEGIN_DECLS

/** The connection. There is no default. */
typedef struct {
    uint16_t crc1;         /**< dpf_profisafe_crc1() of the F-parameters sent to the device. Not 0. */
    uint16_t watchdog_ms;  /**< F_WD_Time. Not 0. */
    uint16_t watchdog2_ms; /**< F_WD_Time_2, or 0 if there is none. */
    size_t output_length;  /**< Octets of data to the device, 1 to 12. */
    size_t input_length;   /**< Octets of data from the device, 1 to 12. */
    uint32_t first_number; /**< The number of the first PDU, up to 0xFFFFFF. 0 means 0xFFFFF0. */
} dpf_f_host_config;

/** The state of the connection. The inputs are fail-safe in all but the last. */
typedef enum {
    DPF_F_HOST_STARTING = 0,         /**< It waits for the first answer. The watchdog runs from the first step. */
    DPF_F_HOST_FAULT,                /**< After a communication fault, it waits for a clean answer to its reset. */
    DPF_F_HOST_AWAITING_ACKNOWLEDGE, /**< The link works again, and it waits for the operator. */
    DPF_F_HOST_PASSIVATED,           /**< The link works, but: `passivate`, Device_Fault or FV_activated. */
    DPF_F_HOST_RUNNING               /**< The inputs are the device's. */
} dpf_f_host_state;

/** What a step takes. */
typedef struct {
    const dpf_octet *pdu;  /**< The PDU received, or NULL if none came. */
    size_t pdu_length;     /**< Its length: `input_length` + 4. */
    const dpf_octet *data; /**< `output_length` octets for the device. NULL acts as `passivate`. */
    bool passivate;        /**< activate_FV_C: fail-safe values both ways, at once. */
    bool acknowledge;      /**< OA_C: raise it after `acknowledge_requested`, and hold it until that drops. */
    bool use_watchdog2;    /**< Use_TO2: while it is held, one gap may last up to F_WD_Time_2, if there is one. */
    bool ipar_enable;      /**< Sets iPar_EN. */
} dpf_f_host_inputs;

/** What a step gives. */
typedef struct {
    dpf_octet pdu[DPF_PROFISAFE_MAX_DATA + DPF_PROFISAFE_TRAILER_LENGTH]; /**< Send it after every step. */
    size_t pdu_length;                 /**< Its length: `output_length` + 4, or 0 if never initialised. */
    const dpf_octet *data;             /**< The input data, or zeros. Never NULL; valid until the next call. */
    bool fail_safe;                    /**< FV_activated_S: `data` is zeros, not the device's. */
    bool acknowledge_requested;        /**< OA_Req_S: ask the operator. */
    dpf_f_host_state state;            /**< The state. */
    dpf_profisafe_diagnosis diagnosis; /**< The first fault, 0x4D (also a loop-back) or 0x4E, until the acknowledge. */
    uint16_t status; /**< The last status octet accepted, for Device_Fault and iPar_OK. 0 in a fault. */
    uint32_t number; /**< The consecutive number of `pdu`. */
} dpf_f_host_outputs;

/** An F-Host. All fields are private. Zeroed, it is fail-safe. */
typedef struct {
    /** @privatesection */
    const dpf_f_host_config *config;
    dpf_timer timer;     /* Time since the last new PDU. */
    uint32_t limit_us;   /* The watchdog in force, or 0 before the first step. */
    uint32_t number;     /* The consecutive number. */
    uint32_t old_number; /* The one before, which repeats carry. */
    dpf_f_host_state state;
    dpf_profisafe_diagnosis diagnosis;
    uint16_t control; /* The control octet being sent. */
    uint16_t status;
    bool armed;           /* `acknowledge` was low after the request. */
    bool extension_spent; /* F_WD_Time_2 has been used. */
    dpf_octet output_data[DPF_PROFISAFE_MAX_DATA];
    dpf_octet input_data[DPF_PROFISAFE_MAX_DATA];
} dpf_f_host;

/**
 * Prepares a clean start. Call it at power-up only, since it forgets a fault. Take the first step once the device has
 * its F-parameters, or the start times out and needs an acknowledge.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT (also for a NULL @p config), or #DPF_ERROR_CONFIG.
 */
dpf_result dpf_f_host_init(dpf_f_host *host, const dpf_f_host_config *config);

/**
 * Runs one cycle. Call it also when nothing came. The time counts first, so an answer that comes when F_WD_Time has
 * been reached is too late. The first step only sends.
 *
 * @return #DPF_OK; #DPF_ERROR_LENGTH for a PDU of the wrong length, which counts as none; or #DPF_ERROR_ARGUMENT if
 *         never initialised. @p outputs is set in every case.
 */
dpf_result dpf_f_host_step(dpf_f_host *host, const dpf_f_host_inputs *inputs, uint32_t elapsed_us,
                           dpf_f_host_outputs *outputs);

DPF_END_DECLS
#endif
