/* A device's access to its PDOs, where the axis has checked the lengths. */
#ifndef DRIVEPROFILE_CORE_PDO_H
#define DRIVEPROFILE_CORE_PDO_H

#include <driveprofile/pdo.h>

/* A value that its object refuses leaves the old one. */
void dpf_pdo_read(const dpf_pdo *pdo, const dpf_octet *from);
void dpf_pdo_write(const dpf_pdo *pdo, dpf_octet *to);

#endif
