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
        /* Both directions count too, or a broken wire would be the new request that starts the motor. */
        now->requested = dpf_any(inputs, DPF_KFU_IN_RELEASE) && (direction != 0U);
        now->word = dpf_bits_if(dpf_any(self->actuals.inputs, DPF_KFU_IN_RELEASE) && !feedback->interlocked,
                                (now->requested && (direction != DIRECTIONS)) ? WORD_ENABLE : WORD_SWITCH_ON);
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

static bool brakes_to_disable(const dpf_kfu_device *self)
{
    const uint16_t way = self->settings.disable_operation;

    return !by_commands(self) || self->dc_braking || (way == (uint16_t)DPF_KFU_DISABLE_RAMP) ||
           (way == (uint16_t)DPF_KFU_DISABLE_DC_BRAKE);
}

/* The word has only bits 0 to 3. */
static dpf_stop asked_stop(const dpf_kfu_device *self, uint16_t word)
{
    if (word == WORD_ENABLE) {
        return DPF_STOP_NONE;
    }
    if (word == WORD_SWITCH_ON) {
        return (is_operating(self) && !brakes_to_disable(self)) ? DPF_STOP_COAST : DPF_STOP_RAMP;
    }
    if (dpf_all(word, WORD_SHUTDOWN)) {
        return is_operating(self) ? DPF_STOP_COAST : DPF_STOP_NONE;
    }
    return dpf_all(word, WORD_QUICK_STOP) ? DPF_STOP_QUICK : DPF_STOP_COAST;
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
    if (!feedback->enabled) {
        now->stop = DPF_STOP_COAST;
        if (is_operating(self)) {
            now->word &= WORD_SWITCH_ON;
        }
    } else if (!is_operating(self) && (self->stop > now->stop)) {
        now->stop = self->stop;
    } else {
        /* In operation, a ramp can be taken back. */
    }
    if ((now->stop == DPF_STOP_COAST) && !dpf_any(now->word, DPF_CIA402_CW_NO_QUICK_STOP)) {
        now->word = WORD_DISABLE_VOLTAGE;
    }
    if (!feedback->powered && (state == DPF_CIA402_READY_TO_SWITCH_ON)) {
        now->word &= WORD_SHUTDOWN;
    }
}

static bool disables_by_dc(const dpf_kfu_device *self)
{
    return by_commands(self) && (self->settings.disable_operation == (uint16_t)DPF_KFU_DISABLE_DC_BRAKE);
}

/* Times the DC brake or the hold time, and tells whether the power stage must stay on for it. */
static bool still_braking(dpf_kfu_device *self, const dpf_feedback *feedback, const command *now, uint32_t elapsed_us)
{
    const size_t set = dpf_kfu_set(self);
    const bool was_dc = self->dc_braking;
    const bool was_timing = self->timing;
    const dpf_timer so_far = self->stopping;

    dpf_timer_restart(&self->stopping);
    self->dc_braking = false;
    self->timing = false;
    if ((now->stop != DPF_STOP_RAMP) && (now->stop != DPF_STOP_QUICK)) {
        return false;
    }
    uint32_t tenths = self->settings.hold_time[set];
    if (is_operating(self) && (now->word == WORD_SWITCH_ON) && (was_dc || disables_by_dc(self))) {
        self->dc_braking = true;
        tenths = self->settings.brake_time[set];
    } else if (!feedback->standstill && !dpf_kfu_within_share(self, dpf_magnitude(feedback->speed),
                                                              (uint32_t)self->settings.stop_threshold[set] * 10U)) {
        return true;
    } else {
        /* The hold time runs. */
    }
    const bool goes_on = was_timing && (self->dc_braking == was_dc);
    if (goes_on) {
        self->stopping = so_far;
    }
    self->timing = true;
    return !dpf_timer_step(&self->stopping, goes_on ? elapsed_us : 0U, tenths * TENTH_SECOND_US);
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
    static const uint_least8_t actions[4] = {[DPF_STOP_NONE] = DPF_ACTION_RUN,
                                             [DPF_STOP_RAMP] = DPF_ACTION_RAMP_STOP,
                                             [DPF_STOP_QUICK] = DPF_ACTION_QUICK_STOP,
                                             [DPF_STOP_COAST] = DPF_ACTION_COAST};
    const dpf_cia402_state state = self->machine.state;

    self->stop = ((state < DPF_CIA402_OPERATION_ENABLED) || (state == DPF_CIA402_FAULT)) ? DPF_STOP_COAST : stop;
    self->dc_braking = self->dc_braking && is_operating(self);
    if (self->stop == DPF_STOP_COAST) {
        self->loss = 0U;
    }
    if (state < DPF_CIA402_FAULT_REACTION_ACTIVE) {
        self->actuals.fault = 0U;
    } else if (self->actuals.fault == 0U) {
        self->actuals.fault = (uint16_t)dpf_or_default(fault, DPF_KFU_FAULT_BUS_LOST);
    } else {
        /* The first fault stays latched. */
    }
    demand->action = self->dc_braking ? DPF_ACTION_DC_BRAKE : (dpf_action)actions[self->stop];
    demand->fault = self->actuals.fault;
    demand->switched_on = (self->stop != DPF_STOP_COAST) || (state == DPF_CIA402_SWITCHED_ON);
}

static uint16_t take_transition(dpf_kfu_device *self, const dpf_feedback *feedback, command *now, uint32_t elapsed_us,
                                dpf_demand *demand)
{
    const bool faulty = (feedback->fault != 0U) || (self->loss == (uint16_t)DPF_KFU_LOSS_FAULT) ||
                        ((self->stop == DPF_STOP_COAST) && loss_trips(self->loss));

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

    if (!braking && loss_trips(self->loss)) {
        /* Transitions 13 and 14 together, so that no state between the stop and the fault is ever shown. */
        (void)dpf_cia402_machine_step(&self->machine, WORD_DISABLE_VOLTAGE, DPF_CIA402_IF_FAULT);
        bits = dpf_cia402_machine_step(&self->machine, WORD_DISABLE_VOLTAGE, DPF_CIA402_IF_FAULT);
    }
    const bool started = (self->stop == DPF_STOP_COAST) && is_operating(self);
    settle(self, started ? DPF_STOP_NONE : now->stop, feedback->fault, demand);
    return bits;
}

static void report(dpf_kfu_device *self, const dpf_feedback *feedback, uint16_t state_bits)
{
    uint16_t status = state_bits;

    if (by_commands(self)) {
        status |= dpf_bits_if(feedback->enabled && !feedback->local, DPF_CIA402_SW_REMOTE);
    } else if (!dpf_any(state_bits, DPF_CIA402_SW_FAULT)) {
        status = (self->stop == DPF_STOP_COAST) ? (uint16_t)STATE_SWITCHED_ON : (uint16_t)STATE_OPERATION;
    } else {
        /* Under contacts too, a fault shows as it is. */
    }
    self->actuals.warnings =
        feedback->warning | dpf_bits_if(self->application_warnings != 0U, DPF_KFU_WARNING_APPLICATION);
    self->reply[0] = status | dpf_bits_if(feedback->powered, DPF_CIA402_SW_VOLTAGE_ENABLED) |
                     dpf_bits_if(self->actuals.warnings != 0U, DPF_CIA402_SW_WARNING) |
                     dpf_bits_if(feedback->limited, DPF_CIA402_SW_INTERNAL_LIMIT) |
                     (feedback->vendor_bits & DPF_KFU_SW_WARNING_2);
}

void dpf_kfu_machine_step(dpf_kfu_device *self, const dpf_feedback *feedback, uint32_t elapsed_us, dpf_demand *demand)
{
    const bool changed = select_data_set(self, feedback);
    const bool cut = changed || feedback->local || (self->mode > (uint16_t)DPF_KFU_CONTROL_REMOTE_CONTACTS);
    /* A word that no controller is sending makes no edge, neither by itself nor with the first word after it. */
    const bool trusted =
        !cut && ((self->mode == (uint16_t)DPF_KFU_CONTROL_CONTACTS) || (self->heard && !feedback->bus_lost));
    command now = {.stop = DPF_STOP_COAST};

    dpf_clear_demand(demand);
    read_command(self, feedback, &now);
    demand->acknowledge = acknowledged(self, feedback, trusted);
    react_to_loss(self, feedback, &now);
    choose_stop(self, feedback, cut, &now);
    start_directly(self, feedback, &now, trusted);
    report(self, feedback, take_transition(self, feedback, &now, elapsed_us, demand));
}
