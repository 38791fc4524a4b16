/**
 * @file
 * The parameter table. One `const` list describes your parameters, and every channel serves it: CiA 402 objects and
 * PDOs, PKW and DP-V1.
 *
 *     typedef struct { int16_t limit; uint32_t ramps[4]; } settings;
 *     static const dpf_parameter list[] = {
 *         {.number = 100, .type = DPF_TYPE_INT16, .flags = DPF_PARAMETER_READ_WRITE,
 *          .offset = offsetof(settings, limit), .min = -500, .max = 500},
 *         {.number = 101, .count = 4, .type = DPF_TYPE_UINT32, .flags = DPF_PARAMETER_READ_WRITE,
 *          .offset = offsetof(settings, ramps)},
 *     };
 *     static const dpf_parameter_table table = {.list = list, .count = 2};
 *     dpf_parameters mine = {.table = &table, .storage = &my_settings};
 *
 * A value travels as 32 bits: signed types with their sign extended, a float as its bit pattern. A string is an array
 * of characters.
 */
#ifndef DRIVEPROFILE_PARAMETER_H
#define DRIVEPROFILE_PARAMETER_H

#include <driveprofile/core.h>

DPF_BEGIN_DECLS

/** The types, with the numbers that CANopen and PROFIdrive share, and what each is stored in. */
typedef enum {
    DPF_TYPE_BOOLEAN = 1, /**< `bool`. */
    DPF_TYPE_INT8,        /**< `int_least8_t`. */
    DPF_TYPE_INT16,       /**< `int16_t`. */
    DPF_TYPE_INT32,       /**< `int32_t`. */
    DPF_TYPE_UINT8,       /**< `uint_least8_t`. */
    DPF_TYPE_UINT16,      /**< `uint16_t`. */
    DPF_TYPE_UINT32,      /**< `uint32_t`. */
    DPF_TYPE_FLOAT32,     /**< The bits of an IEEE 754 single in a `uint32_t`. It has no limits. */
    DPF_TYPE_STRING,      /**< `char[count]`, padded with zeros. */
    DPF_TYPE_OCTETS       /**< `dpf_octet[count]`. */
} dpf_type;

/** @name Flags of a parameter
 * @{ */
#define DPF_PARAMETER_READ       0x01U /**< May be read. */
#define DPF_PARAMETER_WRITE      0x02U /**< May be written. */
#define DPF_PARAMETER_READ_WRITE 0x03U /**< Both. */
#define DPF_PARAMETER_CYCLIC     0x04U /**< May be mapped into process data. */
#define DPF_PARAMETER_COMPUTED   0x08U /**< Has no storage: the table's `read` and `write` stand in for it. */
#define DPF_PARAMETER_CHECKED    0x10U /**< The table's `check` must approve a new value. */
#define DPF_PARAMETER_NOTIFY     0x20U /**< Once a value is stored, the table's `write` hears of it. */
#define DPF_PARAMETER_RESET_ONLY 0x40U /**< Only 0 may be written. */
#define DPF_PARAMETER_TRANSIENT  0x80U /**< A command or a selection: no channel asks for it to be saved. */
/** @} */

/** How an access ended. Each channel turns it into its own error number. */
typedef enum {
    DPF_ACCESS_OK = 0,             /**< Done. */
    DPF_ACCESS_BUSY,               /**< A callback has begun, and wants the same call again until it has finished. */
    DPF_ACCESS_NO_PARAMETER,       /**< No such number. */
    DPF_ACCESS_NO_SUBINDEX,        /**< No such element. */
    DPF_ACCESS_NOT_ARRAY,          /**< A sub-index on a single value. */
    DPF_ACCESS_READ_ONLY,          /**< Cannot be written. */
    DPF_ACCESS_WRITE_ONLY,         /**< Cannot be read. */
    DPF_ACCESS_TOO_LOW,            /**< Under the lower limit. */
    DPF_ACCESS_TOO_HIGH,           /**< Over the upper limit. */
    DPF_ACCESS_INVALID,            /**< Within the limits, but not a value that means anything. */
    DPF_ACCESS_MAX_BELOW_MIN,      /**< It would put a maximum below its minimum. */
    DPF_ACCESS_RESET_ONLY,         /**< Only 0 may be written. */
    DPF_ACCESS_STATE,              /**< Not in the drive's present state. */
    DPF_ACCESS_NO_RIGHT,           /**< This channel may not change it. */
    DPF_ACCESS_NO_DATA,            /**< There is no value at present. */
    DPF_ACCESS_FAILED,             /**< The firmware could not do it. */
    DPF_ACCESS_CANNOT_STORE,       /**< Nothing is saved or restored: the signature is wrong, or there is no memory. */
    DPF_ACCESS_VENDOR = 0x100,     /**< Plus a vendor's error number, which PKW and DP-V1 pass on. */
    DPF_ACCESS_VENDOR_LAST = 0x1FF /**< The last of those. */
} dpf_access;

/** One parameter, or one run of its sub-indices. Several rows may share a number, as in a CANopen record. */
typedef struct {
    uint16_t number;     /**< The parameter number or object index. */
    uint16_t subindex;   /**< The first sub-index of this row. */
    uint16_t count;      /**< Elements of an array, or characters of a string. 0 for a single value. */
    uint16_t offset;     /**< Of the first element in dpf_parameters::storage, from `offsetof`. */
    uint_least8_t type;  /**< A #dpf_type. */
    uint_least8_t flags; /**< `DPF_PARAMETER_` flags. */
    int32_t min;         /**< The lower limit. If both limits are 0, the type's own apply. */
    int32_t max;         /**< The upper limit. Unsigned types take both limits as `uint32_t`. */
} dpf_parameter;

/** A table with its storage. */
typedef struct dpf_parameters dpf_parameters;

/** One element of one parameter, as dpf_parameter_find() gives it. It stays valid as long as its table. */
typedef struct {
    const dpf_parameters *owner;    /**< The table and storage. */
    const dpf_parameter *parameter; /**< The row. */
    uint16_t element;               /**< Counted from the row's first sub-index. */
} dpf_parameter_ref;

/** A list of parameters and its callbacks, any of which may be NULL if no row needs it. They must not block. */
typedef struct {
    const dpf_parameter *list; /**< The rows, in any order. */
    size_t count;              /**< Their number. */
    /** Reads a #DPF_PARAMETER_COMPUTED row. */
    dpf_access (*read)(const dpf_parameter_ref *ref, uint32_t *value);
    /** Judges a value for a #DPF_PARAMETER_CHECKED row, after its limits. It must change nothing. */
    dpf_access (*check)(const dpf_parameter_ref *ref, uint32_t value);
    /**
     * Takes a value that has passed, for a #DPF_PARAMETER_COMPUTED or #DPF_PARAMETER_NOTIFY row. Unless it answers
     * #DPF_ACCESS_OK, a stored value is taken back. The repeat of a busy write is checked and stored anew.
     */
    dpf_access (*write)(const dpf_parameter_ref *ref, uint32_t value);
    /** Rights: whether PKW and DP-V1 may write parameter @p number, in whichever table of the chain it is. */
    bool (*permit)(const dpf_parameters *self, uint16_t number);
    /**
     * Makes the table a view of others: dpf_parameter_find() asks here for a number that `list` lacks, and @p ref may
     * lead into any table. What is found this way appears in no list of parameters.
     */
    dpf_access (*find)(const dpf_parameters *self, uint16_t number, uint16_t subindex, dpf_parameter_ref *ref);
} dpf_parameter_table;

/** A table with its storage. Chain several to serve them together: the first with a number has all of it. */
struct dpf_parameters {
    const dpf_parameter_table *table; /**< The table. */
    void *storage;                    /**< What the offsets count from; the callbacks' context too. */
    const dpf_parameters *next;       /**< More parameters, or NULL. */
};

/** Octets in one element of @p type, or 0 if there is no such type. */
size_t dpf_type_length(dpf_type type);

/**
 * Looks an element up. This is the only call here whose time grows with the tables. Where rows overlap, the one that
 * starts last has the element. @p parameters may be NULL, which is an empty chain.
 * @return #DPF_ACCESS_OK, #DPF_ACCESS_NO_PARAMETER, #DPF_ACCESS_NO_SUBINDEX or #DPF_ACCESS_NOT_ARRAY.
 */
dpf_access dpf_parameter_find(const dpf_parameters *parameters, uint16_t number, uint16_t subindex,
                              dpf_parameter_ref *ref);

/** Whether every table of the chain permits a parameter channel to write @p number. */
bool dpf_parameter_permitted(const dpf_parameters *parameters, uint16_t number);

/** Reads an element. */
dpf_access dpf_parameter_read(const dpf_parameter_ref *ref, uint32_t *value);

/** Whether dpf_parameter_write() would accept @p value. It changes nothing. */
dpf_access dpf_parameter_check(const dpf_parameter_ref *ref, uint32_t value);

/** Checks @p value and writes it. A value that is refused changes nothing. */
dpf_access dpf_parameter_write(const dpf_parameter_ref *ref, uint32_t value);

DPF_END_DECLS
#endif
