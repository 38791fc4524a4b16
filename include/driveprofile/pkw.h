/**
 * @file
 * PKW, the parameter channel in the first 8 octets of PPO 1, 2, 5 and 7: the codec, a client and a server.
 *
 * | Octets | Field | Content                                                          |
 * |--------|-------|------------------------------------------------------------------|
 * | 0, 1   | PKE   | identifier (bits 15-12), spontaneous (11), parameter number      |
 * | 2, 3   | IND   | sub-index or data set; then a page, a node or 0                  |
 * | 4 to 7 | PWE   | the value; a word or an error number is in the last two          |
 *
 *     // In the drive:
 *     dpf_pkw_server_init(&server, &dpf_pkw_dialect_abb, &source);
 *     dpf_axis_attach(&axis, &server.service);
 *
 *     // In the PLC, and then the step in every cycle:
 *     dpf_pkw_client_init(&client, NULL);
 *     dpf_pkw_client_start(&client, &(dpf_parameter_job){.number = 918});
 *     result = dpf_pkw_client_step(&client, from_drive, to_drive, elapsed_us);
 *
 * All of it may run in the cyclic interrupt. The server calls the parameters' callbacks from there, so slow work such
 * as saving belongs in a background task, with #DPF_ACCESS_BUSY as the answer until it is done.
 */
#ifndef DRIVEPROFILE_PKW_H
#define DRIVEPROFILE_PKW_H

#include <driveprofile/device.h>
#include <driveprofile/pkw_vendors.h>
#include <driveprofile/plc_profile.h>
#include <driveprofile/timer.h>

DPF_BEGIN_DECLS

/** Request identifiers. */
typedef enum {
    DPF_PKW_NO_REQUEST = 0,     /**< The zero request. */
    DPF_PKW_READ,               /**< Read a value. */
    DPF_PKW_WRITE_WORD,         /**< Write 16 bits. */
    DPF_PKW_WRITE_DOUBLE,       /**< Write 32 bits. */
    DPF_PKW_READ_DESCRIPTION,   /**< Read the element of the description that the sub-index names. */
    DPF_PKW_WRITE_DESCRIPTION,  /**< Write it. */
    DPF_PKW_READ_ARRAY,         /**< Read an element. */
    DPF_PKW_WRITE_ARRAY_WORD,   /**< Write an element of 16 bits. */
    DPF_PKW_WRITE_ARRAY_DOUBLE, /**< Write an element of 32 bits. */
    DPF_PKW_READ_COUNT          /**< Read the number of elements. */
} dpf_pkw_request_id;

/** Response identifiers. */
typedef enum {
    DPF_PKW_NO_RESPONSE = 0,   /**< No request, or no answer yet. */
    DPF_PKW_WORD,              /**< A value of 16 bits. */
    DPF_PKW_DOUBLE,            /**< A value of 32 bits. */
    DPF_PKW_DESCRIPTION,       /**< An element of the description. */
    DPF_PKW_ARRAY_WORD,        /**< An element of 16 bits. */
    DPF_PKW_ARRAY_DOUBLE,      /**< An element of 32 bits. */
    DPF_PKW_COUNT,             /**< The number of elements. */
    DPF_PKW_ERROR,             /**< Refused; the value is the error number. */
    DPF_PKW_NO_RIGHT,          /**< This channel may not change parameters. */
    DPF_PKW_SPONTANEOUS_WORD,  /**< A value of 16 bits that nobody asked for. */
    DPF_PKW_SPONTANEOUS_DOUBLE /**< The same with 32 bits. */
} dpf_pkw_response_id;

/** A request or a response. */
typedef struct {
    uint16_t id;       /**< A #dpf_pkw_request_id or #dpf_pkw_response_id. */
    uint16_t pnu;      /**< The parameter number, with the offset of its page. */
    uint16_t subindex; /**< The sub-index or data set, up to 255. */
    uint16_t node;     /**< KFU's system-bus node, up to 255. */
    bool spontaneous;  /**< Bit 11 of PKE. */
    uint32_t value;    /**< The value, with no sign extended, or the error number. 0 if the identifier has neither. */
} dpf_pkw_message;

/** Whether the answer to a write repeats the value. */
typedef enum {
    DPF_PKW_ECHO_OPTIONAL = 0, /**< The server repeats it; the client does not look, since ABB's NPBA does not. */
    DPF_PKW_ECHO_REQUIRED,     /**< The client also waits for it. */
    DPF_PKW_ECHO_NONE          /**< The server sends 0. */
} dpf_pkw_echo;

/** Whose error numbers a dialect has beside PROFIdrive's. */
typedef enum {
    DPF_PKW_ERRORS_PROFIDRIVE = 0, /**< Nobody's. */
    DPF_PKW_ERRORS_ABB,            /**< ABB's, from 101. */
    DPF_PKW_ERRORS_KFU             /**< KFU's: 20, and from 101. */
} dpf_pkw_errors;

/** A vendor's own way to address parameters. Private. */
typedef struct dpf_pkw_addressing dpf_pkw_addressing;

/** Where vendors differ. Zeroed, it is PROFIdrive without pages. For another drive, copy one and change it. */
typedef struct {
    const dpf_pkw_addressing *addressing; /**< That of a ready-made dialect, or NULL for number and sub-index. */
    uint16_t unused_requests;             /**< Bit n is set if there is no request identifier n. */
    uint16_t unused_responses;            /**< Likewise for responses. */
    uint16_t arrays_below;                /**< The client asks for lower numbers with the identifiers for arrays. */
    dpf_pkw_echo echo;                    /**< The answer to a write. */
    dpf_pkw_errors errors;                /**< The vendor's error numbers. */
    bool pages;                           /**< IND has a Siemens page, for numbers from 2000. */
    bool nodes;                           /**< IND has a system-bus node instead: the job's `object`. */
    bool swapped_index;                   /**< The octets of IND change places, as on USS and SIMODRIVE 611U. */
    bool word_first;                      /**< A word is in octets 4 and 5, as at Lenze. */
    bool always_double;                   /**< Every value has 32 bits, and no identifier for arrays is used. */
    bool short_errors;                    /**< An error number is octet 7 alone. */
    bool no_strings;                      /**< The server refuses strings, rather than serve single characters. */
    bool needs_zero;                      /**< The server takes a new request only after a zero request. */
    bool errors_have_address;             /**< The client ignores an error with number 0, which Danfoss sends. */
} dpf_pkw_dialect;

/** PROFIdrive, with Siemens pages: 0 to 3999, 6000 to 11999, 20000 to 21999, 29000 to 31999 and 60000 to 61999. */
extern const dpf_pkw_dialect dpf_pkw_dialect_profidrive;

/** ABB: drive parameter 12.02 is number 12 with sub-index 2, in a job and in the table. */
extern const dpf_pkw_dialect dpf_pkw_dialect_abb;

/** Küenle KFU: the sub-index is the data set, and the object is the system-bus node. See pkw_vendors.h. */
extern const dpf_pkw_dialect dpf_pkw_dialect_kfu;

/**
 * STÖBER's PKW0. A job and the table have the number of dpf_stoeber_to_number(), the element as sub-index and the axis
 * (0 to 3) as object. A message has the address of dpf_stoeber_to_pkw0().
 *
 * A11.1 selects axes 3 and 4. The server reads it from object 0. The client writes 2 to it before each job for them,
 * and 0 before the next job for axis 1 or 2. @warning A new client takes A11.1 to be 0. If it may not be, write it.
 */
extern const dpf_pkw_dialect dpf_pkw_dialect_stoeber;

/** Why a message cannot be decoded or encoded. */
typedef enum {
    DPF_PKW_OK = 0,       /**< It can. */
    DPF_PKW_BAD_ARGUMENT, /**< A NULL pointer, or no such direction. */
    DPF_PKW_BAD_LENGTH,   /**< There are not 8 octets. */
    DPF_PKW_BAD_ID,       /**< The dialect has no such identifier. */
    DPF_PKW_BAD_NUMBER,   /**< The parameter number is out of range. */
    DPF_PKW_BAD_SUBINDEX, /**< The sub-index is over 255. */
    DPF_PKW_BAD_PAGE,     /**< The page is unknown. */
    DPF_PKW_BAD_NODE,     /**< The node is over 255, or the dialect reserves its octet. */
    DPF_PKW_BAD_VALUE     /**< The value is wider than the identifier allows. */
} dpf_pkw_cause;

/** What is wrong, and where. */
typedef struct {
    dpf_pkw_cause cause; /**< What. */
    uint16_t octet;      /**< The first octet at fault, from 0. */
} dpf_pkw_status;

/**
 * Decodes the @p length octets of a request (#DPF_SETPOINTS) or response (#DPF_ACTUALS). A NULL @p dialect is
 * #dpf_pkw_dialect_profidrive, here and below. With identifier 0 the rest is left over from earlier, and decodes as 0.
 * @p message is set only on success.
 */
dpf_pkw_status dpf_pkw_decode(const dpf_pkw_dialect *dialect, dpf_direction direction, const dpf_octet *octets,
                              size_t length, dpf_pkw_message *message);

/** Encodes @p message into the first 8 of @p size @p octets, which are written only on success. */
dpf_pkw_status dpf_pkw_encode(const dpf_pkw_dialect *dialect, dpf_direction direction, const dpf_pkw_message *message,
                              dpf_octet *octets, size_t size);

/** Octets in the value or error number that goes with identifier @p id: 0, 2 or 4. */
size_t dpf_pkw_value_length(dpf_direction direction, uint16_t id);

/** The name of an identifier, such as `read_array`, or `unknown`. */
const char *dpf_pkw_id_name(dpf_direction direction, uint16_t id);

/** A short English text for an error number, or `unknown`. */
const char *dpf_pkw_error_text(const dpf_pkw_dialect *dialect, uint16_t error);

/** A short English text for @p cause. Never NULL. */
const char *dpf_pkw_cause_text(dpf_pkw_cause cause);

#define DPF_PKW_TIMEOUT_DEFAULT_US UINT32_C(1000000) /**< The default of dpf_pkw_client_config::timeout_us. */

/** The configuration of a client. */
typedef struct {
    const dpf_pkw_dialect *dialect; /**< The drive's dialect. */
    /** The longest wait for the answer to a request, or to the zero request. 0 is #DPF_PKW_TIMEOUT_DEFAULT_US. */
    uint32_t timeout_us;
    /**
     * After a request was given up, the drive must answer 0 for this long before the next goes out. 0 is the time-out.
     * @warning PKW has no sequence number: an answer that comes later still can pass for that of an equal request.
     */
    uint32_t settle_us;
} dpf_pkw_client_config;

/** The controller's side. It sends the zero request between jobs, until the drive answers it. All fields are private.
 */
typedef struct {
    /** @privatesection */
    const dpf_pkw_dialect *dialect;
    uint32_t timeout_us;
    uint32_t settle_us;
    dpf_pkw_message request;
    dpf_pkw_message bank;
    dpf_job_result result;
    dpf_timer waited;
    dpf_timer quiet;
    dpf_type type;
    bool asking;
    bool zero_sent;
    bool zero_seen;
    bool unsettled;
    bool bank_first;
    bool bank_changed;
} dpf_pkw_client;

/** Sets up a client, whose result is #DPF_DONE until it has a job. @return #DPF_OK or #DPF_ERROR_ARGUMENT. */
dpf_result dpf_pkw_client_init(dpf_pkw_client *client, const dpf_pkw_client_config *config);

/**
 * Starts @p job, which is copied. A negative value comes with its sign extended.
 * @retval DPF_OK             Started.
 * @retval DPF_ERROR_STATE    The last job is still busy.
 * @retval DPF_ERROR_ARGUMENT NULL, a zeroed client, an address that the dialect cannot express, or a write with no type
 *                            or with a value that does not fit it.
 */
dpf_result dpf_pkw_client_start(dpf_pkw_client *client, const dpf_parameter_job *job);

/**
 * Runs one cycle, with or without a job.
 * @param client     An initialised client.
 * @param response   The 8 octets of a new telegram from the drive, or NULL.
 * @param request    Gets the 8 octets to send.
 * @param elapsed_us Time since the last call.
 * @return How the last job stands. #DPF_PKW_NO_RIGHT is given as #DPF_PARAMETER_ERROR_NO_RIGHT.
 */
dpf_job_result dpf_pkw_client_step(dpf_pkw_client *client, const dpf_octet *response, dpf_octet *request,
                                   uint32_t elapsed_us);

/** A channel for dpf_motion_init(). Go on calling dpf_pkw_client_step(), and start no jobs of your own. */
dpf_plc_channel dpf_pkw_client_channel(dpf_pkw_client *client);

/**
 * The drive's side. While a request is repeated, a write is made once and a read gives the live value.
 *
 * A callback that is busy is called in each cycle until it has finished, and the answer is 0 meanwhile, or a live
 * read's last value. If the request changes or the bus is lost, it still finishes, but its answer is dropped. After a
 * bus loss, the write that was last seen is neither made again nor answered: the controller must send something else
 * first.
 */
typedef struct {
    dpf_service service; /**< For dpf_axis_attach(). */
    /** @privatesection */
    const dpf_pkw_dialect *dialect;
    const dpf_parameter_source *source;
    dpf_kfu_selection selection;
    dpf_pkw_message job;
    dpf_pkw_message seen;
    dpf_octet answer[DPF_PKW_LENGTH];
    bool due;
    bool busy;
    bool selected;
    bool wanted;
} dpf_pkw_server;

/**
 * Sets up a server, before it is attached. @p dialect and @p source are read in place.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or #DPF_ERROR_CONFIG if @p source has neither `parameters` nor `object`.
 */
dpf_result dpf_pkw_server_init(dpf_pkw_server *server, const dpf_pkw_dialect *dialect,
                               const dpf_parameter_source *source);

/**
 * Runs one cycle of a server that is not attached to an axis.
 * @param server   An initialised server.
 * @param request  The 8 octets of a new telegram, or NULL: the answer is held.
 * @param response Gets 8 octets, unless it is NULL.
 * @param bus_lost The bus is lost. @p request is then ignored.
 */
void dpf_pkw_server_step(dpf_pkw_server *server, const dpf_octet *request, dpf_octet *response, bool bus_lost);

DPF_END_DECLS
#endif
