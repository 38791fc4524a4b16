#!/usr/bin/env python3
"""Usage: scripts/bench.py BUILD_FOLDER

Prints name<TAB>value for each figure in docs/performance.md, which also has the method.
"""
import re
import sys
from pathlib import Path

from cross import COMMON, ROOT, SEMIHOSTED, cortex, library, qemu, run

BENCH = ROOT / "tests/bench"
HOST = ["gcc", "-O2", *COMMON]
M4 = cortex("m4")
CALLS = 1600


def report(name: str, value: float) -> None:
    print(f"{name}\t{round(value, 1):g}", flush=True)


def instructions(function: str, program: Path, *arguments: object) -> int:
    """Those executed inside the function and whatever it calls."""
    profile = program.with_suffix(".callgrind")
    run("valgrind", "-q", "--tool=callgrind", f"--toggle-collect={function}", f"--callgrind-out-file={profile}",
        program, *arguments)
    total = int(re.findall(r"^totals: (\d+)", profile.read_text(), re.M)[0])
    if total == 0:
        sys.exit(f"{function} never ran")
    return total


def host_figures(out: Path) -> None:
    objects = library(out, HOST)
    calls, boost, plc = out / "calls", out / "boost", out / "plc"
    run(*HOST, BENCH / "host_calls.c", *objects, "-o", calls)
    run("g++", "-O2", BENCH / "boost_calls.cpp", "-o", boost)
    report("cia402_device_step", instructions("dpf_cia402_machine_step", calls, "device", CALLS) / CALLS)
    report("cia402_controller_step", instructions("dpf_cia402_next_control", calls, "controller", CALLS) / CALLS)
    report("crc24_12_octets", instructions("dpf_profisafe_crc24", calls, "crc24", CALLS) / CALLS)
    report("crc24_12_octets_boost", instructions("boost_crc24", boost, CALLS) / CALLS)
    report("crc2_12_octets", instructions("dpf_profisafe_crc2", calls, "crc2", CALLS) / CALLS)
    run(*HOST, BENCH / "plc_scan.c", *objects, "-o", plc)
    for name, profile, axes in (("plc_axis_scan", "profidrive", 1000), ("plc_axis_scan_10000", "profidrive", 10000),
                                ("plc_axis_scan_cia402", "cia402", 1000)):
        report(name, instructions("steady_scan", plc, profile, axes) / axes)


def flash(*files: Path) -> int:
    rows = [line.split() for line in run("arm-none-eabi-size", *files).splitlines()[1:]]
    return sum(int(row[0]) + int(row[1]) for row in rows)


def linked_flash(entry: str, out: Path, *files: Path) -> int:
    """The code and constants that the entry reaches, with the compiler's helpers but without memcpy and memset."""
    image = out / f"{entry}.elf"
    run(*M4, "-Os", "-nostdlib", f"-Wl,--gc-sections,-e,{entry},--defsym=memcpy=1,--defsym=memset=1", *files, "-lgcc",
        "-o", image)
    return flash(image)


def size_figures(out: Path) -> None:
    objects = library(out, [*M4, "-Os"])
    report("cia402_device_bytes", linked_flash("dpf_cia402_machine_step", out, *objects))
    report("cia402_controller_bytes", linked_flash("dpf_cia402_next_control", out, *objects))
    report("m4_profidrive_axis_bytes", linked_flash("telegram_1_axis", out, BENCH / "telegram_1_axis.c", *objects))
    code = [file for file in objects if "names" not in file.stem]
    report("m4_library_bytes", flash(*code))
    for module in sorted(folder.name for folder in (ROOT / "src").iterdir()):
        report(f"m4_{module}_module_bytes", flash(*(file for file in code if file.name.startswith(module + "_"))))


def cycle_figures(out: Path) -> None:
    objects = library(out, [*M4, "-O2"])
    image = out / "cycles.elf"
    support = [ROOT / f"examples/support/virtual_{name}.c" for name in ("safety", "sto", "motor", "track", "travel")]
    run(*M4, "-O2", *SEMIHOSTED, BENCH / "m4_cycles.c", *support, *objects, "-o", image)
    lines = run(*qemu("m4"), image).splitlines()
    figures = {name: int(value) for name, value in (line.split("\t") for line in lines)}
    report("m4_axis_cycle_worst", max(value for name, value in figures.items() if name.startswith("m4_axis_cycle_")))
    report("m4_cycle_stack_bytes", max(value for name, value in figures.items() if name.startswith("m4_stack_")))
    for name, value in figures.items():
        report(name, value)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    out = Path(sys.argv[1]).resolve()
    host_figures(out / "host")
    size_figures(out / "m4-Os")
    cycle_figures(out / "m4-O2")


if __name__ == "__main__":
    main()
