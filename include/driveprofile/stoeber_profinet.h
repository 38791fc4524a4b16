/**
 * @file
 * What STÖBER's PN 5000 adds around the drive: its modules, its error history and its rules for station names. All are
 * pure functions, for both sides.
 */
#ifndef DRIVEPROFILE_STOEBER_PROFINET_H
#define DRIVEPROFILE_STOEBER_PROFINET_H

#include <driveprofile/core.h>

DPF_BEGIN_DECLS

/** What a module carries, the same in both directions. */
typedef struct {
    uint16_t words;       /**< Words of process data. */
    bool has_pkw;         /**< Four words of PKW0 come first. */
    bool item_consistent; /**< The stack keeps each parameter consistent, not the whole telegram. */
} dpf_stoeber_module;

/** Describes module @p id: 101 to 106, 111 to 116 or 121 to 124. False, with nothing set, for any other or NULL. */
bool dpf_stoeber_module_of(uint16_t id, dpf_stoeber_module *module);

/** An element of the error history A279: a PROFINET status. All zero is no error. */
typedef struct {
    uint16_t code;   /**< ErrorCode, bits 31 to 24. */
    uint16_t decode; /**< ErrorDecode, bits 23 to 16. */
    uint16_t code1;  /**< ErrorCode1, bits 15 to 8. */
    uint16_t code2;  /**< ErrorCode2, bits 7 to 0. */
} dpf_stoeber_history_entry;

/** Splits an element of A279. */
dpf_stoeber_history_entry dpf_stoeber_history_entry_of(uint32_t element);

/** An English text for an element of A279, as far as the manual explains it. Never NULL. */
const char *dpf_stoeber_history_text(uint32_t element);

#define DPF_STOEBER_NAME_MAX 80U /**< The longest station name (A273). */

/** What is wrong with a station name. */
typedef enum {
    DPF_STOEBER_NAME_OK = 0,    /**< Nothing. */
    DPF_STOEBER_NAME_LENGTH,    /**< It is empty or NULL, or has more than 80 characters. */
    DPF_STOEBER_NAME_START,     /**< It begins with a hyphen, a point or a digit, as n.n.n.n does. */
    DPF_STOEBER_NAME_PORT,      /**< It begins with port-xyz-, where x, y and z are digits. */
    DPF_STOEBER_NAME_CHARACTER, /**< It has an underscore. */
    DPF_STOEBER_NAME_PART       /**< A part between points has more than 63 characters. */
} dpf_stoeber_name_fault;

/** Checks the @p length characters of @p name by the manual's rules. A controller may have stricter ones. */
dpf_stoeber_name_fault dpf_stoeber_check_name(const char *name, size_t length);

DPF_END_DECLS
#endif
