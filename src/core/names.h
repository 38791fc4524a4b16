/* Look-ups in the name tables. */
#ifndef DRIVEPROFILE_CORE_NAMES_H
#define DRIVEPROFILE_CORE_NAMES_H

#include <driveprofile/core.h>

#define DPF_NAME_IN(table, index) dpf_name_in((table), sizeof(table) / sizeof((table)[0]), (uint32_t)(index))

/* "unknown" for an index past the table or in a gap. */
const char *dpf_name_in(const char *const *table, size_t count, uint32_t index);

#endif
