/**
 * @file
 * The drive's side of acyclic parameter access: PROFIBUS DP-V1 and the PROFINET records 47, B02Eh and B02Fh.
 *
 *     dpf_dpv1_server_init(&server, &source, NULL);
 *     // in the bus stack's record callbacks; a result other than 0 is ErrorCode1, with ErrorDecode 80h:
 *     error = dpf_dpv1_server_write(&server, index, data, length);
 *     error = dpf_dpv1_server_read(&server, index, data, size, &length);
 *     // regularly:
 *     dpf_dpv1_server_step(&server);
 *
 * **Where each call may run.** There are no locks: calls on one server must not interrupt each other.
 * - Only dpf_dpv1_server_step() touches parameters or calls a callback. It shares their storage with the cycle, so it
 *   and dpf_axis_cycle() must not interrupt each other either. Call it in the cyclic interrupt, before or after the
 *   cycle, or in a background task with that interrupt masked for the call.
 * - The other calls touch only the server and up to 244 octets of a message. They may run in a background task that
 *   the cycle interrupts. If the step runs in that interrupt, mask it for the call.
 * - A step handles one element, so cycles pass between the elements of an array and see it partly written.
 *
 * **Writes.** A malformed request changes nothing. The items of a sound one succeed or fail one by one, in order. All
 * elements of an item are checked, against the values as they stand, before the first is written. It is left partly
 * written only if a callback refuses a later element after all, or the job is dropped. A string that
 * is addressed with 0 elements is replaced; with 1, the characters sent overwrite those from the sub-index on.
 */
#ifndef DRIVEPROFILE_DPV1_SERVER_H
#define DRIVEPROFILE_DPV1_SERVER_H

#include <driveprofile/dpv1.h>
#include <driveprofile/parameter_channel.h>

DPF_BEGIN_DECLS

/** The format in which values are answered. */
typedef enum {
    DPF_DPV1_ANSWER_TYPE = 0,   /**< The parameter's own type. */
    DPF_DPV1_ANSWER_WIDTH,      /**< Byte, word or double word (41h to 43h). */
    DPF_DPV1_ANSWER_DOUBLE_WORD /**< Always 43h, even for the error of a lone item. A write must use it too. */
} dpf_dpv1_answer;

/** An error number that a vendor replaces. */
typedef struct {
    uint16_t standard; /**< PROFIdrive's number. */
    uint16_t vendor;   /**< What is sent in its place. */
} dpf_dpv1_error_alias;

/** Where drives differ. */
typedef struct {
    dpf_dpv1_answer answer;              /**< The format of values. */
    uint16_t max_parameters;             /**< In one request, up to 39. 0 is 39. More are error 22h. */
    uint16_t cannot_store;               /**< The error number for #DPF_ACCESS_CANNOT_STORE. 0 is 12h. */
    bool values_only;                    /**< No descriptions and no texts. */
    bool single_elements;                /**< More than one element in an item is error 16h. */
    bool no_error_subindex;              /**< Errors 01h, 02h, 03h, 06h, 07h and 14h come without their second value. */
    bool answers_as_object_1;            /**< Every response has drive object 1, not that of the request. */
    bool local_record_has_object;        /**< Record B02Eh uses the drive object octet too, where it would take 0. */
    const dpf_dpv1_error_alias *aliases; /**< Error numbers to replace, or NULL. */
    size_t alias_count;                  /**< Their number. */
} dpf_dpv1_server_config;

/** ABB FPBA-01 and FSPS-21: values only, as 41h to 43h, 37 parameters, errors 65h and 66h. */
extern const dpf_dpv1_server_config dpf_dpv1_server_config_abb;

/** STÖBER PKW1: single values as 43h, the axis in record B02Eh, and its error numbers. */
extern const dpf_dpv1_server_config dpf_dpv1_server_config_stoeber;

/** A server, for one connection. All fields are private. */
typedef struct {
    /** @privatesection */
    const dpf_parameter_source *source;
    const dpf_dpv1_server_config *config;
    const dpf_parameters *parameters;
    dpf_dpv1_reader reader;
    dpf_dpv1_item item;
    dpf_dpv1_writer writer;
    dpf_dpv1_writer before_item;
    dpf_parameter_ref ref;
    size_t length;
    uint16_t record;
    uint16_t items_left;
    uint16_t element;
    uint16_t elements;
    uint16_t format;
    uint16_t refusal;
    uint_least8_t phase;
    bool waiting;
    bool dropped;
    dpf_octet request[DPF_DPV1_MAX_LENGTH];
    dpf_octet response[DPF_DPV1_MAX_LENGTH];
} dpf_dpv1_server;

/**
 * Sets up a server. @p source and @p config, which may be NULL for the defaults, are read in place. A source without
 * an `object` callback answers as drive objects 0 and 1; with `local_record_has_object`, only as 0.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT or #DPF_ERROR_CONFIG.
 */
dpf_result dpf_dpv1_server_init(dpf_dpv1_server *server, const dpf_parameter_source *source,
                                const dpf_dpv1_server_config *config);

/**
 * Takes a request that was written to @p record, and copies it. It replaces a response that was never read.
 * @return 0, or ErrorCode1, and then nothing has changed: A1h for a NULL pointer or a zeroed server, B0h for another
 *         record, B1h for a wrong length, B5h while a request is being served, B8h for a request for no parameters.
 */
uint16_t dpf_dpv1_server_write(dpf_dpv1_server *server, uint16_t record, const dpf_octet *request, size_t length);

/**
 * Does a bounded piece of the request: at most one look-up, and one element, description or text. After
 * #DPF_ACCESS_BUSY the next step repeats that call alone.
 * @return Whether there is more to do.
 */
bool dpf_dpv1_server_step(dpf_dpv1_server *server);

/**
 * Gives the response, once, in the @p size octets of @p response, and sets @p length.
 * @return 0, or ErrorCode1, and then nothing has changed: A0h for a NULL pointer or a zeroed server, B0h for another
 *         record, B5h while @p record has no response, B7h if @p size is too small for it.
 */
uint16_t dpf_dpv1_server_read(dpf_dpv1_server *server, uint16_t record, dpf_octet *response, size_t size,
                              size_t *length);

/**
 * Forgets the request and its response, when the connection ends. No further element is begun, and what was written
 * stays. Keep stepping: a callback that answered #DPF_ACCESS_BUSY is seen to its end before a new request is taken.
 */
void dpf_dpv1_server_drop(dpf_dpv1_server *server);

/**
 * Answers a PROFIBUS DP-V1 read or write, header included. Slots 0 and 1 are served, and others get error B2h.
 *
 * @param server       The server.
 * @param frame        The data unit that came.
 * @param length       Its length.
 * @param reply        Gets the data unit to send, positive or negative. It may be @p frame.
 * @param size         The room in @p reply. 244 is always enough.
 * @param reply_length Gets the length of the reply.
 * @retval DPF_OK             There is a reply.
 * @retval DPF_ERROR_ARGUMENT A pointer is NULL.
 * @retval DPF_ERROR_LENGTH   @p frame has no whole header.
 * @retval DPF_ERROR_SPACE    @p reply has no room for a header.
 */
dpf_result dpf_dpv1_server_profibus(dpf_dpv1_server *server, const dpf_octet *frame, size_t length, dpf_octet *reply,
                                    size_t size, size_t *reply_length);

DPF_END_DECLS
#endif
