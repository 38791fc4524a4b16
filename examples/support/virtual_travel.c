#include "virtual_travel.h"

#include <driveprofile/octets.h>

#define LONGEST_WAY (INT64_C(1) << 62U)

int64_t virtual_increment(int32_t nominal_velocity)
{
    return (INT64_C(1000000) * DPF_NOMINAL_SPEED) / ((nominal_velocity > 0) ? nominal_velocity : 1);
}

int64_t virtual_move(virtual_point *point, int32_t speed, uint32_t elapsed_us, int64_t increment)
{
    const int64_t way = (int64_t)speed * elapsed_us;
    const int64_t rest = point->fraction + (way % increment);
    const int64_t carry = (rest + (((rest < 0) ? -(increment - 1) : (increment - 1)) / 2)) / increment;
    const int64_t distance = (way / increment) + carry;
    point->fraction = rest - (carry * increment);
    point->position = dpf_signed32((uint32_t)point->position + (uint32_t)distance);
    return distance;
}

int64_t virtual_way(virtual_point from, virtual_point to, int64_t increment)
{
    const int64_t distance = dpf_signed32((uint32_t)to.position - (uint32_t)from.position);
    if (((distance < 0) ? -distance : distance) > (LONGEST_WAY / increment)) {
        return (distance < 0) ? -LONGEST_WAY : LONGEST_WAY;
    }
    return (distance * increment) + (to.fraction - from.fraction);
}

int32_t virtual_at_most(int64_t speed, int32_t most)
{
    if (speed > most) {
        return most;
    }
    return (speed < -most) ? -most : (int32_t)speed;
}

/* Steps at v, v - loss, ... v - n * loss add up to (n + 1) * v - loss * n * (n + 1) / 2. Find n, then solve for v. */
int32_t virtual_approach_speed(int64_t way, uint32_t down_us, uint32_t step_us)
{
    const int64_t sum = ((way < 0) ? -way : way) / step_us;
    const int64_t exact_loss = (down_us == 0U) ? INT32_MAX : (((int64_t)DPF_NOMINAL_SPEED * step_us) / down_us);
    const int64_t loss = (exact_loss == 0) ? 1 : virtual_at_most(exact_loss, INT32_MAX);
    int64_t steps = 0;
    int64_t too_many = (INT32_MAX / loss) + 1;

    while ((too_many - steps) > 1) {
        const int64_t middle = (steps + too_many) / 2;
        if (((loss * middle * (middle + 1)) / 2) <= sum) {
            steps = middle;
        } else {
            too_many = middle;
        }
    }
    const int64_t speed = (sum + ((loss * steps * (steps + 1)) / 2)) / (steps + 1);
    return virtual_at_most((way < 0) ? -speed : speed, INT32_MAX);
}
