#include "core/blank.h"

const dpf_feedback dpf_blank_feedback = {.speed = 0};
const dpf_demand dpf_blank_demand = {.action = DPF_ACTION_COAST};
