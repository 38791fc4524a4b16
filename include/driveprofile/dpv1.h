/**
 * @file
 * PROFIdrive parameter requests and responses (Base Mode Parameter Access), as PROFIBUS DP-V1 and PROFINET records
 * carry them. They are parsed and built in the caller's buffer.
 *
 *     header   reference, id, drive object, n
 *     address  attribute, elements, number (2), sub-index (2)    n times, in requests
 *     block    format, count, values, a zero up to even length   n times, in write requests and in responses
 *
 * A write that succeeded throughout is answered with the header alone. No call keeps anything outside its arguments,
 * so each may run in an interrupt; parsing and finishing take time in proportion to the number of parameters.
 */
#ifndef DRIVEPROFILE_DPV1_H
#define DRIVEPROFILE_DPV1_H

#include <driveprofile/core.h>

DPF_BEGIN_DECLS

/** @name Record indices
 * @{ */
#define DPF_DPV1_RECORD_PROFIBUS 47U     /**< PROFIBUS, and some PROFINET devices too. */
#define DPF_DPV1_RECORD_LOCAL    0xB02EU /**< PROFINET: the slot selects the drive object. */
#define DPF_DPV1_RECORD_GLOBAL   0xB02FU /**< PROFINET: the header selects the drive object. */
/** @} */

/** @name Lengths
 * @{ */
#define DPF_DPV1_HEADER_LENGTH  4U   /**< Octets in a header, and in a PROFIBUS header too. */
#define DPF_DPV1_ADDRESS_LENGTH 6U   /**< Octets in an address. */
#define DPF_DPV1_MAX_LENGTH     240U /**< The longest record on PROFIBUS. The codec is bounded by its buffer alone. */
#define DPF_DPV1_MAX_ELEMENTS   234U /**< The most elements in an address, and values in a block, that are built. */
/** @} */

/** @name Request and response identifiers
 * @{ */
#define DPF_DPV1_READ     0x01U /**< Read parameters. */
#define DPF_DPV1_WRITE    0x02U /**< Write parameters. */
#define DPF_DPV1_NEGATIVE 0x80U /**< Added in a response if any parameter failed. */
/** @} */

/** @name Attributes
 * @{ */
#define DPF_DPV1_VALUE       0x10U /**< The value. */
#define DPF_DPV1_DESCRIPTION 0x20U /**< The description; the sub-index selects a field, or 0 all of them. */
#define DPF_DPV1_TEXT        0x30U /**< The text array. */
/** @} */

/** @name Formats
 * Formats 1 to 10 are the values of #dpf_type. 71h to 7Ch are the normalised types, N2 to X4. The date and time types
 * are not known.
 * @{ */
#define DPF_DPV1_FORMAT_FLOAT64     0x0FU /**< The bits of an IEEE 754 double. */
#define DPF_DPV1_FORMAT_INT64       0x37U /**< Signed, 64 bits. */
#define DPF_DPV1_FORMAT_UINT64      0x38U /**< Unsigned, 64 bits. */
#define DPF_DPV1_FORMAT_ZERO        0x40U /**< No values: this parameter was written, though another failed. */
#define DPF_DPV1_FORMAT_BYTE        0x41U /**< Any type of one octet. */
#define DPF_DPV1_FORMAT_WORD        0x42U /**< Any type of two octets. */
#define DPF_DPV1_FORMAT_DOUBLE_WORD 0x43U /**< Any type of four octets. */
#define DPF_DPV1_FORMAT_ERROR       0x44U /**< An error number, and perhaps the first sub-index that failed. */
/** @} */

/** What is wrong with a message. */
typedef enum {
    DPF_DPV1_OK = 0,       /**< Nothing. */
    DPF_DPV1_BAD_ARGUMENT, /**< A pointer is NULL. */
    DPF_DPV1_TRUNCATED,    /**< It ends too early. */
    DPF_DPV1_TRAILING,     /**< Octets follow its end. */
    DPF_DPV1_BAD_ID,       /**< The identifier, or the PROFIBUS function, is unknown. */
    DPF_DPV1_BAD_COUNT,    /**< It has no parameters, or a count that does not suit its format or address. */
    DPF_DPV1_BAD_FORMAT,   /**< A format is unknown, or has no place in this kind of message. */
    DPF_DPV1_NO_ERROR,     /**< A negative response holds no error. */
    DPF_DPV1_BAD_VALUE,    /**< Building: a field or value is out of range. */
    DPF_DPV1_BAD_ORDER,    /**< Building: a part is missing, one too many, or out of turn. */
    DPF_DPV1_NO_SPACE      /**< Building: it does not fit. */
} dpf_dpv1_cause;

/** The header of a request or response. */
typedef struct {
    uint16_t reference; /**< Chosen by the controller, mirrored by the drive. */
    uint16_t id;        /**< The request or response identifier. */
    uint16_t object;    /**< The drive object or axis. */
    uint16_t count;     /**< The number of parameters. */
} dpf_dpv1_header;

/** What a request asks for. */
typedef struct {
    uint16_t attribute; /**< Value, description or text. */
    uint16_t elements;  /**< How many. Both 0 and 1 are in use for a single value. */
    uint16_t number;    /**< The parameter. */
    uint16_t subindex;  /**< The first element. */
} dpf_dpv1_address;

/** One parameter of a message. It points into the message. What the message does not have is 0. */
typedef struct {
    dpf_dpv1_address address; /**< In a request. */
    uint16_t format;          /**< As sent; 0 if there is no block. */
    uint16_t count;           /**< Values in the block. */
    const dpf_octet *data;    /**< The values: the characters of a string, for instance. */
    bool failed;              /**< The block is an error. With format 44h and a count of 2, value 1 is the sub-index. */
    uint16_t error;           /**< Its number. */
} dpf_dpv1_item;

/** A cursor over a parsed message, which must outlive it. Copy it to go over the items twice. */
typedef struct {
    dpf_dpv1_header header; /**< Filled whenever the message has four octets, even if it is refused. */
    size_t octet;           /**< After a refusal: the first octet that is wrong or missing, counted from 0. */
    /** @privatesection */
    const dpf_octet *address;
    const dpf_octet *block;
    uint16_t left;
    uint16_t error_format;
    bool half_value;
} dpf_dpv1_reader;

/** Octets in one value of @p format: 0 if it is unknown or #DPF_DPV1_FORMAT_ZERO. */
size_t dpf_dpv1_format_length(uint16_t format);

/** Whether @p format is a signed integer. */
bool dpf_dpv1_format_signed(uint16_t format);

/**
 * Checks the structure of a whole request. If it is refused, @p reader gives no items. Attributes, and whether a count
 * suits its address, are left to the server, which has error numbers for them. Danfoss's identifiers 42h, 51h and 52h
 * and SEW's 40h are accepted, so a server must look at the identifier.
 */
dpf_dpv1_cause dpf_dpv1_parse_request(dpf_dpv1_reader *reader, const dpf_octet *message, size_t length);

/**
 * The same for a response. STÖBER sends its errors in format 43h, so in a negative response without any 44h block every
 * double word is taken as an error. Its refusal of a single write may end after the error number; that item has a
 * count of 0. Identifier 80h (unknown service) may come with or without blocks.
 */
dpf_dpv1_cause dpf_dpv1_parse_response(dpf_dpv1_reader *reader, const dpf_octet *message, size_t length);

/** Gives the next of `header.count` items, or false. In a negative response without blocks, each fails with 21h. */
bool dpf_dpv1_next(dpf_dpv1_reader *reader, dpf_dpv1_item *item);

/** Value @p index, or 0 past the end. Signed formats have their sign extended; a float is its bit pattern. */
uint64_t dpf_dpv1_value64(const dpf_dpv1_item *item, size_t index);

/** The low 32 bits of dpf_dpv1_value64(), which is how the parameter table takes a value. */
uint32_t dpf_dpv1_value(const dpf_dpv1_item *item, size_t index);

/**
 * Builds a message: begin, all addresses, each block followed by its values, finish. The first failure sticks and later
 * calls do nothing, so it is enough to check dpf_dpv1_finish(). To take parts back, restore a copy made before them.
 */
typedef struct {
    dpf_dpv1_cause cause; /**< The first failure. */
    size_t length;        /**< Octets so far, with all of a block that has been begun. */
    /** @privatesection */
    dpf_octet *buffer;
    size_t capacity;
    size_t value_at;
    uint16_t id;
    uint16_t addresses;
    uint16_t blocks;
    uint16_t values;
    uint16_t format;
    bool response;
} dpf_dpv1_writer;

/** Begins a request. The identifier must be #DPF_DPV1_READ or #DPF_DPV1_WRITE. */
void dpf_dpv1_begin_request(dpf_dpv1_writer *writer, dpf_octet *buffer, size_t capacity, const dpf_dpv1_header *header);

/**
 * Begins a response. An error block makes it negative by itself. A write response without errors needs no blocks, and
 * loses those it has. For STÖBER's errors give a negative identifier, and double words with the number in the high
 * word. Any negative identifier is allowed, to refuse an unknown request.
 */
void dpf_dpv1_begin_response(dpf_dpv1_writer *writer, dpf_octet *buffer, size_t capacity,
                             const dpf_dpv1_header *header);

/** Adds an address to a request. */
void dpf_dpv1_add_address(dpf_dpv1_writer *writer, const dpf_dpv1_address *address);

/** Begins a block, and claims the room for its @p count values and its padding. */
void dpf_dpv1_add_block(dpf_dpv1_writer *writer, uint16_t format, uint16_t count);

/** Adds a value, which must fit its format. Signed formats need the sign extended; bytes and words allow it. */
void dpf_dpv1_add_value(dpf_dpv1_writer *writer, uint32_t value);

/** The same with 64 bits. */
void dpf_dpv1_add_value64(dpf_dpv1_writer *writer, uint64_t value);

/** Adds an error block. @p subindex, the first that failed, may be NULL. */
void dpf_dpv1_add_error(dpf_dpv1_writer *writer, uint16_t error, const uint16_t *subindex);

/** Checks that the message is complete and consistent, and gives its length: 0 after any failure. */
dpf_dpv1_cause dpf_dpv1_finish(dpf_dpv1_writer *writer, size_t *length);

/** @name PROFIBUS functions
 * A refusal has #DPF_DPV1_NEGATIVE added: DEh, DFh.
 * @{ */
#define DPF_DPV1_FUNCTION_READ  0x5EU /**< Read a record. */
#define DPF_DPV1_FUNCTION_WRITE 0x5FU /**< Write a record. */
/** @} */

/** @name Why a record service is refused
 * Error code 1, on PROFIBUS and PROFINET alike.
 * @{ */
#define DPF_DPV1_RECORD_OK           0x00U /**< It is not. */
#define DPF_DPV1_RECORD_READ_ERROR   0xA0U /**< The read failed. */
#define DPF_DPV1_RECORD_WRITE_ERROR  0xA1U /**< The write failed. */
#define DPF_DPV1_RECORD_UNSUPPORTED  0xA9U /**< The feature is not supported. */
#define DPF_DPV1_RECORD_BAD_INDEX    0xB0U /**< No such index. */
#define DPF_DPV1_RECORD_BAD_LENGTH   0xB1U /**< The length written is wrong. */
#define DPF_DPV1_RECORD_BAD_SLOT     0xB2U /**< No such slot. */
#define DPF_DPV1_RECORD_NOT_READY    0xB5U /**< State conflict: there is no response yet, so read again. */
#define DPF_DPV1_RECORD_DENIED       0xB6U /**< Access is denied. */
#define DPF_DPV1_RECORD_BAD_RANGE    0xB7U /**< The range is invalid. */
#define DPF_DPV1_RECORD_BAD_CONTENTS 0xB8U /**< A parameter of the service is invalid. */
#define DPF_DPV1_RECORD_BUSY         0xC2U /**< The resource is busy. */
/** @} */

/** The four octets in front of a record on PROFIBUS. The fields that its function does not have are 0. */
typedef struct {
    uint16_t function;     /**< 5Eh, 5Fh, or DEh, DFh for a refusal. */
    uint16_t slot;         /**< The slot. */
    uint16_t index;        /**< The record. */
    uint16_t length;       /**< Of the record; in a read request, the most that the master takes. */
    uint16_t error_decode; /**< In a refusal: 80h for the `DPF_DPV1_RECORD_` codes. */
    uint16_t error;        /**< In a refusal: error code 1. */
    uint16_t error_detail; /**< In a refusal: error code 2, which is the vendor's. */
} dpf_dpv1_profibus_header;

/**
 * Parses a PROFIBUS data unit, a request or a @p response, and checks its length. Only a write request and a read
 * response have a record, which starts at octet 4. A refusal leaves @p header alone and sets @p octet, unless NULL.
 */
dpf_dpv1_cause dpf_dpv1_profibus_parse(dpf_dpv1_profibus_header *header, const dpf_octet *unit, size_t length,
                                       bool response, size_t *octet);

/** Writes the four octets, or nothing if a field is out of range. */
dpf_dpv1_cause dpf_dpv1_profibus_build(const dpf_dpv1_profibus_header *header, dpf_octet *unit, size_t capacity);

/** A short English text for @p cause. Never NULL. */
const char *dpf_dpv1_cause_text(dpf_dpv1_cause cause);

/** The name of a format, such as "uint16", or "unknown". */
const char *dpf_dpv1_format_name(uint16_t format);

/** A short English text for error code 1 of a record service, or "unknown". */
const char *dpf_dpv1_record_error_text(uint16_t error);

DPF_END_DECLS
#endif
