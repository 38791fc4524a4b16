/**
 * @file
 * PROFIsafe V2 on the wire: the F-parameters, CRC1, the 3-octet CRC2, and the timing formulas. All are pure functions.
 *
 * A PDU is 1 to 12 octets of data, the control or status octet, and CRC2 with its high octet first. The 4-octet CRC2
 * and F_CRC_Seed (V2.6) are not built, and F-parameters that ask for them are refused.
 *
 * @warning This is not certified. A safety product needs its own assessment, and redundant hardware.
 */
#ifndef DRIVEPROFILE_PROFISAFE_H
#define DRIVEPROFILE_PROFISAFE_H

#include <driveprofile/core.h>

DPF_BEGIN_DECLS

#define DPF_PROFISAFE_MAX_DATA       12U /**< The most octets of data in a PDU. */
#define DPF_PROFISAFE_TRAILER_LENGTH 4U  /**< The control or status octet, and CRC2. */
#define DPF_PROFISAFE_MAX_RECORD     16U /**< The longest F-parameter record. The shortest has 10 octets. */
#define DPF_PROFISAFE_MAX_NUMBER     UINT32_C(0xFFFFFF) /**< The last consecutive number. 1 follows it. */

/** @name The control octet, from host to device
 * @{ */
#define DPF_PROFISAFE_IPAR_EN     0x01U /**< iPar_EN: the device may take new individual parameters. */
#define DPF_PROFISAFE_OA_REQ      0x02U /**< OA_Req: the host waits for the operator's acknowledge. */
#define DPF_PROFISAFE_R_CONS_NR   0x04U /**< R_cons_nr: reset the consecutive number. */
#define DPF_PROFISAFE_USE_TO2     0x08U /**< Use_TO2: use F_WD_Time_2. */
#define DPF_PROFISAFE_ACTIVATE_FV 0x10U /**< activate_FV: use fail-safe values. */
#define DPF_PROFISAFE_TOGGLE      0x20U /**< Toggle_h, and Toggle_d in the status octet. */
#define DPF_PROFISAFE_CHF_ACK     0x40U /**< ChF_Ack: acknowledge a channel fault. */
#define DPF_PROFISAFE_LOOPCHECK   0x80U /**< Loopcheck: a device always answers 0 here. */
/** @} */

/** @name The status octet, from device to host
 * @{ */
#define DPF_PROFISAFE_IPAR_OK      0x01U /**< iPar_OK: the device has new individual parameters. */
#define DPF_PROFISAFE_DEVICE_FAULT 0x02U /**< Device_Fault. */
#define DPF_PROFISAFE_CE_CRC       0x04U /**< CE_CRC: the device has seen a bad CRC2. */
#define DPF_PROFISAFE_WD_TIMEOUT   0x08U /**< WD_timeout: the device's watchdog has run out. */
#define DPF_PROFISAFE_FV_ACTIVATED 0x10U /**< FV_activated: the device uses fail-safe values. */
#define DPF_PROFISAFE_CONS_NR_R    0x40U /**< cons_nr_R: the consecutive number has been reset. */
/** @} */

/** The diagnosis codes. */
typedef enum {
    DPF_PROFISAFE_OK = 0,                     /**< No fault. */
    DPF_PROFISAFE_WRONG_DESTINATION = 0x40,   /**< F_Dest_Add is not this device's. */
    DPF_PROFISAFE_INVALID_DESTINATION = 0x41, /**< F_Dest_Add is 0 or 65535. */
    DPF_PROFISAFE_INVALID_SOURCE = 0x42,      /**< F_Source_Add is 0 or 65535, or not the one expected. */
    DPF_PROFISAFE_NO_WATCHDOG = 0x43,         /**< F_WD_Time or F_WD_Time_2 is 0. */
    DPF_PROFISAFE_SIL_TOO_HIGH = 0x44,        /**< F_SIL is more than the device offers. */
    DPF_PROFISAFE_BAD_CRC_LENGTH = 0x45,      /**< F_CRC_Length is not 3 octets, or F_CRC_Seed is set. */
    DPF_PROFISAFE_BAD_VERSION = 0x46,         /**< F_Par_Version is not V2. */
    DPF_PROFISAFE_BAD_CRC1 = 0x47,            /**< F_Par_CRC is wrong. */
    DPF_PROFISAFE_BAD_RECORD = 0x48,          /**< Device-specific: a wrong length, or a flag that is not supported. */
    DPF_PROFISAFE_IPAR_SAVE_TIMEOUT = 0x49,   /**< Saving the individual parameters took too long. Yours to raise. */
    DPF_PROFISAFE_IPAR_LOAD_TIMEOUT = 0x4A,   /**< Restoring them took too long. Likewise. */
    DPF_PROFISAFE_BAD_IPAR_CRC = 0x4B,        /**< F_iPar_CRC is not that of the device's individual parameters. */
    DPF_PROFISAFE_BAD_BLOCK_ID = 0x4C,        /**< F_Block_ID is not supported. */
    DPF_PROFISAFE_BAD_CRC2 = 0x4D,            /**< A PDU had a wrong CRC2. */
    DPF_PROFISAFE_TIMEOUT = 0x4E              /**< The watchdog has run out. */
} dpf_profisafe_diagnosis;

/** F_SIL. */
typedef enum {
    DPF_SIL_1 = 0, /**< SIL 1. */
    DPF_SIL_2,     /**< SIL 2. */
    DPF_SIL_3,     /**< SIL 3. */
    DPF_SIL_NONE   /**< No SIL. */
} dpf_sil;

/** The F-parameters of one connection. Zeroed but for the addresses and the watchdog, they are V2 with a 3-octet CRC2.
 */
typedef struct {
    uint16_t source;       /**< F_Source_Add. */
    uint16_t destination;  /**< F_Dest_Add. */
    uint16_t watchdog_ms;  /**< F_WD_Time. */
    uint16_t watchdog2_ms; /**< F_WD_Time_2, if `has_watchdog2`. */
    uint32_t ipar_crc;     /**< F_iPar_CRC, if `has_ipar_crc`. */
    dpf_sil sil;           /**< F_SIL. */
    bool has_watchdog2;    /**< F_Block_ID bit 1. */
    bool has_ipar_crc;     /**< F_Block_ID bit 0. */
    /**
     * Where F_Prm_Flag1 (high octet) and F_Prm_Flag2 differ from plain V2, F_SIL and the two bits above aside. A
     * difference in 0x7000 is the CRC's length or seed, one in 0x00C0 the version.
     */
    uint16_t other_flags;
    uint16_t crc1; /**< F_Par_CRC as parsed. Building ignores it. */
} dpf_f_parameters;

/** What a device accepts. */
typedef struct {
    uint16_t destination; /**< Its own address, 1 to 65534. */
    uint16_t source;      /**< The only host it accepts, or 0 for any. */
    dpf_sil sil;          /**< The highest SIL that its own assessment allows. */
    bool takes_watchdog2; /**< F_WD_Time_2 may be there. */
    bool needs_ipar_crc;  /**< F_iPar_CRC must be there, and equal `ipar_crc`. Otherwise it must not. */
    uint32_t ipar_crc;    /**< The CRC of its individual parameters. */
} dpf_f_limits;

/**
 * Splits a record into its fields, without judging them.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or #DPF_ERROR_LENGTH unless @p length is what F_Block_ID makes it.
 */
dpf_result dpf_f_parameters_parse(dpf_f_parameters *parameters, const dpf_octet *record, size_t length);

/**
 * Builds a record with its CRC1 in the @p size octets of @p record, and sets @p length.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT or #DPF_ERROR_SPACE.
 */
dpf_result dpf_f_parameters_build(const dpf_f_parameters *parameters, dpf_octet *record, size_t size, size_t *length);

/**
 * Judges F-parameters as a device would. With @p limits NULL it judges only what every device must
 * refuse.
 */
dpf_profisafe_diagnosis dpf_f_parameters_check(const dpf_f_parameters *parameters, const dpf_f_limits *limits);

/** CRC1 (F_Par_CRC), which also seeds CRC2. Never 0. */
uint16_t dpf_profisafe_crc1(const dpf_f_parameters *parameters);

/** F_Par_CRC_WithoutAddresses, which engineering tools show. */
uint16_t dpf_profisafe_crc1_without_addresses(const dpf_f_parameters *parameters);

/** The bare 24-bit CRC: feeds @p length octets, **from last to first**, into the register @p crc. */
uint32_t dpf_profisafe_crc24(uint32_t crc, const dpf_octet *octets, size_t length);

/**
 * CRC2 of a PDU. Never 0.
 *
 * @param crc1        The connection's CRC1.
 * @param number      The consecutive number, of which 24 bits count.
 * @param pdu         The data, followed by the control or status octet.
 * @param data_length Octets of data, without that octet.
 */
uint32_t dpf_profisafe_crc2(uint16_t crc1, uint32_t number, const dpf_octet *pdu, size_t data_length);

/** Writes CRC2 into the last three of the @p data_length + 4 octets of @p pdu. */
void dpf_profisafe_seal(uint16_t crc1, uint32_t number, dpf_octet *pdu, size_t data_length);

/** Whether those three octets are right. */
bool dpf_profisafe_is_intact(uint16_t crc1, uint32_t number, const dpf_octet *pdu, size_t data_length);

/** @name Timing
 * Sums saturate at 2^32 - 1.
 * @{ */

/** The longest PROFIsafe cycle: the device's and the host's acknowledge times (DAT, HAT), and the bus both ways. */
uint32_t dpf_profisafe_round_trip_us(uint32_t device_us, uint32_t host_us, uint32_t bus_us);

/** F_WD_Time for a calculated or measured round trip: 30 % more, rounded up. 0, which no device takes, if too long. */
uint16_t dpf_profisafe_watchdog_ms(uint32_t round_trip_us);

/** One stage between a sensor and the motor. */
typedef struct {
    uint32_t delay_us;    /**< Its worst-case delay. If that is not known, its watchdog time. */
    uint32_t watchdog_us; /**< Its watchdog time. */
} dpf_profisafe_stage;

/** The stage of a PROFIsafe connection, whose delay is taken as half of F_WD_Time. */
dpf_profisafe_stage dpf_profisafe_link_stage(uint16_t watchdog_ms);

/** The safety function response time: all delays, and the longest wait for the watchdog of one stage that fails. */
uint32_t dpf_profisafe_sfrt_us(const dpf_profisafe_stage *stages, size_t count);

/** @} */

/** A short English text for @p diagnosis. Never NULL. */
const char *dpf_profisafe_diagnosis_text(dpf_profisafe_diagnosis diagnosis);

/** The name of bit 0 to 7 of the control octet, or of the status octet. Never NULL. */
const char *dpf_profisafe_bit_name(bool status, uint16_t bit);

DPF_END_DECLS
#endif
