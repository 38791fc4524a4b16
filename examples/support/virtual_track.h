/**
 * @file
 * What the virtual motor passes on its way: switches and the encoder's index marks.
 */
#ifndef VIRTUAL_TRACK_H
#define VIRTUAL_TRACK_H

#include <driveprofile/drive.h>

/** A switch. A limit switch or a one-sided home switch reaches to INT32_MIN or INT32_MAX. */
typedef struct {
    bool fitted;  /**< Without it the switch is never active. */
    int32_t from; /**< The lowest position at which it is active. */
    int32_t to;   /**< The highest. */
} virtual_switch;

/** A track. Zeroed, it is bare. */
typedef struct {
    virtual_switch negative_limit; /**< It only signals: nothing stops the shaft. */
    virtual_switch positive_limit; /**< Likewise. */
    virtual_switch home;           /**< The home switch or cam. */
    int32_t index_period;          /**< Increments between index marks, or 0 for none. */
    int32_t index_offset;          /**< The position of one of them. */
} virtual_track;

/** Writes the three switches of @p feedback. */
void virtual_track_read(const virtual_track *track, int32_t position, dpf_feedback *feedback);

/** Whether a move reaches an index mark other than one at @p from. If so, @p mark gets the first. */
bool virtual_track_index(const virtual_track *track, int32_t from, int64_t distance, int32_t *mark);

#endif
