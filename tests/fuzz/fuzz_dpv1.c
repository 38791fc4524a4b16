/* The DP-V1 codec, server and client, the PROFIBUS header, KFU's records and I&M. */
#include <driveprofile/dpv1_client.h>
#include <driveprofile/dpv1_identification.h>
#include <driveprofile/dpv1_server.h>
#include <driveprofile/pkw_vendors.h>

#include "table.h"

static dpf_dpv1_server server;
static dpf_dpv1_client client;
static dpf_kfu_records records;
static dpf_im im;

static void try_codec(const dpf_octet *message, size_t length)
{
    dpf_dpv1_reader reader;
    dpf_dpv1_item item;
    size_t items = 0;
    const dpf_dpv1_cause cause =
        (take_flag() ? dpf_dpv1_parse_request : dpf_dpv1_parse_response)(&reader, message, length);

    for (; dpf_dpv1_next(&reader, &item); items++) {
        for (size_t i = 0; i < item.count; i++) {
            REQUIRE((uint32_t)dpf_dpv1_value64(&item, i) == dpf_dpv1_value(&item, i));
        }
    }
    REQUIRE(items == (cause == DPF_DPV1_OK ? reader.header.count : 0U));
}

static void finish_job(void)
{
    for (unsigned steps = 0; dpf_dpv1_server_step(&server); steps++) {
        REQUIRE(steps < 20000U);
    }
}

static void try_server(const dpf_octet *message, size_t length)
{
    static const uint16_t indices[] = {DPF_DPV1_RECORD_PROFIBUS, DPF_DPV1_RECORD_LOCAL, DPF_DPV1_RECORD_GLOBAL, 1U};
    const uint16_t index = PICK(indices);
    dpf_octet *const response = room(DPF_DPV1_MAX_LENGTH);
    dpf_dpv1_reader reader;
    size_t answered = 0;
    SNAPSHOT(server_before, server);
    SNAPSHOT(before, stored);

    if (dpf_dpv1_server_write(&server, index, message, length) != 0U) {
        REQUIRE(UNCHANGED(server_before, server));
        return;
    }
    finish_job();
    REQUIRE((dpf_dpv1_parse_request(&reader, message, length) == DPF_DPV1_OK && reader.header.id != DPF_DPV1_READ) ||
            UNCHANGED(before, stored));
    REQUIRE(dpf_dpv1_server_read(&server, index, response, DPF_DPV1_MAX_LENGTH, &answered) == 0U);
    REQUIRE(dpf_dpv1_parse_response(&reader, exact(response, answered), answered) == DPF_DPV1_OK);
    REQUIRE(reader.header.reference == message[0]);
}

static void try_client(const dpf_octet *message, size_t length)
{
    const dpf_parameter_job job = take_job();
    dpf_dpv1_reader reader;
    SNAPSHOT(before, client);

    REQUIRE(dpf_dpv1_client_start_job(&client, &job) == DPF_OK || UNCHANGED(before, client));
    for (int i = 0; i < 2; i++) {
        const dpf_dpv1_service service = dpf_dpv1_client_step(&client, take_time());
        const uint16_t error = take_rarely() ? (uint16_t)take(1) : 0U;
        if (service == DPF_DPV1_SERVICE_WRITE) {
            REQUIRE(dpf_dpv1_parse_request(&reader, client.request, client.request_length) == DPF_DPV1_OK);
            REQUIRE(dpf_dpv1_client_written(&client, error) == DPF_OK);
        } else if (service == DPF_DPV1_SERVICE_READ) {
            REQUIRE(dpf_dpv1_client_read(&client, error, message, length) == DPF_OK);
        }
    }
}

static void try_profibus(const dpf_octet *message, size_t length)
{
    const size_t size = take_length(244U);
    dpf_octet *const reply = room(size);
    dpf_octet *const again = room(DPF_DPV1_HEADER_LENGTH);
    dpf_dpv1_profibus_header header;
    size_t answered = 0;

    if (dpf_dpv1_profibus_parse(&header, message, length, take_flag(), NULL) == DPF_DPV1_OK) {
        /* The parser takes any length that the octet holds, and the builder none past PROFIBUS's limit. */
        const bool fits = header.length <= DPF_DPV1_MAX_LENGTH;
        REQUIRE(dpf_dpv1_profibus_build(&header, again, DPF_DPV1_HEADER_LENGTH) ==
                (fits ? DPF_DPV1_OK : DPF_DPV1_BAD_VALUE));
        REQUIRE(!fits || same(again, message, DPF_DPV1_HEADER_LENGTH));
    }
    if (dpf_dpv1_server_profibus(&server, message, length, reply, size, &answered) == DPF_OK) {
        REQUIRE(answered >= DPF_DPV1_HEADER_LENGTH && answered <= size);
    }
    finish_job();
}

static void try_kfu(const dpf_octet *message, size_t length)
{
    const uint16_t record = (uint16_t)take(2);
    const size_t size = take(1);
    size_t answered = 0;
    SNAPSHOT(before, stored);

    REQUIRE(dpf_kfu_records_write(&records, record, message, length) == DPF_ACCESS_OK || UNCHANGED(before, stored));
    REQUIRE(dpf_kfu_records_read(&records, record, room(size), size, &answered) != DPF_ACCESS_OK || answered <= size);
}

static void try_im(const dpf_octet *message, size_t length)
{
    const uint16_t index = take_flag() ? DPF_IM_RECORD_PROFIBUS : (uint16_t)(DPF_IM_RECORD_PROFINET + take(1) % 8U);
    const size_t size = take(1);
    size_t answered = 0;
    dpf_im0 im0;
    SNAPSHOT(before, im.records);

    REQUIRE(dpf_im_write(&im, index, message, length) == 0U || UNCHANGED(before, im.records));
    REQUIRE(dpf_im_read(&im, index, room(size), size, &answered) != 0U || answered <= size);
    if (dpf_im0_parse(&im0, message, length) == DPF_OK) {
        REQUIRE(strlen(im0.order_id) < sizeof(im0.order_id) && strlen(im0.serial_number) < sizeof(im0.serial_number));
    }
}

static void run(void)
{
    static const dpf_dpv1_server_config *const configs[] = {NULL, &dpf_dpv1_server_config_abb,
                                                            &dpf_dpv1_server_config_stoeber};
    static void (*const parts[])(const dpf_octet *, size_t) = {try_codec,    try_server, try_client,
                                                               try_profibus, try_kfu,    try_im};
    static const dpf_im_config im_config = {.records = 0x1EU};
    const dpf_parameter_source *const source = fresh_source();

    REQUIRE(dpf_dpv1_server_init(&server, source, PICK(configs)) == DPF_OK);
    REQUIRE(dpf_dpv1_client_init(&client, NULL) == DPF_OK);
    REQUIRE(dpf_kfu_records_init(&records, source) == DPF_OK);
    REQUIRE(dpf_im_init(&im, &im_config) == DPF_OK);
    while (next_step()) {
        const size_t length = take(1);
        const dpf_octet *const message = take_octets(length);
        PICK(parts)(message, length);
        require_limits();
    }
}
