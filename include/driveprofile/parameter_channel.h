/**
 * @file
 * What the PKW and DP-V1 parameter channels share: the server's view of the parameters, the client's job, and
 * PROFIdrive's error numbers.
 */
#ifndef DRIVEPROFILE_PARAMETER_CHANNEL_H
#define DRIVEPROFILE_PARAMETER_CHANNEL_H

#include <driveprofile/controller.h>
#include <driveprofile/parameter.h>

DPF_BEGIN_DECLS

/** @name Error numbers
 * Vendors add their own, so an error number has 16 bits and is no enum.
 * @{ */
#define DPF_PARAMETER_ERROR_NUMBER            0x00U /**< No such parameter. */
#define DPF_PARAMETER_ERROR_READ_ONLY         0x01U /**< The value cannot be changed. */
#define DPF_PARAMETER_ERROR_LIMIT             0x02U /**< The value is outside the limits. */
#define DPF_PARAMETER_ERROR_SUBINDEX          0x03U /**< No such sub-index. */
#define DPF_PARAMETER_ERROR_NOT_ARRAY         0x04U /**< The parameter is no array. */
#define DPF_PARAMETER_ERROR_TYPE              0x05U /**< The value has the wrong type. */
#define DPF_PARAMETER_ERROR_RESET_ONLY        0x06U /**< Only 0 may be written. */
#define DPF_PARAMETER_ERROR_DESCRIPTION_FIXED 0x07U /**< The description cannot be changed. */
#define DPF_PARAMETER_ERROR_NO_DESCRIPTION    0x09U /**< There is no description. */
#define DPF_PARAMETER_ERROR_NO_RIGHT          0x0BU /**< No right to change parameters. */
#define DPF_PARAMETER_ERROR_NO_TEXT           0x0FU /**< There is no text. */
#define DPF_PARAMETER_ERROR_STATE             0x11U /**< Not in the present operating state. */
#define DPF_PARAMETER_ERROR_OTHER             0x12U /**< Any other error. */
#define DPF_PARAMETER_ERROR_VALUE             0x14U /**< The value is within the limits, but not allowed. */
#define DPF_PARAMETER_ERROR_TOO_LONG          0x15U /**< The response would not fit. */
#define DPF_PARAMETER_ERROR_ADDRESS           0x16U /**< The attribute, element count, number or sub-index is wrong. */
#define DPF_PARAMETER_ERROR_FORMAT            0x17U /**< The format is unknown. */
#define DPF_PARAMETER_ERROR_VALUE_COUNT       0x18U /**< The number of values is not the number of elements. */
#define DPF_PARAMETER_ERROR_DRIVE_OBJECT      0x19U /**< No such drive object. */
#define DPF_PARAMETER_ERROR_TEXT_FIXED        0x20U /**< The text cannot be changed. */
#define DPF_PARAMETER_ERROR_SERVICE           0x21U /**< The request is not supported. */
#define DPF_PARAMETER_ERROR_TOO_MANY          0x22U /**< Too many parameters in one request. */
#define DPF_PARAMETER_ERROR_SINGLE_ONLY       0x23U /**< Only one parameter per request. */
/** @} */

/** PROFIdrive's error number for an access that failed. */
uint16_t dpf_parameter_error_of(dpf_access access);

/** The parameters as a server sees them. The callbacks are optional, and must not block. */
typedef struct {
    const dpf_parameters *parameters; /**< The parameters of the one drive object, unless there is `object`. */
    void *context;                    /**< Handed to the callbacks. */
    /** The parameters of a drive object, axis or system-bus node, or NULL if there is no such one. */
    const dpf_parameters *(*object)(void *context, uint16_t object);
    /** Saves an element that was written other than to RAM only. It may be busy. If it fails, RAM keeps the value. */
    dpf_access (*persist)(void *context, const dpf_parameter_ref *ref);
    /** A parameter's name, or NULL. Descriptions show its first 16 characters. */
    const char *(*name)(void *context, const dpf_parameter_ref *ref);
    /** Entry @p index of a parameter's text array, or NULL. */
    const char *(*text)(void *context, const dpf_parameter_ref *ref, uint16_t index);
} dpf_parameter_source;

/**
 * Calls the `persist` of @p source, if there is one and the element is not #DPF_PARAMETER_TRANSIENT. Its
 * #DPF_ACCESS_FAILED becomes #DPF_ACCESS_CANNOT_STORE.
 */
dpf_access dpf_parameter_persist(const dpf_parameter_source *source, const dpf_parameter_ref *ref);

/** One read or write of one value, as a client takes it. Over DP-V1, that is one octet of a string such as P965. */
typedef struct {
    uint16_t number;   /**< The parameter. */
    uint16_t subindex; /**< The element, index or data set. */
    uint16_t object;   /**< The drive object, axis (from 0) or system-bus node. */
    dpf_type type;     /**< A write needs it for the width. A read may give it to have the sign extended, or else 0. */
    bool write;        /**< Write, not read. */
    bool array;        /**< PKW: use the identifiers for arrays even with sub-index 0. */
    uint32_t value;    /**< What to write. */
} dpf_parameter_job;

/** Why a job failed. */
typedef enum {
    DPF_JOB_NO_FAILURE = 0, /**< It has not. */
    DPF_JOB_REFUSED,        /**< The drive answered with an error number. */
    DPF_JOB_TIMEOUT,        /**< No answer in time. A write may or may not have been made. */
    DPF_JOB_BAD_ANSWER,     /**< The answer was malformed, or did not fit the request. */
    DPF_JOB_TRANSPORT       /**< The bus refused the record. */
} dpf_job_failure;

/** How a job stands. */
typedef struct {
    dpf_progress progress;   /**< Busy, done or failed. */
    dpf_job_failure failure; /**< Why it failed. */
    uint16_t error;          /**< The drive's error number, or the bus's, passed through whatever it is. */
    uint32_t value;          /**< What a read gave. */
} dpf_job_result;

DPF_END_DECLS
#endif
