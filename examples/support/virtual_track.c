#include "virtual_track.h"

#include <driveprofile/octets.h>

static bool is_active(const virtual_switch *sensor, int32_t position)
{
    return sensor->fitted && (position >= sensor->from) && (position <= sensor->to);
}

void virtual_track_read(const virtual_track *track, int32_t position, dpf_feedback *feedback)
{
    feedback->negative_limit = is_active(&track->negative_limit, position);
    feedback->positive_limit = is_active(&track->positive_limit, position);
    feedback->home_switch = is_active(&track->home, position);
}

bool virtual_track_index(const virtual_track *track, int32_t from, int64_t distance, int32_t *mark)
{
    const int64_t period = track->index_period;
    if (period <= 0) {
        return false;
    }
    const int64_t sign = (distance < 0) ? -1 : 1;
    const int64_t behind = (((sign * ((int64_t)from - track->index_offset)) % period) + period) % period;
    const int64_t ahead = period - behind;
    if (ahead > (sign * distance)) {
        return false;
    }
    *mark = dpf_signed32((uint32_t)(from + (sign * ahead)));
    return true;
}
