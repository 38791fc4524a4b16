/**
 * @file
 * Küenle KFU's faults (P260), warnings (P270, P274) and PROFINET alarms, with their names.
 *
 * A fault has its group in the high octet, and is shown in hexadecimal: F2714 is 0x2714.
 */
#ifndef DRIVEPROFILE_KFU_CODES_H
#define DRIVEPROFILE_KFU_CODES_H

#include <driveprofile/core.h>

DPF_BEGIN_DECLS

#define DPF_KFU_FAULT_BUS_LOST      0x2714U /**< F2714: the connection to the PLC is lost. */
#define DPF_KFU_FAULT_CONFIGURATION 0x2750U /**< F2750: the cyclic objects are configured wrongly. */

/** @name Warnings (P270)
 * @{ */
#define DPF_KFU_WARNING_IXT                0x0001U /**< Overload (Ixt). */
#define DPF_KFU_WARNING_SHORT_TERM_IXT     0x0002U /**< Short-term overload. */
#define DPF_KFU_WARNING_LONG_TERM_IXT      0x0004U /**< Long-term overload. */
#define DPF_KFU_WARNING_HEAT_SINK          0x0008U /**< Heat sink temperature. */
#define DPF_KFU_WARNING_INSIDE_TEMPERATURE 0x0010U /**< Inside temperature. */
#define DPF_KFU_WARNING_LIMIT              0x0020U /**< A limit is reached. */
#define DPF_KFU_WARNING_INIT               0x0040U /**< Initialisation. */
#define DPF_KFU_WARNING_MOTOR_TEMPERATURE  0x0080U /**< Motor temperature. */
#define DPF_KFU_WARNING_MAINS_PHASE        0x0100U /**< A mains phase has failed. */
#define DPF_KFU_WARNING_MOTOR_PROTECTION   0x0200U /**< Motor circuit breaker. */
#define DPF_KFU_WARNING_MAXIMUM_FREQUENCY  0x0400U /**< Maximum frequency. */
#define DPF_KFU_WARNING_ANALOG_INPUT_1     0x0800U /**< Analog input MFI1A. */
#define DPF_KFU_WARNING_ANALOG_INPUT_2     0x1000U /**< Analog input MFI2A. */
#define DPF_KFU_WARNING_SYSTEM_BUS         0x2000U /**< System bus. */
#define DPF_KFU_WARNING_DC_LINK            0x4000U /**< DC link voltage. */
#define DPF_KFU_WARNING_APPLICATION        0x8000U /**< P274 has a warning. */
/** @} */

/** @name Application warnings (P274)
 * The other bits are reserved.
 * @{ */
#define DPF_KFU_APPLICATION_BELT    0x0001U /**< V-belt. */
#define DPF_KFU_APPLICATION_SERVICE 0x0040U /**< Service is due. */
#define DPF_KFU_APPLICATION_USER_1  0x0080U /**< The user's first warning. */
#define DPF_KFU_APPLICATION_USER_2  0x0100U /**< The user's second warning. */
/** @} */

/** The alarm of a fault whose group has none of its own, such as F2714. */
#define DPF_KFU_ALARM_GENERIC 511U

/** The PROFINET error type of @p fault: 256 plus its group, #DPF_KFU_ALARM_GENERIC, or 0 if @p fault is 0. */
uint16_t dpf_kfu_alarm_of(uint16_t fault);

/** A short English text for a PROFINET error type, or `unknown`. */
const char *dpf_kfu_alarm_text(uint16_t alarm);

/** A short English text for @p fault, or else for its group, or `unknown`. */
const char *dpf_kfu_fault_text(uint16_t fault);

/** The name of @p bit (0 to 15) of P270, such as `motor_temperature`, or `unknown`. */
const char *dpf_kfu_warning_name(uint16_t bit);

/** The name of @p bit (0 to 15) of P274, such as `belt`, or `unknown`. */
const char *dpf_kfu_application_warning_name(uint16_t bit);

DPF_END_DECLS
#endif
