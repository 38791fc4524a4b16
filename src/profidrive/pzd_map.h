/* Puts signals and parameters into process data words. How they are numbered is the caller's business. */
#ifndef DRIVEPROFILE_PROFIDRIVE_PZD_MAP_H
#define DRIVEPROFILE_PROFIDRIVE_PZD_MAP_H

#include <driveprofile/profidrive_parameters.h>

#include "core/vendor_error.h"

/* What a word carries: a signal, else a parameter, else nothing. */
typedef struct {
    dpf_signal signal;     /* DPF_SIGNAL_COUNT for none. */
    dpf_parameter_ref ref; /* Its row is NULL for none. */
    uint16_t name;         /* The caller's number for the parameter, to read back. */
} dpf_pzd_entry;

/* A place is a PZD number, from 1 to DPF_PZD_MAX_WORDS. Both words of a 32-bit value give its entry. */
void dpf_pzd_map_get(const dpf_pzd_map *map, dpf_direction direction, uint16_t place, dpf_pzd_entry *entry);

/* Whether the entry fits. The caller must also refuse to change the set-points of a drive that is switched on. */
dpf_access dpf_pzd_map_check(const dpf_pzd_map *map, dpf_direction direction, uint16_t place,
                             const dpf_pzd_entry *entry);

/* Sets an entry that has passed the check, and takes out what it overlaps. */
void dpf_pzd_map_set(dpf_pzd_map *map, dpf_direction direction, uint16_t place, const dpf_pzd_entry *entry);

/* Writes the set-point words to their parameters, or reads the actual value words from theirs. */
void dpf_pzd_map_transfer(const dpf_pzd_map *map, dpf_direction direction);

#endif
