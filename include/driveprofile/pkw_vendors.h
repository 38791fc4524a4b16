/**
 * @file
 * How two vendors address their parameters: Küenle KFU's data sets and records, and STÖBER's menu coordinates.
 *
 * **A KFU table.** A parameter with data sets is a row with `subindex` 1 and `count` 4. Data sets 1 to 4 are its
 * elements. Set 0 writes all four, and reads only if they agree. Sets 5 to 9 are 0 to 4 without
 * dpf_parameter_source::persist. Any other parameter is a single value or a string, in set 0 or 5.
 *
 * An index parameter is a row with `subindex` 1 and `count` n, in set 0. Two plain parameters of your table select from
 * it, one for writing and one for reading: 0 is all elements, 1 to n is one, and n + 1 more is the same in RAM only.
 *
 * | Index parameter | n  | Selects for writing | Selects for reading |
 * |-----------------|----|---------------------|---------------------|
 * | 1343 to 1352    | 32 | 1341                | 1342                |
 * | 1252            | 16 | 1250                | 1251                |
 * | 1422            | 16 | 1420                | 1421                |
 *
 * All elements are checked before the first is written. A write is left partly made only if a callback refuses a later
 * element after all. Node 0 is dpf_parameter_source::parameters, unless there is an `object` callback: that gives all.
 */
#ifndef DRIVEPROFILE_PKW_VENDORS_H
#define DRIVEPROFILE_PKW_VENDORS_H

#include <driveprofile/parameter_channel.h>

DPF_BEGIN_DECLS

/** @name KFU's error numbers
 * Numbers 0 to 5 and 18 are PROFIdrive's. A callback gives any of them as #DPF_ACCESS_VENDOR plus the number.
 * @{ */
#define DPF_KFU_ERROR_NO_NODE         20U  /**< The system bus does not answer. */
#define DPF_KFU_ERROR_UNREADABLE      101U /**< The parameter cannot be read. */
#define DPF_KFU_ERROR_EEPROM_READ     103U /**< Reading the EEPROM failed. */
#define DPF_KFU_ERROR_EEPROM_WRITE    104U /**< Writing the EEPROM failed. */
#define DPF_KFU_ERROR_EEPROM_CHECKSUM 105U /**< The EEPROM's checksum is wrong. */
#define DPF_KFU_ERROR_RUNNING         106U /**< Cannot be written in operation. */
#define DPF_KFU_ERROR_SETS_DIFFER     107U /**< The data sets have different values. */
#define DPF_KFU_ERROR_REQUEST         108U /**< The request is unknown. */
/** @} */

/** The longest KFU record, which is a string. */
#define DPF_KFU_RECORD_MAX 99U

/** KFU's error number for an access that failed. */
uint16_t dpf_kfu_error_of(dpf_access access);

/** Sets @p record to the index of a parameter. False for NULL, a @p number over 2047 or a @p data_set over 9. */
bool dpf_kfu_record_of(uint16_t number, uint16_t data_set, uint16_t *record);

/** The reverse of dpf_kfu_record_of(). False, with nothing set, for NULL or an index that it cannot give. */
bool dpf_kfu_record_split(uint16_t record, uint16_t *number, uint16_t *data_set);

/** The elements that one KFU request means, and how far a write has come. All fields are private. */
typedef struct {
    /** @privatesection */
    dpf_parameter_ref ref;
    uint32_t agreed;
    uint16_t count;
    uint16_t done;
    bool persist;
    bool checked;
    bool written;
} dpf_kfu_selection;

/**
 * A server for KFU's PROFINET records. All fields are private.
 *
 * A record is 2 octets for a type of up to 16 bits, 4 for one of 32, or 1 to 99 characters. Parameter 1600 belongs to
 * the server: it holds the system-bus node (0 to 63) that all other records go to.
 *
 * Its calls touch the parameters' storage, so they and dpf_axis_cycle() must not interrupt each other. One call may
 * handle every element of a parameter. They answer #DPF_ACCESS_FAILED for a NULL pointer or a zeroed server.
 */
typedef struct {
    /** @privatesection */
    const dpf_parameter_source *source;
    dpf_kfu_selection selection;
    uint16_t node;
    uint16_t length;
    dpf_octet data[DPF_KFU_RECORD_MAX];
} dpf_kfu_records;

/**
 * Sets up a server, at node 0. @p source is read in place.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or #DPF_ERROR_CONFIG if it has neither `parameters` nor `object`.
 */
dpf_result dpf_kfu_records_init(dpf_kfu_records *server, const dpf_parameter_source *source);

/**
 * Reads @p record into the @p size octets of @p data, and sets @p length. An empty string is one zero.
 * Each call begins at the first element, so a callback that was busy must keep its values ready.
 * @return #DPF_ACCESS_OK, #DPF_ACCESS_BUSY to be called again, or a cause for dpf_kfu_error_of(), and then @p data may
 *         be partly written. A value that does not fit is #DPF_ACCESS_FAILED.
 */
dpf_access dpf_kfu_records_read(const dpf_kfu_records *server, uint16_t record, dpf_octet *data, size_t size,
                                size_t *length);

/**
 * Writes the @p length octets of @p data to @p record.
 * @return #DPF_ACCESS_OK, a cause for dpf_kfu_error_of(), or #DPF_ACCESS_BUSY: @p data has been copied, and
 *         dpf_kfu_records_resume() goes on. Until that has ended, other reads and writes are #DPF_ACCESS_FAILED.
 */
dpf_access dpf_kfu_records_write(dpf_kfu_records *server, uint16_t record, const dpf_octet *data, size_t length);

/** Goes on with a write, from the callback that was busy, and answers likewise. #DPF_ACCESS_OK if none is waiting. */
dpf_access dpf_kfu_records_resume(dpf_kfu_records *server);

/** A STÖBER menu coordinate, such as A11.1. A function that answers false, as for NULL, has set nothing. */
typedef struct {
    uint16_t group;   /**< The letter: A is 0 and Z is 25. */
    uint16_t line;    /**< The number after it, up to 511. */
    uint16_t element; /**< The number after the point, up to 16000. It is PKW1's sub-index, and the table's. */
} dpf_stoeber_coordinate;

/** Room for any coordinate as text, with its terminator. */
#define DPF_STOEBER_TEXT_SIZE 11U

/** Reads the @p length characters of @p text, such as `D00` or `a11.1`. False if they are no coordinate. */
bool dpf_stoeber_parse(const char *text, size_t length, dpf_stoeber_coordinate *coordinate);

/** Prints @p coordinate and a terminator, leaving out element 0. False if it is out of range or @p size too small. */
bool dpf_stoeber_print(const dpf_stoeber_coordinate *coordinate, char *text, size_t size);

/** Sets @p number to that of PKW1 and the table: 2000h + 200h x group + line. False if out of range. */
bool dpf_stoeber_to_number(const dpf_stoeber_coordinate *coordinate, uint16_t *number);

/** The coordinate of a PKW1 or table @p number and @p subindex. False if they have none. */
bool dpf_stoeber_from_number(uint16_t number, uint16_t subindex, dpf_stoeber_coordinate *coordinate);

/** An address in PKW0, the cyclic channel. */
typedef struct {
    uint16_t pnu;      /**< 1000 + 20 x group + element, and 500 more on axes 2 and 4. */
    uint16_t subindex; /**< The line. */
    uint16_t bank;     /**< What A11.1 (PNU 1001, sub-index 11) must hold: 0 for axes 1 and 2, or 2 for 3 and 4. */
} dpf_stoeber_pkw0;

/**
 * The PKW0 address of @p coordinate on @p object, which is 0 to 3 for axes 1 to 4. False for a line over 255, an
 * element over 19, and group Z, whose PNUs are those of group A on the next axis, or past 1999.
 */
bool dpf_stoeber_to_pkw0(const dpf_stoeber_coordinate *coordinate, uint16_t object, dpf_stoeber_pkw0 *address);

/** The reverse of dpf_stoeber_to_pkw0(). False for an @p address that it cannot give. */
bool dpf_stoeber_from_pkw0(const dpf_stoeber_pkw0 *address, dpf_stoeber_coordinate *coordinate, uint16_t *object);

DPF_END_DECLS
#endif
