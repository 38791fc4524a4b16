#include <driveprofile/abb_powerlink.h>

#define GROUP_BASE 0x4000U
#define LAST_GROUP 255U

static const dpf_parameters *drive_of(const dpf_parameters *view)
{
    return ((const dpf_abb_objects *)view->storage)->drive;
}

static dpf_access find_in_group(const dpf_parameters *self, uint16_t number, uint16_t subindex, dpf_parameter_ref *ref)
{
    /* Sub-index 0 of every group: the element is the group. */
    static const dpf_parameter highest = {
        .number = GROUP_BASE, .type = DPF_TYPE_UINT8, .flags = DPF_PARAMETER_READ | DPF_PARAMETER_COMPUTED};

    if ((number <= GROUP_BASE) || (number > (GROUP_BASE + LAST_GROUP))) {
        return DPF_ACCESS_NO_PARAMETER;
    }
    const uint16_t group = (uint16_t)(number - GROUP_BASE);
    const dpf_access access = dpf_parameter_find(drive_of(self), group, subindex, ref);
    if ((access == DPF_ACCESS_NO_SUBINDEX) && (subindex == 0U)) {
        *ref = (dpf_parameter_ref){.owner = self, .parameter = &highest, .element = group};
        return DPF_ACCESS_OK;
    }
    return access;
}

static dpf_access read_highest(const dpf_parameter_ref *ref, uint32_t *value)
{
    dpf_octet highest = 0U;
    size_t length = 0U;

    /* The group exists and has no row for sub-index 0, so this cannot fail. */
    (void)dpf_sdo_read(drive_of(ref->owner), ref->element, 0U, &highest, 1U, &length);
    *value = highest;
    return DPF_ACCESS_OK;
}

static void note_codes(dpf_service *service, const dpf_cycle *cycle)
{
    dpf_abb_objects *const self = (dpf_abb_objects *)service;

    self->fault = cycle->demand.fault;
    self->warning = cycle->feedback.warning;
}

dpf_result dpf_abb_objects_init(dpf_abb_objects *self, const dpf_parameters *drive)
{
    static const dpf_parameter list[] = {
        {.number = 0x2201U,
         .offset = offsetof(dpf_abb_objects, fault),
         .type = DPF_TYPE_UINT16,
         .flags = DPF_PARAMETER_READ | DPF_PARAMETER_CYCLIC},
        {.number = 0x2203U,
         .offset = offsetof(dpf_abb_objects, warning),
         .type = DPF_TYPE_UINT16,
         .flags = DPF_PARAMETER_READ | DPF_PARAMETER_CYCLIC},
    };
    static const dpf_parameter_table table = {.list = list, .count = 2U, .read = read_highest, .find = find_in_group};

    if ((self == NULL) || ((drive != NULL) && (drive->table == NULL))) {
        return DPF_ERROR_ARGUMENT;
    }
    *self = (dpf_abb_objects){
        .service = {.serve = note_codes}, .objects = {.table = &table, .storage = self}, .drive = drive};
    return DPF_OK;
}
