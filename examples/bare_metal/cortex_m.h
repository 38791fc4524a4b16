/* What the images need of a Cortex-M. */
#ifndef CORTEX_M_H
#define CORTEX_M_H

#include <stdint.h>

typedef struct {
    volatile uint32_t control;
    volatile uint32_t reload;
    volatile uint32_t count; /* Counts down, in 24 bits. */
} systick_registers;

#define SYSTICK           ((systick_registers *)0xE000E010U)
#define SYSTICK_RUN       0x5U /* From the processor's clock. */
#define SYSTICK_INTERRUPT 0x2U
#define CLOCK_HZ          UINT32_C(25000000)

/* Define it to have a timer interrupt. */
void systick_handler(void);

#endif
