/* Fields and values are those of the FSPS-21's appendix A and the FPBA-01's appendix B. The PROFINET block headers are
 * as Wireshark's PN-IO dissector reads them. */
#include <driveprofile/dpv1_identification.h>
#include <string.h>

#include "support/suite.h"

#define IM0_TEXT                                                                                                       \
    "\x00\x1A"                                                                                                         \
    "6438177508335       "                                                                                             \
    "0123456789 BCDEF"                                                                                                 \
    "\x01\x02V\x01\x02\x03\x03\x04\x3A\x00\x05\x06\x01\x01\x00\x1E"

typedef struct {
    bool works;
    uint16_t number;
    size_t length;
    dpf_octet last;
} memory;

static bool save(void *context, uint16_t number, const dpf_octet *data, size_t length)
{
    memory *const to = context;

    *to = (memory){.works = to->works, .number = number, .length = length, .last = data[length - 1]};
    return to->works;
}

static memory saved = {.works = true};
static dpf_im_config config = {
    .im0 = {.manufacturer = 0x1A,
            .order_id = "6438177508335",
            .serial_number = "0123456789 BCDEF",
            .hardware_revision = 0x0102,
            .software_revision = {'V', 1, 2, 3},
            .revision_counter = 0x0304,
            .profile_id = 0x3A00,
            .profile_type = 0x0506},
    .records = 0x1E,
    .read_only = 0x10,
    .header = "FPBA-01",
    .context = &saved,
    .save = save,
};
static dpf_im im;
static dpf_octet data[80];
static size_t length;

static void start(void)
{
    ck_assert_int_eq(dpf_im_init(&im, &config), DPF_OK);
}

/* Fills the buffer with the first octets, and with a filler after them. */
static const dpf_octet *record(const char *head, size_t head_length, char filler)
{
    for (size_t i = 0; i < 80; i++) {
        data[i] = (unsigned char)(i < head_length ? head[i] : filler);
    }
    return data;
}

static void expect(uint16_t index, const char *head, size_t head_length, char filler, size_t whole)
{
    (void)record("", 0, '?');
    ck_assert_uint_eq(dpf_im_read(&im, index, data, whole, &length), 0);
    ck_assert_uint_eq(length, whole);
    for (size_t i = 0; i < whole; i++) {
        ck_assert_uint_eq(data[i], (unsigned char)(i < head_length ? head[i] : filler));
    }
    ck_assert_uint_eq(data[whole], '?');
}

START_TEST(a_new_device_has_its_identity_blank_texts_and_a_zero_signature)
{
    start();
    expect(0xAFF0, "\x00\x20\x00\x38\x01\x00" IM0_TEXT, 60, 0, 60);
    expect(0xAFF1, "\x00\x21\x00\x38\x01\x00", 6, ' ', 60);
    expect(0xAFF2, "\x00\x22\x00\x12\x01\x00", 6, ' ', 22);
    expect(0xAFF3, "\x00\x23\x00\x38\x01\x00", 6, ' ', 60);
    expect(0xAFF4, "\x00\x24\x00\x38\x01\x00", 6, 0, 60);
}
END_TEST

START_TEST(a_write_is_saved_and_read_back_unless_saving_fails)
{
    const char date[] = "\x00\x22\x00\x12\x01\x00"
                        "2011-01-01 16:23";

    start();
    ck_assert_uint_eq(dpf_im_write(&im, 0xAFF2, record(date, 22, 0), 22), 0);
    ck_assert(saved.number == 2 && saved.length == 16 && (saved.last & 0xFFU) == '3');
    saved.works = false;
    ck_assert_uint_eq(dpf_im_write(&im, 0xAFF2, record(date, 6, 'x'), 22), 0xA1);
    expect(0xAFF2, date, 22, 0, 22);
    expect(0xAFF1, "\x00\x21\x00\x38\x01\x00", 6, ' ', 60);
    saved.works = true;
}
END_TEST

START_TEST(a_refused_access_changes_nothing)
{
    start();
    const dpf_im before = im;
    ck_assert_uint_eq(dpf_im_write(&im, 0xAFF0, record("\x00\x20\x00\x38\x01\x00", 6, 'x'), 60), 0xB6);
    ck_assert_uint_eq(dpf_im_write(&im, 0xAFF4, record("\x00\x24\x00\x38\x01\x00", 6, 'x'), 60), 0xB6);
    ck_assert_uint_eq(dpf_im_write(&im, 0xAFF1, data, 60), 0xB8);
    ck_assert_uint_eq(dpf_im_write(&im, 0xAFF1, record("\x00\x21\x00\x38\x02\x00", 6, 'x'), 60), 0xB8);
    ck_assert_uint_eq(dpf_im_write(&im, 0xAFF1, data, 59), 0xB1);
    ck_assert_uint_eq(dpf_im_write(&im, 0xAFF1, data, 4), 0xB1);
    ck_assert_uint_eq(dpf_im_write(&im, 0xAFF5, data, 60), 0xB0);
    ck_assert_uint_eq(dpf_im_write(&im, 255, data, 3), 0xB1);
    ck_assert_uint_eq(dpf_im_write(&im, 255, record("\x09\x00\xFD\xE9", 4, 'x'), 4), 0xB8);
    ck_assert_uint_eq(dpf_im_write(&im, 255, record("\x08\x00\xFD\xE7", 4, 'x'), 4), 0xB0);
    ck_assert_uint_eq(dpf_im_write(&im, 255, record("\x08\x00\xFD\xE8", 4, 'x'), 68), 0xB6);
    ck_assert_uint_eq(dpf_im_write(&im, 255, data, 67), 0xB1);
    ck_assert_uint_eq(dpf_im_read(&im, 255, data, 80, &length), 0xB5);
    ck_assert_uint_eq(dpf_im_read(&im, 0xAFEF, data, 80, &length), 0xB0);
    ck_assert_uint_eq(dpf_im_read(&im, 0xAFF0, data, 59, &length), 0xB7);
    ck_assert_mem_eq(im.records, before.records, sizeof im.records);
}
END_TEST

START_TEST(a_profibus_call_selects_a_record_for_one_read)
{
    start();
    ck_assert_uint_eq(dpf_im_write(&im, 255, record("\x08\x00\xFD\xE8", 4, 0), 4), 0);
    ck_assert_uint_eq(dpf_im_read(&im, 255, data, 67, &length), 0xB7);
    expect(255,
           "\x08\x00\xFD\xE8"
           "FPBA-01\0\0\0" IM0_TEXT,
           68, 0, 68);
    ck_assert_uint_eq(dpf_im_read(&im, 255, data, 80, &length), 0xB5);
    config.save = NULL;
    ck_assert_uint_eq(dpf_im_write(&im, 255, record("\x08\x00\xFD\xEA", 4, 'x'), 68), 0);
    expect(255, "\x08\x00\xFD\xEA\0\0\0\0\0\0\0\0\0\0", 14, 'x', 68);
    config.save = save;
}
END_TEST

START_TEST(the_config_may_state_what_is_supported_as_the_fpba01_does)
{
    const dpf_im_config fpba = {.im0 = {.version = 0x0102, .supported = 3}, .records = 0x06};

    ck_assert_int_eq(dpf_im_init(&im, &fpba), DPF_OK);
    ck_assert_uint_eq(dpf_im_read(&im, 0xAFF0, data, 80, &length), 0);
    ck_assert(data[57] == 2 && data[59] == 3);
    ck_assert_uint_eq(dpf_im_read(&im, 0xAFF3, data, 80, &length), 0xB0);
}
END_TEST

START_TEST(a_controller_splits_im0_from_either_bus)
{
    for (int bus = 0; bus < 2; bus++) {
        dpf_im0 im0;

        memset(&im0, 0x55, sizeof im0);
        (void)(bus ? record("\x08\x00\xFD\xE8----------" IM0_TEXT, 68, 0)
                   : record("\x00\x20\x00\x38\x01\x00" IM0_TEXT, 60, 0));
        ck_assert_int_eq(dpf_im0_parse(&im0, data, bus ? 60 : 68), DPF_ERROR_ARGUMENT);
        ck_assert_int_eq(dpf_im0_parse(&im0, data, 61), DPF_ERROR_LENGTH);
        ck_assert_uint_eq(im0.manufacturer, 0x5555);
        ck_assert_int_eq(dpf_im0_parse(&im0, data, bus ? 68 : 60), DPF_OK);
        ck_assert_str_eq(im0.order_id, "6438177508335");
        ck_assert_str_eq(im0.serial_number, "0123456789 BCDEF");
        ck_assert_mem_eq(im0.software_revision, config.im0.software_revision, sizeof im0.software_revision);
        ck_assert(im0.manufacturer == 0x1A && im0.hardware_revision == 0x0102 && im0.revision_counter == 0x0304);
        ck_assert(im0.profile_id == 0x3A00 && im0.profile_type == 0x0506 && im0.version == 0x0101);
        ck_assert_uint_eq(im0.supported, 30);
    }
}
END_TEST

START_TEST(misuse_gets_a_named_error)
{
    dpf_im zeroed = {.config = NULL};
    dpf_im0 im0;

    ck_assert_int_eq(dpf_im_init(NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_im_init(&im, &(dpf_im_config){.records = 0x20}), DPF_ERROR_CONFIG);
    ck_assert_int_eq(dpf_im_init(&im, &(dpf_im_config){.read_only = 0x01}), DPF_ERROR_CONFIG);
    ck_assert_int_eq(dpf_im_init(&im, NULL), DPF_OK);
    ck_assert_uint_eq(dpf_im_read(&im, 0xAFF1, data, 80, &length), 0xB0);
    ck_assert_uint_eq(dpf_im_read(NULL, 0xAFF0, data, 80, &length), 0xA0);
    ck_assert_uint_eq(dpf_im_read(&zeroed, 0xAFF0, data, 80, &length), 0xA0);
    ck_assert_uint_eq(dpf_im_read(&im, 0xAFF0, NULL, 80, &length), 0xA0);
    ck_assert_uint_eq(dpf_im_read(&im, 0xAFF0, data, 80, NULL), 0xA0);
    ck_assert_uint_eq(dpf_im_write(NULL, 0xAFF1, data, 60), 0xA1);
    ck_assert_uint_eq(dpf_im_write(&zeroed, 0xAFF1, data, 60), 0xA1);
    ck_assert_uint_eq(dpf_im_write(&im, 0xAFF1, NULL, 60), 0xA1);
    ck_assert_int_eq(dpf_im0_parse(NULL, data, 60), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_im0_parse(&im0, NULL, 60), DPF_ERROR_ARGUMENT);
}
END_TEST

TEST_MAIN(a_new_device_has_its_identity_blank_texts_and_a_zero_signature,
          a_write_is_saved_and_read_back_unless_saving_fails, a_refused_access_changes_nothing,
          a_profibus_call_selects_a_record_for_one_read, the_config_may_state_what_is_supported_as_the_fpba01_does,
          a_controller_splits_im0_from_either_bus, misuse_gets_a_named_error)
