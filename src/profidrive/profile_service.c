/* What the profile parameters do in each cycle. */
#include "core/arithmetic.h"
#include "core/stop.h"
#include "profidrive/machine.h"
#include "profidrive/profile_parameters.h"
#include "profidrive/pzd_map.h"
#include "profidrive/telegram.h"

#define UNKNOWN_BAUD_RATE 255U

static uint16_t route(const dpf_profile_parameters *self, dpf_direction direction, uint16_t bits)
{
    uint16_t routed = 0U;

    for (size_t i = 0U; i < DPF_ROUTED_BITS; i++) {
        const uint16_t choice = self->routes[direction][i];
        if (choice != 0U) {
            const uint16_t on_bus = (uint16_t)(DPF_FIRST_ROUTED_BIT << i);
            const uint16_t in_drive = (uint16_t)(DPF_FIRST_ROUTED_BIT << (choice - 1U));
            routed |= (direction == DPF_SETPOINTS) ? dpf_bits_if(dpf_any(bits, on_bus), in_drive)
                                                   : dpf_bits_if(dpf_any(bits, in_drive), on_bus);
        }
    }
    return routed;
}

/* Whatever in an ignored control word would have brought the motor to rest. */
static dpf_stop stop_in_ignored(uint16_t control)
{
    if (!dpf_any(control, DPF_STW1_ENABLE_OPERATION)) {
        return DPF_STOP_COAST;
    }
    const bool follows = dpf_all(control, DPF_STW1_ENABLE_RAMP | DPF_STW1_ENABLE_SETPOINT);
    return dpf_harder_stop(dpf_stop_in(control), follows ? DPF_STOP_NONE : DPF_STOP_RAMP);
}

static void guard(dpf_profile_parameters *self, dpf_cycle *cycle)
{
    const bool from_controller = (cycle->received != NULL) && !cycle->feedback.bus_lost;
    dpf_stop stop = DPF_STOP_NONE;

    /* It lasts until a telegram gets through, or an old OFF1 and a steady ON would make a start between them. */
    self->ignoring = (self->takes_pzd == 0U) || (self->ignoring && !from_controller);
    if (self->ignoring && from_controller) {
        /* In positioning, a stop can be in more bits than these, so every ignored telegram is one. */
        stop = dpf_harder_stop(stop_in_ignored(dpf_get_be16(cycle->received)),
                               (self->positioning != NULL) ? DPF_STOP_RAMP : DPF_STOP_NONE);
        cycle->received = NULL;
    }
    if ((self->ignoring || self->restarting || (self->pending != 0U)) && !dpf_machine_is_powered(self->machine)) {
        stop = DPF_STOP_RAMP; /* Inhibits, and shows as neither OFF2 nor OFF3. */
    }
    cycle->feedback.stop = dpf_harder_stop(cycle->feedback.stop, stop);
}

static bool was_accepted(const dpf_profile_parameters *self, const dpf_cycle *cycle)
{
    const dpf_profidrive_device *const device = self->profidrive;

    if (cycle->received == NULL) {
        return false;
    }
    const bool valid = dpf_any(self->map.pzd->words[DPF_SETPOINTS][0], DPF_STW1_CONTROL_BY_PLC);
    if (self->positioning != NULL) {
        return cycle->feedback.bus_lost || (!self->positioning->sign_of_life_lost &&
                                            (valid || (self->positioning->config->bit10 == DPF_BIT10_UNUSED)));
    }
    if (device == NULL) {
        return valid;
    }
    return cycle->feedback.bus_lost ||
           (!device->sign_of_life_lost && (valid || (device->config->bit10 == DPF_BIT10_UNUSED)));
}

static void adjust(dpf_service *service, dpf_cycle *cycle, bool after)
{
    dpf_profile_parameters *const self = (dpf_profile_parameters *)service;

    if (after) {
        cycle->demand.vendor_bits = route(self, DPF_SETPOINTS, cycle->demand.vendor_bits);
        self->accepted = was_accepted(self, cycle);
    } else {
        cycle->feedback.vendor_bits = route(self, DPF_ACTUALS, cycle->feedback.vendor_bits);
        self->standstill = cycle->feedback.standstill;
        guard(self, cycle);
    }
}

static void serve(dpf_service *service, const dpf_cycle *cycle)
{
    dpf_profile_parameters *const self = (dpf_profile_parameters *)service;
    const uint16_t warning = cycle->feedback.warning;

    if (self->accepted) {
        dpf_pzd_map_transfer(&self->map, DPF_SETPOINTS);
    }
    if (self->map.pzd->remapped && (cycle->reply != NULL)) {
        dpf_pzd_map_transfer(&self->map, DPF_ACTUALS);
        dpf_pzd_write(self->map.pzd, DPF_ACTUALS, cycle->reply);
    }
    dpf_fault_buffer_step(&self->faults, cycle->demand.fault, cycle->feedback.fault);
    if ((warning != 0U) && (warning != self->warning)) {
        for (size_t i = (sizeof(self->warnings) / sizeof(self->warnings[0])) - 1U; i > 0U; i--) {
            self->warnings[i] = self->warnings[i - 1U];
        }
        self->warnings[0] = warning;
    }
    self->warning = warning;
}

dpf_result dpf_profile_parameters_begin(dpf_profile_parameters *self, dpf_profidrive_device *profidrive,
                                        const uint16_t vendor_bits[2], const dpf_parameters *drive,
                                        const dpf_profile_parameters_config *config)
{
    static const dpf_profile_parameters_config defaults = {.node_address = 0U};
    const dpf_profile_parameters_config *const chosen = (config != NULL) ? config : &defaults;

    if ((self == NULL) || (drive == &self->parameters)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (((uint32_t)chosen->fault_layout > (uint32_t)DPF_FAULT_LAYOUT_PROFIBUS) ||
        (chosen->node_address > (uint16_t)DPF_NODE_ADDRESS_MAX)) {
        return DPF_ERROR_CONFIG;
    }
    *self = (dpf_profile_parameters){
        .service = {.serve = serve, .adjust = adjust},
        .parameters = {.table = &dpf_profile_parameter_table, .storage = self, .next = drive},
        .baud_rate = UNKNOWN_BAUD_RATE,
        .may_write = 1U,
        .takes_pzd = 1U,
    };
    self->config = chosen;
    self->profidrive = profidrive;
    self->node_address = chosen->node_address;
    dpf_route_vendor_bits(self, vendor_bits);
    return DPF_OK;
}

dpf_result dpf_profile_parameters_init(dpf_profile_parameters *self, dpf_profidrive_device *device,
                                       const dpf_parameters *drive, const dpf_profile_parameters_config *config)
{
    if ((device == NULL) || (device->base.profile == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    static const uint16_t vendor_bits[] = {DPF_STW1_VENDOR_BITS, DPF_ZSW1_VENDOR_BITS};
    const dpf_result result = dpf_profile_parameters_begin(self, device, vendor_bits, drive, config);
    if (result == DPF_OK) {
        self->map.pzd = &device->pzd;
        self->machine = &device->machine;
        self->control = &device->control;
        self->status = &device->status;
    }
    return result;
}
