/* modbus_drive: the virtual ABB drive of registers.h as a Modbus/TCP server, in real time. */
#define _POSIX_C_SOURCE 200809L

#include "registers.h"

#include <driveprofile/octets.h>

#include <arpa/inet.h>
#include <errno.h>
#include <modbus/modbus.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define MAX_CLIENTS 8U
#define CYCLE_US    1000U
#define PATIENCE_US 20000U /* libmodbus blocks this long on a broken request. */
#define START_STEPS 3U     /* The drive takes one transition per cycle, and a word must not be missed. */

static register_drive drive;

static uint64_t now_us(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return ((uint64_t)now.tv_sec * 1000000U) + ((uint64_t)now.tv_nsec / 1000U);
}

static uint32_t exception_of(dpf_access access)
{
    if (access == DPF_ACCESS_OK) {
        return 0;
    }
    return ((access == DPF_ACCESS_TOO_LOW) || (access == DPF_ACCESS_TOO_HIGH)) ? MODBUS_EXCEPTION_ILLEGAL_DATA_VALUE
                                                                               : MODBUS_EXCEPTION_ILLEGAL_DATA_ADDRESS;
}

/* All of the values, or none. */
static dpf_access write_all(uint32_t first, uint16_t count, const dpf_octet *data)
{
    dpf_access result = DPF_ACCESS_OK;
    for (uint32_t pass = 0; pass < 2U; pass++) {
        for (size_t i = 0; (i < count) && (result == DPF_ACCESS_OK); i++) {
            result = register_drive_write(&drive, first + (uint32_t)i, dpf_get_be16(&data[2U * i]), pass == 1U);
        }
    }
    return result;
}

/* Carries a request out, and gives its exception code or 0. libmodbus then answers from `view`. */
static uint32_t perform(const dpf_octet *pdu, modbus_mapping_t *view)
{
    const uint16_t count = (pdu[0] == MODBUS_FC_WRITE_SINGLE_REGISTER) ? 1U : dpf_get_be16(&pdu[3]);
    const uint32_t first = dpf_get_be16(&pdu[1]) + UINT32_C(1);
    dpf_access result = DPF_ACCESS_OK;

    view->start_registers = dpf_get_be16(&pdu[1]);
    switch (pdu[0]) {
    case MODBUS_FC_READ_HOLDING_REGISTERS:
        if ((count == 0U) || (count > MODBUS_MAX_READ_REGISTERS)) {
            return MODBUS_EXCEPTION_ILLEGAL_DATA_VALUE;
        }
        for (uint32_t i = 0; (i < count) && (result == DPF_ACCESS_OK); i++) {
            result = register_drive_read(&drive, first + i, &view->tab_registers[i]);
        }
        return exception_of(result);
    case MODBUS_FC_WRITE_SINGLE_REGISTER:
        return exception_of(write_all(first, 1, &pdu[3]));
    case MODBUS_FC_WRITE_MULTIPLE_REGISTERS:
        if ((count == 0U) || (count > MODBUS_MAX_WRITE_REGISTERS) || (pdu[5] != (2U * count))) {
            return MODBUS_EXCEPTION_ILLEGAL_DATA_VALUE;
        }
        return exception_of(write_all(first, count, &pdu[6]));
    default:
        return MODBUS_EXCEPTION_ILLEGAL_FUNCTION;
    }
}

/* False if the client has gone. */
static bool serve(modbus_t *bus, int socket)
{
    uint8_t request[MODBUS_TCP_MAX_ADU_LENGTH] = {0};
    uint16_t registers[MODBUS_MAX_READ_REGISTERS] = {0};
    modbus_mapping_t view = {.nb_registers = MODBUS_MAX_READ_REGISTERS, .tab_registers = registers};
    dpf_octet pdu[MODBUS_MAX_PDU_LENGTH];

    modbus_set_socket(bus, socket);
    const int length = modbus_receive(bus, request);
    if (length <= 0) {
        return length == 0;
    }
    for (size_t i = 0; i < MODBUS_MAX_PDU_LENGTH; i++) {
        pdu[i] = request[(size_t)modbus_get_header_length(bus) + i];
    }
    const uint32_t exception = perform(pdu, &view);
    if (exception != 0U) {
        return modbus_reply_exception(bus, request, exception) >= 0;
    }
    for (size_t i = 0; i < START_STEPS; i++) {
        register_drive_cycle(&drive, true, 0);
    }
    return modbus_reply(bus, request, length, &view) >= 0;
}

static void run(modbus_t *bus, int listener)
{
    struct pollfd sockets[1U + MAX_CLIENTS] = {{.fd = listener, .events = POLLIN}};
    size_t count = 1;
    dpf_abb_state shown = DPF_ABB_INVALID;

    for (uint64_t time_us = now_us(); (poll(sockets, count, 5) >= 0) || (errno == EINTR);) {
        for (const uint64_t now = now_us(); (time_us + CYCLE_US) <= now; time_us += CYCLE_US) {
            register_drive_cycle(&drive, false, CYCLE_US);
        }
        for (size_t i = count - 1U; i > 0U; i--) {
            if ((sockets[i].revents != 0) && !serve(bus, sockets[i].fd)) {
                close(sockets[i].fd);
                sockets[i] = sockets[--count];
            }
        }
        const int client = (sockets[0].revents != 0) ? accept(listener, NULL, NULL) : -1;
        if ((client >= 0) && (count <= MAX_CLIENTS)) {
            sockets[count++] = (struct pollfd){.fd = client, .events = POLLIN};
        } else if (client >= 0) {
            close(client);
        }
        if (drive.device.state != shown) {
            shown = drive.device.state;
            puts(dpf_abb_state_name(shown));
        }
    }
}

static bool read_options(int argc, char **argv, struct in_addr *address, long *port)
{
    for (int i = 1; i < argc; i += 2) {
        char *end = NULL;
        if (((i + 1) < argc) && (strcmp(argv[i], "--port") == 0)) {
            *port = strtol(argv[i + 1], &end, 10);
            if ((end == argv[i + 1]) || (*end != '\0') || (*port < 0) || (*port > UINT16_MAX)) {
                return false;
            }
        } else if (((i + 1) == argc) || (strcmp(argv[i], "--listen") != 0) ||
                   (inet_pton(AF_INET, argv[i + 1], address) != 1)) {
            return false;
        }
    }
    return true;
}

int main(int argc, char **argv)
{
    struct sockaddr_in bound = {.sin_addr = {.s_addr = htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof bound;
    char address[INET_ADDRSTRLEN];
    long port = 1502;

    if (!read_options(argc, argv, &bound.sin_addr, &port)) {
        fputs("Usage: modbus_drive [--listen IPV4_ADDRESS] [--port PORT]\n"
              "The defaults are 127.0.0.1 and 1502. Port 0 takes a free one.\n",
              stderr);
        return 2;
    }
    signal(SIGPIPE, SIG_IGN);
    setvbuf(stdout, NULL, _IOLBF, 0);
    modbus_t *const bus = modbus_new_tcp(inet_ntop(AF_INET, &bound.sin_addr, address, sizeof address), (int)port);
    const int listener = ((bus != NULL) && register_drive_init(&drive)) ? modbus_tcp_listen(bus, MAX_CLIENTS) : -1;
    if ((listener >= 0) && (getsockname(listener, (struct sockaddr *)&bound, &size) == 0)) {
        modbus_set_byte_timeout(bus, 0, PATIENCE_US);
        modbus_set_response_timeout(bus, 0, PATIENCE_US);
        printf("listening on %s:%d\n", inet_ntop(AF_INET, &bound.sin_addr, address, sizeof address),
               ntohs(bound.sin_port));
        run(bus, listener);
    }
    fprintf(stderr, "modbus_drive: %s:%ld: %s\n", address, port, modbus_strerror(errno));
    modbus_free(bus);
    return 1;
}
