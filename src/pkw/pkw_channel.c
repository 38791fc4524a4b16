/* The client as a parameter channel for motion.h. */
#include <driveprofile/pkw.h>

static dpf_result start(void *context, const dpf_parameter_job *job)
{
    return dpf_pkw_client_start(context, job);
}

static dpf_job_result result_of(void *context)
{
    const dpf_pkw_client *const client = context;

    return client->result;
}

dpf_plc_channel dpf_pkw_client_channel(dpf_pkw_client *client)
{
    return (dpf_plc_channel){.context = client, .start = start, .poll = result_of};
}
