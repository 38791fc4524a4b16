/**
 * @file
 * The virtual motor's arithmetic of distances. A way is speed times microseconds, so that no step rounds.
 */
#ifndef VIRTUAL_TRAVEL_H
#define VIRTUAL_TRAVEL_H

#include <driveprofile/drive.h>

/** A position, finer than the encoder sees it. */
typedef struct {
    int32_t position; /**< The nearest increment. */
    int64_t fraction; /**< The way from there. */
} virtual_point;

/** The way of one increment, where 100 % speed is @p nominal_velocity increments per second. */
int64_t virtual_increment(int32_t nominal_velocity);

/** Moves @p point, and returns the increments that it has gone. */
int64_t virtual_move(virtual_point *point, int32_t speed, uint32_t elapsed_us, int64_t increment);

/** The shorter way round from one point to another. It saturates at over an hour at 100 % speed. */
int64_t virtual_way(virtual_point from, virtual_point to, int64_t increment);

/**
 * The speed for the next step from which braking, in equal steps on a ramp of @p down_us, ends after just @p way.
 * @p step_us must not be 0.
 */
int32_t virtual_approach_speed(int64_t way, uint32_t down_us, uint32_t step_us);

/** @p speed, saturated at @p most in either direction. */
int32_t virtual_at_most(int64_t speed, int32_t most);

#endif
