/* Set_Prm and Chk_Cfg. */
#include <driveprofile/abb_profibus.h>

#include "fuzz.h"

static void try_cfg(const dpf_octet *cfg, size_t length)
{
    dpf_telegram telegram = DPF_TELEGRAM_20;
    dpf_telegram back = DPF_TELEGRAM_20;
    dpf_octet *const again = room(DPF_ABB_CFG_MAX_LENGTH);
    size_t built = 0;

    if (dpf_abb_cfg_decode(cfg, length, &telegram) != DPF_OK) {
        REQUIRE(telegram == DPF_TELEGRAM_20);
        return;
    }
    REQUIRE(dpf_abb_cfg_encode(telegram, true, again, DPF_ABB_CFG_MAX_LENGTH, &built) == DPF_OK);
    REQUIRE(built == length && dpf_abb_cfg_decode(exact(again, built), built, &back) == DPF_OK && back == telegram);
}

static void try_prm(const dpf_octet *data, size_t length)
{
    dpf_abb_prm a = {.fail_safe = {.cut_off_ms = 77U}};
    dpf_abb_prm b;
    dpf_octet *const again = room(DPF_ABB_PRM_LENGTH);
    SNAPSHOT(before, a);

    if (dpf_abb_prm_decode(data, length, &a) != DPF_OK) {
        REQUIRE(UNCHANGED(before, a));
        return;
    }
    REQUIRE(dpf_abb_prm_encode(&a, again, DPF_ABB_PRM_LENGTH) == DPF_OK);
    REQUIRE(dpf_abb_prm_decode(again, DPF_ABB_PRM_LENGTH, &b) == DPF_OK);
    REQUIRE(a.dpv1 == b.dpv1 && a.ignore_zeros == b.ignore_zeros && a.fail_safe.mode == b.fail_safe.mode);
    REQUIRE(a.fail_safe.cut_off_ms == b.fail_safe.cut_off_ms);
    REQUIRE(same(a.fail_safe.values, b.fail_safe.values, DPF_FAIL_SAFE_LENGTH));
    REQUIRE(dpf_abb_prm_ignores(&a, data, length) == (a.ignore_zeros && same(data, room(length), length)));
}

static void run(void)
{
    const size_t length = take(1) % 40U;
    const dpf_octet *const octets = take_octets(length);

    try_cfg(octets, length);
    try_prm(octets, length);
}
