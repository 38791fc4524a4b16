/**
 * @file
 * What every other header stands on: the version, the octet, and the result of a call.
 *
 * Rules that hold for the whole library:
 * - It has no state of its own. Every struct belongs to the caller, and two instances never share anything.
 * - No call blocks, allocates or reads a clock. Time comes in as `elapsed_us`, which may have any value.
 * - Calls on one instance must not interrupt each other, unless a header says that they may.
 * - A config is read in place, not copied: keep it alive. A zeroed config, or NULL, means the defaults.
 * - A pointer may be NULL only where the text says so. The `_init` functions and everything that takes a buffer check
 *   their pointers; the cyclic steps do not.
 * - Fields marked private are in a header only so that the caller can provide the memory.
 */
#ifndef DRIVEPROFILE_CORE_H
#define DRIVEPROFILE_CORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define DPF_BEGIN_DECLS extern "C" {
#define DPF_END_DECLS   }
#else
/** Opens a header's declarations with C linkage. */
#define DPF_BEGIN_DECLS
/** Closes them. */
#define DPF_END_DECLS
#endif

#define DPF_VERSION_MAJOR 0 /**< Major version. */
#define DPF_VERSION_MINOR 1 /**< Minor version. */
#define DPF_VERSION_PATCH 0 /**< Patch version. */

/** A version as one number, for `#if`. */
#define DPF_VERSION_OF(major, minor, patch) (((major)*10000L) + ((minor)*100L) + (patch))
/** This version as one number. */
#define DPF_VERSION DPF_VERSION_OF(DPF_VERSION_MAJOR, DPF_VERSION_MINOR, DPF_VERSION_PATCH)

DPF_BEGIN_DECLS

#ifdef DPF_TEST_WIDE_OCTET
/* Lets the tests imitate a processor whose char has 16 bits. */
typedef uint_least16_t dpf_octet;
#else
/** One octet of a message. Where `char` is wider (TI C2000), only the low 8 bits are read and the rest is written 0. */
typedef uint_least8_t dpf_octet;
#endif

/** The result of a call. An error is about the call or its input; a fault of the drive is never one. */
typedef enum {
    DPF_OK = 0,         /**< Done. */
    DPF_ERROR_ARGUMENT, /**< A NULL pointer, an instance that was never initialised, or a value outside its enum. */
    DPF_ERROR_CONFIG,   /**< The configuration is out of range or contradicts itself. */
    DPF_ERROR_LENGTH,   /**< A message is too short or too long. */
    DPF_ERROR_SPACE,    /**< The output does not fit into the room given. */
    DPF_ERROR_STATE     /**< Not possible at present, for instance while the motor is powered. */
} dpf_result;

/** A short English text for @p result. Never NULL. */
const char *dpf_result_text(dpf_result result);

DPF_END_DECLS
#endif
