/**
 * @file
 * The cyclic telegrams of PROFIdrive and ABB Drives, for both sides: which signal is in which process data word (PZD).
 *
 * | Telegram | PKW | Words | Set-points | Actual values |
 * |---|---|---|---|---|
 * | standard 1 | | 2 | STW1, NSOLL_A | ZSW1, NIST_A |
 * | standard 2 | | 4 | STW1, NSOLL_B, STW2 | ZSW1, NIST_B, ZSW2 |
 * | standard 9 | | 10, 5 | STW1, SATZANW, STW2, XSOLL_A, VELOCITY_A, three MDI words | ZSW1, AKTSATZ, ZSW2, XIST_A |
 * | standard 20 | | 2, 6 | STW1, NSOLL_A | ZSW1, NIST_A, IAIST, MIST, PIST, MELD_NAMUR |
 * | PPO 1, 2, 5, 7 | yes | 2, 6, 10, 12 | STW1, NSOLL_A, free | ZSW1, NIST_A, free |
 * | PPO 3, 4, 6, 8 | | 2, 6, 10, 12 | the same | the same |
 *
 * Words are big-endian, and a 32-bit signal has its high word first. Free words are the application's: it reads and
 * writes them in dpf_pzd::words. MELD_NAMUR is the application's too: it sets it with dpf_pzd_set(). The actual values
 * are as smooth as #dpf_feedback has them. Telegram 9 ends with MDI_ACC, MDI_DEC and MDI_MOD. It is for
 * profidrive_positioning.h, which has its own PPO layout.
 */
#ifndef DRIVEPROFILE_TELEGRAM_H
#define DRIVEPROFILE_TELEGRAM_H

#include <driveprofile/device.h>

DPF_BEGIN_DECLS

#define DPF_PZD_MAX_WORDS       12U /**< The most process data words in one direction. */
#define DPF_TELEGRAM_MAX_LENGTH 32U /**< The most octets in a telegram, the parameter channel included. */

/** The telegram types. */
typedef enum {
    DPF_TELEGRAM_DEFAULT = 0, /**< Standard telegram 1; PPO 3 for ABB Drives. */
    DPF_TELEGRAM_1,           /**< Standard telegram 1. */
    DPF_TELEGRAM_2,           /**< Standard telegram 2. */
    DPF_TELEGRAM_PPO1,        /**< PKW and 2 words. */
    DPF_TELEGRAM_PPO2,        /**< PKW and 6 words. */
    DPF_TELEGRAM_PPO3,        /**< 2 words. */
    DPF_TELEGRAM_PPO4,        /**< 6 words. */
    DPF_TELEGRAM_PPO5,        /**< PKW and 10 words. */
    DPF_TELEGRAM_PPO6,        /**< 10 words. */
    DPF_TELEGRAM_PPO7,        /**< PKW and 12 words. */
    DPF_TELEGRAM_PPO8,        /**< 12 words. */
    DPF_TELEGRAM_9,           /**< Standard telegram 9: positioning. */
    DPF_TELEGRAM_20           /**< Standard telegram 20: speed control in process plants. */
} dpf_telegram;

/** The signals that the profiles themselves use. Set-points are even, actual values odd. */
typedef enum {
    DPF_SIGNAL_STW1 = 0,   /**< Control word. */
    DPF_SIGNAL_ZSW1,       /**< Status word. */
    DPF_SIGNAL_STW2,       /**< Control word 2. */
    DPF_SIGNAL_ZSW2,       /**< Status word 2. */
    DPF_SIGNAL_NSOLL_A,    /**< Speed set-point, 16 bits; REF1 in ABB Drives. */
    DPF_SIGNAL_NIST_A,     /**< Actual speed, 16 bits; ACT1 in ABB Drives. */
    DPF_SIGNAL_NSOLL_B,    /**< Speed set-point, 32 bits. */
    DPF_SIGNAL_NIST_B,     /**< Actual speed, 32 bits. */
    DPF_SIGNAL_REF2,       /**< ABB's second reference, 16 bits. */
    DPF_SIGNAL_ACT2,       /**< ABB's second actual value, 16 bits. */
    DPF_SIGNAL_XSOLL_A,    /**< Target position, 32 bits; TARPOS in telegram 9. */
    DPF_SIGNAL_XIST_A,     /**< Actual position, 32 bits. */
    DPF_SIGNAL_SATZANW,    /**< Selects a traversing block, or the direct task. */
    DPF_SIGNAL_AKTSATZ,    /**< The block under way. */
    DPF_SIGNAL_VELOCITY_A, /**< The speed of a task, 32 bits. */
    DPF_SIGNAL_IAIST,      /**< Actual current, as N2. */
    DPF_SIGNAL_MDI_ACC,    /**< The acceleration of a task. */
    DPF_SIGNAL_MIST,       /**< Actual torque, as N2. */
    DPF_SIGNAL_MDI_DEC,    /**< The deceleration of a task. */
    DPF_SIGNAL_PIST,       /**< Actual power, as N2: speed times torque. */
    DPF_SIGNAL_MDI_MOD,    /**< Whether a task is absolute. */
    DPF_SIGNAL_MELD_NAMUR, /**< The drive's message bits. */
    DPF_SIGNAL_COUNT       /**< The number of signals. It may grow. */
} dpf_signal;

/** The process data of one drive, and their layout. */
typedef struct {
    uint16_t words[2][DPF_PZD_MAX_WORDS];   /**< By #dpf_direction; PZD1 is at index 0. */
    dpf_telegram telegram;                  /**< The type. Read only. */
    uint_least8_t word_count[2];            /**< Words in use, by #dpf_direction. Read only. */
    uint_least8_t places[DPF_SIGNAL_COUNT]; /**< Each signal's PZD number from 1, or 0 if it has none. Read only. */
    bool has_pkw;                           /**< A parameter channel precedes the words. Read only. */
    bool remapped;                          /**< P915 or P916 has changed the layout. Read only. */
} dpf_pzd;

/** Lays out @p pzd as @p telegram, with all words 0. @return #DPF_OK or #DPF_ERROR_ARGUMENT. */
dpf_result dpf_pzd_init(dpf_pzd *pzd, dpf_telegram telegram);

/**
 * Moves @p signal to PZD number @p place (from 1), or takes it out (0). What it overlaps there is taken out.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, #DPF_ERROR_SPACE past the telegram's end, or #DPF_ERROR_CONFIG for a change to
 * PZD1, which is always the control and status word.
 */
dpf_result dpf_pzd_place(dpf_pzd *pzd, dpf_signal signal, uint16_t place);

/** The bits of @p signal, or 0 if the telegram does not have it. */
uint32_t dpf_pzd_get(const dpf_pzd *pzd, dpf_signal signal);

/** Sets @p signal to the low 16 or all 32 bits of @p value, if the telegram has it. */
void dpf_pzd_set(dpf_pzd *pzd, dpf_signal signal, uint32_t value);

/** Octets in a whole telegram in @p direction, the parameter channel included. */
size_t dpf_pzd_length(const dpf_pzd *pzd, dpf_direction direction);

/**
 * Takes the words of one direction from a whole telegram.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or #DPF_ERROR_LENGTH unless @p length is dpf_pzd_length().
 */
dpf_result dpf_pzd_decode(dpf_pzd *pzd, dpf_direction direction, const dpf_octet *telegram, size_t length);

/**
 * Writes the words of one direction into a whole telegram, and leaves its parameter channel as it is.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or #DPF_ERROR_SPACE if @p size is under dpf_pzd_length().
 */
dpf_result dpf_pzd_encode(const dpf_pzd *pzd, dpf_direction direction, dpf_octet *telegram, size_t size);

DPF_END_DECLS
#endif
