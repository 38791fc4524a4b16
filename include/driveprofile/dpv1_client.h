/**
 * @file
 * The controller's side of DP-V1 parameter access. It says which record service comes next; your bus stack performs
 * it, for as many cycles as it needs, and you report the outcome.
 *
 *     dpf_dpv1_client_start_job(&client, &job);
 *     // Every cycle:
 *     switch (dpf_dpv1_client_step(&client, elapsed_us)) {
 *     case DPF_DPV1_SERVICE_WRITE: begin_write(client.request, client.request_length); break;
 *     case DPF_DPV1_SERVICE_READ:  begin_read(); break;
 *     default: break;
 *     }
 *     // When the stack has finished one:
 *     dpf_dpv1_client_written(&client, error);  // or
 *     dpf_dpv1_client_read(&client, error, record, length);
 *
 * A service is asked for once, and no other until its outcome has been reported, even after a time-out. So report every
 * one, with an error if the connection is lost. A write that the drive has accepted is never sent again.
 *
 * Each request gets the next reference from 1 to 255, and a response with another one is passed over. All calls do
 * bounded work and may run in a cyclic task, but must not interrupt each other.
 */
#ifndef DRIVEPROFILE_DPV1_CLIENT_H
#define DRIVEPROFILE_DPV1_CLIENT_H

#include <driveprofile/dpv1.h>
#include <driveprofile/parameter_channel.h>
#include <driveprofile/plc_profile.h>
#include <driveprofile/timer.h>

DPF_BEGIN_DECLS

/** What the bus stack is to begin. */
typedef enum {
    DPF_DPV1_SERVICE_NONE = 0, /**< Nothing. */
    DPF_DPV1_SERVICE_WRITE,    /**< Write dpf_dpv1_client::request to the record. */
    DPF_DPV1_SERVICE_READ      /**< Read the record. */
} dpf_dpv1_service;

/** How a client behaves. */
typedef struct {
    uint32_t timeout_us; /**< For a whole request. 0 means 5 s. */
    /** Jobs are written in formats 41h to 43h, not with their type. ABB needs it for types it does not list. */
    bool untyped;
    bool double_words; /**< Jobs are always written in format 43h, as STÖBER needs. */
} dpf_dpv1_client_config;

/** A client. It points into itself, so do not copy or move it while it is busy. */
typedef struct {
    dpf_job_result result;    /**< How the last request stands. Done before the first. */
    const dpf_octet *request; /**< What to write. */
    size_t request_length;    /**< Its length. */
    /** @privatesection */
    const dpf_dpv1_client_config *config;
    dpf_timer timer;
    dpf_dpv1_service next;
    dpf_dpv1_service pending;
    dpf_type type;
    uint16_t reference;
    dpf_octet job[16];
} dpf_dpv1_client;

/** Sets a client up. @p config may be NULL. The references start again at 1. */
dpf_result dpf_dpv1_client_init(dpf_dpv1_client *client, const dpf_dpv1_client_config *config);

/**
 * Starts a request that you have built, and puts the reference into it. Keep it unchanged until the end.
 * @return #DPF_ERROR_ARGUMENT if it is malformed; #DPF_ERROR_STATE while busy, or while an outcome is still owed.
 */
dpf_result dpf_dpv1_client_start(dpf_dpv1_client *client, dpf_octet *request, size_t length);

/** The same for one value. It is #DPF_ERROR_ARGUMENT if a write has no type, or a value that does not fit it. */
dpf_result dpf_dpv1_client_start_job(dpf_dpv1_client *client, const dpf_parameter_job *job);

/** Lets time pass, and tells which service to begin now. */
dpf_dpv1_service dpf_dpv1_client_step(dpf_dpv1_client *client, uint32_t elapsed_us);

/**
 * Reports the outcome of a write: 0, or error code 1. After B5h and C2h the service is asked for again; any other
 * error is #DPF_JOB_TRANSPORT.
 * @return #DPF_ERROR_STATE if no write was asked for.
 */
dpf_result dpf_dpv1_client_written(dpf_dpv1_client *client, uint16_t error);

/**
 * Reports the outcome of a read in the same way. @p response may be NULL if there is an error. If the result turns to
 * done or #DPF_JOB_REFUSED (with the first error number), this was the answer, and dpf_dpv1_parse_response() gives its
 * items. The result has a value only for a job.
 */
dpf_result dpf_dpv1_client_read(dpf_dpv1_client *client, uint16_t error, const dpf_octet *response, size_t length);

/** A channel for dpf_motion_init(). Go on stepping and serving @p client, and start no requests of your own. */
dpf_plc_channel dpf_dpv1_client_channel(dpf_dpv1_client *client);

DPF_END_DECLS
#endif
