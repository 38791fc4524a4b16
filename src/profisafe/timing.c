/* The watchdog time and the safety function's response time. */
#include <driveprofile/profisafe.h>

static uint32_t plus(uint32_t a, uint32_t b)
{
    const uint32_t sum = a + b;
    return (sum < a) ? UINT32_MAX : sum;
}

uint32_t dpf_profisafe_round_trip_us(uint32_t device_us, uint32_t host_us, uint32_t bus_us)
{
    return plus(plus(device_us, bus_us), plus(host_us, bus_us));
}

uint16_t dpf_profisafe_watchdog_ms(uint32_t round_trip_us)
{
    /* 1.3 times this is 65535 ms. */
    if (round_trip_us > UINT32_C(50411538)) {
        return 0U;
    }
    return (uint16_t)(((round_trip_us * 13U) + 9999U) / 10000U);
}

dpf_profisafe_stage dpf_profisafe_link_stage(uint16_t watchdog_ms)
{
    return (dpf_profisafe_stage){.delay_us = (uint32_t)watchdog_ms * 500U,
                                 .watchdog_us = (uint32_t)watchdog_ms * 1000U};
}

uint32_t dpf_profisafe_sfrt_us(const dpf_profisafe_stage *stages, size_t count)
{
    uint32_t total = 0U;
    uint32_t longest = 0U;

    for (size_t i = 0U; i < count; i++) {
        const dpf_profisafe_stage stage = stages[i];
        total = plus(total, stage.delay_us);
        if ((stage.watchdog_us > stage.delay_us) && ((stage.watchdog_us - stage.delay_us) > longest)) {
            longest = stage.watchdog_us - stage.delay_us;
        }
    }
    return plus(total, longest);
}
