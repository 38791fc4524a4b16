/* Reset for a Cortex-M. Output and the exit code reach the debugger or QEMU by semihosting. */
#include "cortex_m.h"

#include <stdio.h>
#include <stdlib.h>

extern uint32_t data_image[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];
extern void initialise_monitor_handles(void);
extern int main(void);

static void reset(void)
{
    const uint32_t *from = data_image;
    for (uint32_t *to = data_start; to < data_end; to++) {
        *to = *from++;
    }
    for (uint32_t *to = bss_start; to < bss_end; to++) {
        *to = 0;
    }
    initialise_monitor_handles();
    const int code = main();
    fflush(stdout);
    _Exit(code);
}

static void unexpected(void)
{
    _Exit(99);
}

void systick_handler(void) __attribute__((weak, alias("unexpected")));

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[15])(void);
} vectors = {stack_top, {reset, unexpected, unexpected, [14] = systick_handler}};
