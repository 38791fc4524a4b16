/* What stands above the samples of a trace: sep=, titles, the header and units. For trace.c. */
#ifndef TRACE_HEADER_H
#define TRACE_HEADER_H

#include "trace.h"

/* Takes the present line if it is such a one. A later header replaces an earlier, which was a title after all, and
 * withdraws the `error` that came of it. */
bool trace_take_heading(trace *self);

#endif
