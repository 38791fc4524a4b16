/**
 * @file
 * Küenle KFU's process data: the number formats, the limits of a configuration, and the mapping of PZD 3 to 12.
 *
 * "Out" and "In" are as the PLC sees them: Out-PZD come to the drive, and In-PZD are its reply.
 *
 * Conversions saturate. Those that give a long frequency truncate toward zero; all others round to the nearest step, a
 * half away from zero. A nominal or reference value of 0 gives 0. The PDP currents (sources 770 and 771) are
 * dpf_n2_from() and dpf_n2_to(), with the rated current (P371) as nominal value.
 */
#ifndef DRIVEPROFILE_KFU_PROCESS_DATA_H
#define DRIVEPROFILE_KFU_PROCESS_DATA_H

#include <driveprofile/device.h>
#include <driveprofile/parameter.h>
#include <driveprofile/scale.h>

DPF_BEGIN_DECLS

/** @p value as a Boolean word: 0x0000 or 0xFFFF. */
static inline uint16_t dpf_kfu_boolean_from(bool value)
{
    return value ? 0xFFFFU : 0U;
}

/** A Boolean word as your value. Only 0xFFFF is true, so a word that is not allowed switches nothing on. */
static inline bool dpf_kfu_boolean_to(uint16_t word)
{
    return word == 0xFFFFU;
}

/** Your @p value, of which @p nominal is 100 %, as a percent word: 0.01 % a step, from -300 % to +300 %. */
int16_t dpf_kfu_percent_from(int32_t value, int32_t nominal);

/** A percent word as your value. More than 300 % counts as 300 %. */
int32_t dpf_kfu_percent_to(int16_t word, int32_t nominal);

/** Your current as a word. @p nominal is the inverter's scaling current in the same unit, and gives 0x2000. */
static inline int16_t dpf_kfu_current_from(int32_t value, int32_t nominal)
{
    return dpf_scale16(value, nominal, 0x2000);
}

/** A current word as your value. */
static inline int32_t dpf_kfu_current_to(int16_t word, int32_t nominal)
{
    return dpf_scale(word, 0x2000, nominal);
}

/** Your torque as a word. @p nominal is the torque of the scaling current; it falls as the field is weakened. */
static inline int16_t dpf_kfu_torque_from(int32_t value, int32_t nominal)
{
    return dpf_kfu_current_from(value, nominal);
}

/** A torque word as your value. */
static inline int32_t dpf_kfu_torque_to(int16_t word, int32_t nominal)
{
    return dpf_kfu_current_to(word, nominal);
}

/** A frequency in 0.01 Hz as a long, in which 2^31 is 4000 Hz: 5000 gives 0x01999999. */
int32_t dpf_kfu_frequency_from(int32_t centihertz);

/** A long frequency in 0.01 Hz. */
int32_t dpf_kfu_frequency_to(int32_t frequency);

/** A long @p frequency as a PDP word, in which 0x4000 is the @p reference (P1374, in 0.01 Hz). */
int16_t dpf_kfu_pdp_from(int32_t frequency, uint32_t reference);

/** A PDP word as a long frequency. */
int32_t dpf_kfu_pdp_to(int16_t word, uint32_t reference);

/** What a PLC can put into a slot. */
typedef enum {
    DPF_KFU_OBJECT_PZD = 0, /**< Two words of process data each way. */
    DPF_KFU_OBJECT_PKW      /**< The parameter channel, of four words. */
} dpf_kfu_object;

/**
 * Judges the @p count objects of a configuration, from slot 1 on: PKW in slot 1 only, at least one PZD object, and at
 * most 24 octets. @return 0, or #DPF_KFU_FAULT_CONFIGURATION, also for NULL or an unknown object.
 */
uint16_t dpf_kfu_configuration_fault(const dpf_kfu_object *slots, size_t count);

/** The three types of a source. */
typedef enum {
    DPF_KFU_SIGNAL_BOOLEAN = 0, /**< 0 is false, and all else is true. */
    DPF_KFU_SIGNAL_WORD,        /**< A percentage, current, torque or bit mask. The low 16 bits are sent. */
    DPF_KFU_SIGNAL_LONG         /**< A frequency, in two PZD with the high word first. */
} dpf_kfu_signal;

/** @name Source numbers
 * @{ */
#define DPF_KFU_PZD_OFF            0U   /**< None: the In-PZD parameter is not in use. */
#define DPF_KFU_PZD_OUT_BOOLEAN    640U /**< Out-PZD 3 as a Boolean, and so on to 649 for PZD 12. */
#define DPF_KFU_PZD_OUT_WORD       656U /**< Out-PZD 3 as a word, and so on to 665. */
#define DPF_KFU_PZD_OUT_LONG       672U /**< Out-PZD 3/4 as a long, and so on to 676 for PZD 11/12. */
#define DPF_KFU_PZD_RMS_CURRENT    770U /**< A word: the PDP r.m.s. current, never negative. Default of P1302. */
#define DPF_KFU_PZD_ACTIVE_CURRENT 771U /**< A word: the PDP active current, negative when generating. P1303's. */
#define DPF_KFU_PZD_WARNINGS       772U /**< A word: the warnings of P270. Default of P1307. */
#define DPF_KFU_PZD_FAULT          773U /**< A word: the fault of P260. Default of P1308. */
/** @} */

/** The configuration of a mapping. */
typedef struct {
    void *context; /**< Handed to the callback. */
    /**
     * Gives the firmware's source @p number, or false if there is none of that @p type. It is asked in every cycle, and
     * to judge a new value of an In-PZD parameter, so it must change nothing and not block. May be NULL.
     */
    bool (*source)(void *context, uint16_t number, dpf_kfu_signal type, int32_t *value);
} dpf_kfu_mapping_config;

/**
 * PZD 3 to 12, and the parameters of the PROFINET module. It must not be moved once it is set up.
 *
 * Each pair of In-PZD has five parameters that name sources, from P1300 for PZD 3/4 to P1324 for PZD 11/12: two
 * Booleans, two words and a long. Where several are in use, the long wins, and then the Boolean. A source of the wrong
 * type, or one that nobody has, is refused with #DPF_ACCESS_INVALID. 770 to 773 are always accepted as words. A source
 * that gives no value sends 0. P1444 switches the alarms.
 *
 * @warning Out-PZD keep their last values while the bus is lost, unless the axis has fail-safe values.
 */
typedef struct {
    dpf_service service;       /**< For dpf_axis_attach(). It writes all of the reply after PZD 2. */
    dpf_parameters parameters; /**< P1300 to P1324 and P1444, then the chain that was given. For PKW and records. */
    /** @privatesection */
    const dpf_device *device;
    const dpf_kfu_mapping_config *config;
    dpf_parameter_ref status[2];
    uint16_t selected[25];
    uint16_t out[10];
    uint16_t alarms;
} dpf_kfu_mapping;

/**
 * Sets up a mapping with the factory settings, before it is attached.
 * @param mapping The mapping.
 * @param device  The `base` of the device, which gives the telegram's length.
 * @param next    More parameters, usually the device's, or NULL. Their P270 and P260 are sources 772 and 773; if they
 *                have none, the callback is asked.
 * @param config  NULL if the firmware has no sources.
 * @return #DPF_OK or #DPF_ERROR_ARGUMENT.
 */
dpf_result dpf_kfu_mapping_init(dpf_kfu_mapping *mapping, const dpf_device *device, const dpf_parameters *next,
                                const dpf_kfu_mapping_config *config);

/**
 * Reads source @p number, which is how the firmware's own inputs get the Out-PZD of the last cycle. Those that the
 * telegram does not have are 0. Their Booleans are 0 or 1, and their words have the sign extended.
 * @return False, with @p value 0, if there is no such source of that @p type. False for NULL or a zeroed mapping.
 */
bool dpf_kfu_mapping_source(const dpf_kfu_mapping *mapping, uint16_t number, dpf_kfu_signal type, int32_t *value);

/** The alarm that the bus stack should raise for @p fault: dpf_kfu_alarm_of(), or 0 while P1444 is off. */
uint16_t dpf_kfu_mapping_alarm(const dpf_kfu_mapping *mapping, uint16_t fault);

DPF_END_DECLS
#endif
