/* One scenario for every processor. Each part feeds a module seeded input, and prints a line: how often something
 * worthwhile happened, and a checksum of all that the module gave. */
#ifndef TESTS_TARGETS_SCENARIO_H
#define TESTS_TARGETS_SCENARIO_H

#include <driveprofile/axis.h>
#include <driveprofile/octets.h>

/* Each call must be a statement's only one, since C leaves the order of operands open. */
uint32_t draw(uint32_t below);

void mix(uint32_t value);
void mix_octets(const dpf_octet *octets, size_t length);

/* Where an octet has more than 8 bits, fills the rest with rubbish. */
void soil(dpf_octet *octets, size_t length);

/* Prints the line, and begins the next. A count of 0 fails the run. */
void report(const char *name, uint32_t count);

/* Runs a device through starts, stops, faults and silence. `words` are ready, run, a stop, acknowledge, and one more.
 * Gives the number of cycles in which it ran. */
uint32_t exercise(dpf_device *device, dpf_service *service, const uint16_t words[5], bool little_endian);

void part_profidrive(void);
void part_abb(void);
void part_cia402(void);
void part_vendors(void);
void part_parameters(void);
void part_safety(void);
void part_plc(void);

#endif
