/* The PKW codec, server and client, in every dialect. */
#include <driveprofile/pkw.h>

#include "table.h"

static void try_codec(const dpf_pkw_dialect *dialect)
{
    const dpf_direction direction = take_flag() ? DPF_ACTUALS : DPF_SETPOINTS;
    const size_t length = take_length(DPF_PKW_LENGTH);
    dpf_octet *const again = room(DPF_PKW_LENGTH);
    dpf_pkw_message a = {.pnu = 77};
    dpf_pkw_message b;
    SNAPSHOT(before, a);

    if (dpf_pkw_decode(dialect, direction, take_octets(length), length, &a).cause != DPF_PKW_OK) {
        REQUIRE(UNCHANGED(before, a));
        return;
    }
    REQUIRE(length == DPF_PKW_LENGTH);
    REQUIRE(dpf_pkw_encode(dialect, direction, &a, again, length).cause == DPF_PKW_OK);
    REQUIRE(dpf_pkw_decode(dialect, direction, again, length, &b).cause == DPF_PKW_OK);
    REQUIRE(a.id == b.id && a.pnu == b.pnu && a.subindex == b.subindex && a.node == b.node && a.value == b.value);
}

static void try_server(const dpf_pkw_dialect *dialect, dpf_pkw_server *server)
{
    const dpf_octet *const request = take_octets(DPF_PKW_LENGTH);
    dpf_octet *const response = room(DPF_PKW_LENGTH);
    dpf_pkw_message message;
    SNAPSHOT(before, stored);

    dpf_pkw_server_step(server, request, response, take_rarely());
    if (dpf_pkw_decode(dialect, DPF_ACTUALS, response, DPF_PKW_LENGTH, &message).cause == DPF_PKW_OK &&
        message.id == DPF_PKW_ERROR) {
        REQUIRE(UNCHANGED(before, stored));
    }
    require_limits();
}

static void try_client(const dpf_pkw_dialect *dialect, dpf_pkw_client *client)
{
    dpf_octet *const request = room(DPF_PKW_LENGTH);
    dpf_pkw_message message;

    if (take_flag()) {
        const dpf_parameter_job job = take_job();
        SNAPSHOT(before, *client);
        REQUIRE(dpf_pkw_client_start(client, &job) == DPF_OK || UNCHANGED(before, *client));
    }
    const dpf_octet *const response = take_flag() ? room(DPF_PKW_LENGTH) : take_octets(DPF_PKW_LENGTH);
    (void)dpf_pkw_client_step(client, response, request, take_time());
    REQUIRE(dpf_pkw_decode(dialect, DPF_SETPOINTS, request, DPF_PKW_LENGTH, &message).cause == DPF_PKW_OK);
}

static void run(void)
{
    static const dpf_pkw_dialect odd = {.pages = true, .swapped_index = true, .word_first = true, .short_errors = true};
    static const dpf_pkw_dialect *const dialects[] = {NULL, &dpf_pkw_dialect_abb, &dpf_pkw_dialect_kfu,
                                                      &dpf_pkw_dialect_stoeber, &odd};
    const dpf_pkw_client_config config = {.dialect = PICK(dialects)};
    dpf_pkw_server server;
    dpf_pkw_client client;

    REQUIRE(dpf_pkw_server_init(&server, config.dialect, fresh_source()) == DPF_OK);
    REQUIRE(dpf_pkw_client_init(&client, &config) == DPF_OK);
    while (next_step()) {
        const uint32_t part = take(1) % 3U;
        if (part == 0U) {
            try_codec(config.dialect);
        } else if (part == 1U) {
            try_server(config.dialect, &server);
        } else {
            try_client(config.dialect, &client);
        }
    }
}
