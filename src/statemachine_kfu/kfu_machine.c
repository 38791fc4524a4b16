/* Turns inputs, control word and bus loss into a command for the CiA 402 machine, and decides how to stop. */
#include "statemachine_kfu/kfu_machine.h"

#include <driveprofile/kfu_codes.h>

#include "core/arithmetic.h"
#include "core/blank.h"
#include "core/stop.h"

#define WORD_DISABLE_VOLTAGE 0x00U
#define WORD_QUICK_STOP      0x02U
#define WORD_SHUTDOWN        0x06U
#define WORD_SWITCH_ON       0x07U
#define WORD_ENABLE          0x0FU

#define DIRECTIONS        (DPF_KFU_IN_CLOCKWISE | DPF_KFU_IN_ANTICLOCKWISE)
#define INPUT_BITS        0xFFU
#define SELECT_WHEN_OFF   5U
#define TENTH_SECOND_US   UINT32_C(100000)
#define STATE_SWITCHED_ON 0x23U
#define STATE_OPERATION   0x27U

/* What one step has decided so far. */
typedef struct {
    dpf_stop stop;
    uint16_t word;
    bool requested; /* A start is being asked for, whether or not it can be had. */
    bool imposed;   /* The drive itself holds the machine in switch on disabled. */
} command;

static bool is_operating(const dpf_kfu_device *self)
{
    return self->machine.state == DPF_CIA402_OPERATION_ENABLED;
}

static bool by_commands(const dpf_kfu_device *self)
{
    return self->mode == (uint16_t)DPF_KFU_CONTROL_STATE_MACHINE;
}

static uint16_t inputs_of(const dpf_kfu_device *self, const dpf_feedback *feedback)
{
    const bool remote = self->mode == (uint16_t)DPF_KFU_CONTROL_REMOTE_CONTACTS;

    return (remote ? self->received[0] : (feedback->terminals | DPF_KFU_IN_RELEASE)) & INPUT_BITS;
}

/* Returns whether the way of control has changed. */
static bool select_data_set(dpf_kfu_device *self, const dpf_feedback *feedback)
{
    const uint16_t choice = self->settings.data_set;
    const uint16_t inputs = inputs_of(self, feedback);
    const uint16_t before = self->mode;

    if ((choice >= 1U) && (choice <= DPF_KFU_DATA_SETS)) {
        self->actuals.data_set = choice;
    } else if ((choice != SELECT_WHEN_OFF) || (self->stop == DPF_STOP_COAST)) {
        self->actuals.data_set = (uint16_t)(1U + dpf_bits_if(dpf_any(inputs, DPF_KFU_IN_DATA_SET_1), 1U) +
                                            dpf_bits_if(dpf_any(inputs, DPF_KFU_IN_DATA_SET_2), 2U));
    } else {
        /* The change waits for the power stage to go off. */
    }
    self->mode = self->settings.control[dpf_kfu_set(self)];
    return self->mode != before;
}

static void read_command(dpf_kfu_device *self, const dpf_feedback *feedback, command *now)
{
    const uint16_t inputs = inputs_of(self, feedback);
    const uint16_t direction = inputs & DIRECTIONS;

    self->actuals.inputs = feedback->enabled ? inputs : (dpf_without(inputs, DPF_KFU_IN_RELEASE));
    if (by_commands(self)) {
        now->requested = dpf_all(self->received[0], WORD_ENABLE);
        now->word = self->dc_braking ? WORD_SWITCH_ON : (self->received[0] & WORD_ENABLE);
        self->reversed = false;
    } else {
        now->requested = dpf_any(inputs, DPF_KFU_IN_RELEASE) && (direction != 0U) && (direction != DIRECTIONS);
        now->word = dpf_bits_if(dpf_any(self->actuals.inputs, DPF_KFU_IN_RELEASE) && !feedback->interlocked,
                                now->requested ? WORD_ENABLE : WORD_SWITCH_ON);
        self->reversed = direction == DPF_KFU_IN_ANTICLOCKWISE;
    }
}

/* Whether the reaction ends in a fault. A value outside the range does. */
static bool loss_trips(uint16_t loss)
{
    return (loss == (uint16_t)DPF_KFU_LOSS_FAULT) || (loss >= (uint16_t)DPF_KFU_LOSS_STOP_THEN_FAULT);
}

static void react_to_loss(dpf_kfu_device *self, const dpf_feedback *feedback, command *now)
{
    if ((self->loss == 0U) && feedback->bus_lost && !feedback->bus_loss_handled) {
        const uint16_t loss = self->settings.bus_loss;
        const bool as_set =
            (loss == 0U) || (by_commands(self) && (loss <= (uint16_t)DPF_KFU_LOSS_QUICK_STOP_THEN_FAULT));
        self->loss = as_set ? loss : (uint16_t)DPF_KFU_LOSS_FAULT;
    }
    static const uint_least8_t kept[] = {
        [DPF_KFU_LOSS_NOTHING] = WORD_ENABLE,
        [DPF_KFU_LOSS_FAULT] = WORD_ENABLE,
        [DPF_KFU_LOSS_DISABLE_VOLTAGE] = WORD_DISABLE_VOLTAGE,
        [DPF_KFU_LOSS_QUICK_STOP] = WORD_QUICK_STOP,
        [DPF_KFU_LOSS_STOP_THEN_FAULT] = WORD_SWITCH_ON,
        [DPF_KFU_LOSS_QUICK_STOP_THEN_FAULT] = WORD_QUICK_STOP,
    };
    now->word &= kept[self->loss];
}

static dpf_stop asked_stop(const dpf_kfu_device *self, uint16_t word)
{
    const uint16_t way = self->settings.disable_operation;
    const bool brakes = !by_commands(self) || self->dc_braking || (way == (uint16_t)DPF_KFU_DISABLE_RAMP) ||
                        (way == (uint16_t)DPF_KFU_DISABLE_DC_BRAKE);

    switch (dpf_cia402_command_of(word)) {
    case DPF_CIA402_COMMAND_DISABLE_VOLTAGE:
        return DPF_STOP_COAST;
    case DPF_CIA402_COMMAND_QUICK_STOP:
        return DPF_STOP_QUICK;
    case DPF_CIA402_COMMAND_SHUTDOWN:
        return is_operating(self) ? DPF_STOP_COAST : DPF_STOP_NONE;
    case DPF_CIA402_COMMAND_SWITCH_ON:
        return (is_operating(self) && !brakes) ? DPF_STOP_COAST : DPF_STOP_RAMP;
    default:
        return DPF_STOP_NONE;
    }
}

/* Finds the hardest stop, and rewrites the word so that the machine goes where that stop ends. */
static void choose_stop(const dpf_kfu_device *self, const dpf_feedback *feedback, bool cut, command *now)
{
    const dpf_cia402_state state = self->machine.state;
    const bool drops_out = (!feedback->powered && (state >= DPF_CIA402_SWITCHED_ON)) ||
                           (feedback->interlocked && is_operating(self) && (now->word == WORD_ENABLE));
    const dpf_stop imposed = (cut || drops_out) ? DPF_STOP_COAST : feedback->stop;

    now->imposed = imposed != DPF_STOP_NONE;
    now->stop = dpf_harder_stop(imposed, asked_stop(self, now->word));
    if (now->imposed) {
        now->word &= WORD_QUICK_STOP;
    }
    if (!is_operating(self)) {
        now->stop = dpf_harder_stop(now->stop, self->stop);
    } else if (!feedback->enabled) {
        now->word &= WORD_SWITCH_ON;
    } else {
        /* In operation, a ramp can be taken back. */
    }
    if (!feedback->enabled) {
        now->stop = DPF_STOP_COAST;
    }
    if ((now->stop == DPF_STOP_COAST) && !dpf_any(now->word, DPF_CIA402_CW_NO_QUICK_STOP)) {
        now->word = WORD_DISABLE_VOLTAGE;
    }
    if (!feedback->powered && (state == DPF_CIA402_READY_TO_SWITCH_ON)) {
        now->word &= WORD_SHUTDOWN;
    }
}

/* Times the DC brake or the hold time, and tells whether the power stage must stay on for it. */
static bool still_braking(dpf_kfu_device *self, const dpf_feedback *feedback, const command *now, uint32_t elapsed_us)
{
    const size_t set = dpf_kfu_set(self);
    const bool braking = (now->stop == DPF_STOP_RAMP) || (now->stop == DPF_STOP_QUICK);
    const bool chosen = by_commands(self) && (self->settings.disable_operation == (uint16_t)DPF_KFU_DISABLE_DC_BRAKE);
    const bool dc = braking && is_operating(self) && (now->word == WORD_SWITCH_ON) && (self->dc_braking || chosen);
    const bool timing = braking && (dc || feedback->standstill ||
                                    (dpf_magnitude(feedback->speed) <=
                                     dpf_kfu_share_of_max(self, (int32_t)self->settings.stop_threshold[set] * 10)));
    const bool goes_on = self->timing && (dc == self->dc_braking);
    const uint32_t tenths = dc ? self->settings.brake_time[set] : self->settings.hold_time[set];

    self->timing = timing;
    self->dc_braking = dc;
    if (!goes_on) {
        dpf_timer_restart(&self->stopping);
    }
    return braking && !(timing && dpf_timer_step(&self->stopping, goes_on ? elapsed_us : 0U, tenths * TENTH_SECOND_US));
}

static bool acknowledged(dpf_kfu_device *self, const dpf_feedback *feedback, bool trusted)
{
    const bool level = by_commands(self) ? dpf_any(self->received[0], DPF_CIA402_CW_FAULT_RESET)
                                         : dpf_any(self->actuals.inputs, DPF_KFU_IN_ACKNOWLEDGE);
    const bool edge = trusted && level && self->reset_armed;

    self->reset_armed = trusted && !level;
    return edge || feedback->acknowledge;
}

/* Transition 4' is 2, 3 and 4 in one cycle. Only a request that is new in switch on disabled takes it. */
static void start_directly(dpf_kfu_device *self, const dpf_feedback *feedback, const command *now, bool trusted)
{
    const bool may = trusted && !now->imposed && (self->machine.state == DPF_CIA402_SWITCH_ON_DISABLED);

    if (may && self->start_armed && feedback->powered && (now->word == WORD_ENABLE)) {
        (void)dpf_cia402_machine_step(&self->machine, WORD_SHUTDOWN, 0U);
    }
    self->start_armed = may && !now->requested;
}

/* Keeps the stop and the fault that go with the state that the machine has reached. */
static void settle(dpf_kfu_device *self, dpf_stop stop, uint16_t fault, dpf_demand *demand)
{
    const dpf_cia402_state state = self->machine.state;

    self->stop = ((state < DPF_CIA402_OPERATION_ENABLED) || (state == DPF_CIA402_FAULT)) ? DPF_STOP_COAST : stop;
    self->dc_braking = self->dc_braking && is_operating(self);
    if (self->stop == DPF_STOP_COAST) {
        self->loss = 0U;
    }
    if (state < DPF_CIA402_FAULT_REACTION_ACTIVE) {
        self->actuals.fault = 0U;
    } else if (self->actuals.fault == 0U) {
        self->actuals.fault = fault;
    } else {
        /* The first fault stays latched. */
    }
    if (self->stop == DPF_STOP_NONE) {
        demand->action = DPF_ACTION_RUN;
    } else {
        demand->action = self->dc_braking ? DPF_ACTION_DC_BRAKE : dpf_stop_action(self->stop);
    }
    demand->fault = self->actuals.fault;
    demand->switched_on = (self->stop != DPF_STOP_COAST) || (state == DPF_CIA402_SWITCHED_ON);
}

static uint16_t take_transition(dpf_kfu_device *self, const dpf_feedback *feedback, command *now, uint32_t elapsed_us,
                                dpf_demand *demand)
{
    const bool was_off = self->stop == DPF_STOP_COAST;
    const bool trips = loss_trips(self->loss);
    const uint16_t fault = (feedback->fault != 0U) ? feedback->fault : DPF_KFU_FAULT_BUS_LOST;
    const bool faulty = (feedback->fault != 0U) || (self->loss == (uint16_t)DPF_KFU_LOSS_FAULT) || (trips && was_off);

    if (faulty) {
        now->stop =
            dpf_harder_stop(now->stop, (feedback->fault_stop != DPF_STOP_NONE) ? feedback->fault_stop : DPF_STOP_COAST);
    }
    const bool braking = still_braking(self, feedback, now, elapsed_us);
    uint16_t bits =
        dpf_cia402_machine_step(&self->machine, now->word,
                                dpf_bits_if(faulty, DPF_CIA402_IF_FAULT) | dpf_bits_if(braking, DPF_CIA402_IF_BRAKING) |
                                    dpf_bits_if(!feedback->enabled || feedback->interlocked, DPF_CIA402_IF_NO_ENABLE) |
                                    dpf_bits_if(demand->acknowledge, DPF_CIA402_IF_ACKNOWLEDGE));

    if (trips && !braking) {
        /* Transitions 13 and 14 together, so that no state between the stop and the fault is ever shown. */
        (void)dpf_cia402_machine_step(&self->machine, WORD_DISABLE_VOLTAGE, DPF_CIA402_IF_FAULT);
        bits = dpf_cia402_machine_step(&self->machine, WORD_DISABLE_VOLTAGE, DPF_CIA402_IF_FAULT);
    }
    settle(self, (was_off && is_operating(self)) ? DPF_STOP_NONE : now->stop, fault, demand);
    return bits;
}

uint16_t dpf_kfu_machine_step(dpf_kfu_device *self, const dpf_feedback *feedback, uint32_t elapsed_us,
                              dpf_demand *demand)
{
    const bool changed = select_data_set(self, feedback);
    const bool cut = changed || feedback->local || (self->mode > (uint16_t)DPF_KFU_CONTROL_REMOTE_CONTACTS);
    /* A word that no controller is sending makes no edge, neither by itself nor with the first word after it. */
    const bool trusted =
        !cut && ((self->mode == (uint16_t)DPF_KFU_CONTROL_CONTACTS) || (self->heard && !feedback->bus_lost));
    command now = {.stop = DPF_STOP_COAST};

    read_command(self, feedback, &now);
    react_to_loss(self, feedback, &now);
    choose_stop(self, feedback, cut, &now);
    start_directly(self, feedback, &now, trusted);
    *demand = dpf_blank_demand;
    demand->acknowledge = acknowledged(self, feedback, trusted);

    const uint16_t bits = take_transition(self, feedback, &now, elapsed_us, demand);
    if (by_commands(self) || dpf_any(bits, DPF_CIA402_SW_FAULT)) {
        return bits;
    }
    return (self->stop == DPF_STOP_COAST) ? STATE_SWITCHED_ON : STATE_OPERATION;
}
