/* A device's access to its PDOs, where the axis has checked the lengths. */
#ifndef DRIVEPROFILE_CORE_PDO_H
#define DRIVEPROFILE_CORE_PDO_H

#include <driveprofile/pdo.h>

/* dpf_pdo_map_canopen() or dpf_pdo_map_powerlink(): at most one of the two lists is given. */
uint32_t dpf_pdo_map(dpf_pdo *pdo, const dpf_parameters *parameters, dpf_direction direction, const uint32_t *canopen,
                     const uint64_t *powerlink, size_t count);

/* A value that its object refuses leaves the old one. */
void dpf_pdo_read(const dpf_pdo *pdo, const dpf_octet *from);
void dpf_pdo_write(const dpf_pdo *pdo, dpf_octet *to);

#endif
