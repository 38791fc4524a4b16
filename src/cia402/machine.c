/* The bare state machine. */
#include <driveprofile/cia402.h>

#include "core/arithmetic.h"

#define START    DPF_CIA402_NOT_READY_TO_SWITCH_ON
#define OFF      DPF_CIA402_SWITCH_ON_DISABLED
#define READY    DPF_CIA402_READY_TO_SWITCH_ON
#define ON       DPF_CIA402_SWITCHED_ON
#define ENABLED  DPF_CIA402_OPERATION_ENABLED
#define QUICK    DPF_CIA402_QUICK_STOP_ACTIVE
#define REACTING DPF_CIA402_FAULT_REACTION_ACTIVE
#define FAULT    DPF_CIA402_FAULT

/* One object, so that a step loads one address instead of three. */
static const struct {
    uint_least8_t transitions[8][5];
    uint_least8_t commands[16]; /* By bits 3 to 0. */
    uint_least8_t state_bits[8];
} tables = {
    /* clang-format off */
    .transitions = {
        /*            disable voltage  quick stop     shutdown       switch on      enable operation */
        [START]    = {OFF   /* 1*/,    OFF   /* 1*/,  OFF   /* 1*/,  OFF   /* 1*/,  OFF     /* 1*/},
        [OFF]      = {OFF,             OFF,           READY /* 2*/,  OFF,           OFF},
        [READY]    = {OFF   /* 7*/,    OFF   /* 7*/,  READY,         ON    /* 3*/,  ENABLED /* 3, 4*/},
        [ON]       = {OFF   /*10*/,    OFF   /*10*/,  READY /* 6*/,  ON,            ENABLED /* 4*/},
        [ENABLED]  = {OFF   /* 9*/,    QUICK /*11*/,  READY /* 8*/,  ON    /* 5*/,  ENABLED},
        [QUICK]    = {OFF   /*12*/,    OFF   /*12*/,  OFF   /*12*/,  OFF   /*12*/,  OFF     /*12*/},
        [REACTING] = {FAULT /*14*/,    FAULT /*14*/,  FAULT /*14*/,  FAULT /*14*/,  FAULT   /*14*/},
        [FAULT]    = {FAULT,           FAULT,         FAULT,         FAULT,         FAULT},
    },
    .commands = {
        [0x2] = DPF_CIA402_COMMAND_QUICK_STOP, [0x3] = DPF_CIA402_COMMAND_QUICK_STOP,
        [0xA] = DPF_CIA402_COMMAND_QUICK_STOP, [0xB] = DPF_CIA402_COMMAND_QUICK_STOP,
        [0x6] = DPF_CIA402_COMMAND_SHUTDOWN,   [0xE] = DPF_CIA402_COMMAND_SHUTDOWN,
        [0x7] = DPF_CIA402_COMMAND_SWITCH_ON,  [0xF] = DPF_CIA402_COMMAND_ENABLE_OPERATION,
    },
    .state_bits = {
        [START] = 0x00U,   [OFF] = 0x40U,   [READY] = 0x21U,    [ON] = 0x23U,
        [ENABLED] = 0x27U, [QUICK] = 0x07U, [REACTING] = 0x0FU, [FAULT] = 0x08U,
    },
    /* clang-format on */
};

dpf_cia402_command dpf_cia402_command_of(uint16_t control)
{
    return (dpf_cia402_command)tables.commands[control & 0x0FU];
}

static bool resumes(uint16_t control, uint16_t conditions)
{
    return ((control & 0x8FU) == 0x0FU) && !dpf_any(conditions, DPF_CIA402_IF_NO_ENABLE);
}

/* Where the conditions and bit 7 overrule the table, which gave `next`. */
static dpf_cia402_state qualify(const dpf_cia402_machine *machine, dpf_cia402_state next, uint16_t control,
                                uint16_t conditions)
{
    const dpf_cia402_state state = machine->state;
    const bool voltage = dpf_any(control, DPF_CIA402_CW_ENABLE_VOLTAGE);
    const bool braking = voltage && dpf_any(conditions, DPF_CIA402_IF_BRAKING);

    if (state == FAULT) {
        const bool reset = dpf_any(control, machine->reset_armed) || dpf_any(conditions, DPF_CIA402_IF_ACKNOWLEDGE);
        return (reset && !dpf_any(conditions, DPF_CIA402_IF_FAULT)) ? OFF : FAULT;
    }
    if (state == REACTING) {
        return braking ? REACTING : FAULT;
    }
    if (dpf_any(conditions, DPF_CIA402_IF_FAULT)) {
        return REACTING;
    }
    if (state == QUICK) {
        if (voltage && dpf_any(conditions, DPF_CIA402_IF_STAYING)) {
            return resumes(control, conditions) ? ENABLED /*16*/ : QUICK;
        }
        return braking ? QUICK : OFF;
    }
    if (state == ENABLED) {
        return (braking && (next != QUICK)) ? ENABLED : next;
    }
    if (state == START) {
        return dpf_any(conditions, DPF_CIA402_IF_STARTING_UP) ? START : OFF;
    }
    if ((next > state) && dpf_any(control, DPF_CIA402_CW_FAULT_RESET)) {
        return state;
    }
    return ((next == ENABLED) && dpf_any(conditions, DPF_CIA402_IF_NO_ENABLE)) ? ON : next;
}

uint16_t dpf_cia402_machine_step(dpf_cia402_machine *machine, uint16_t control, uint16_t conditions)
{
    dpf_cia402_state next = (dpf_cia402_state)tables.transitions[machine->state][dpf_cia402_command_of(control)];

    if ((conditions != 0U) || dpf_any(control, DPF_CIA402_CW_FAULT_RESET)) {
        next = qualify(machine, next, control, conditions);
        machine->reset_armed = (uint16_t)~control & DPF_CIA402_CW_FAULT_RESET;
    } else {
        machine->reset_armed = DPF_CIA402_CW_FAULT_RESET;
    }
    machine->state = next;
    return tables.state_bits[next];
}
