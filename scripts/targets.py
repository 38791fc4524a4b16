#!/usr/bin/env python3
"""Usage: scripts/targets.py BUILD_FOLDER

Runs tests/targets/ on each processor and fails unless all print the same; compiles the library for two more; and runs
the bare-metal example.
"""
import difflib
import re
import sys
from pathlib import Path

from cross import BARE_METAL, COMMON, ROOT, SEMIHOSTED, cortex, library, qemu, run

SCENARIO = sorted(ROOT.glob("tests/targets/*.c"))
# The compiler, the linker's options, and what runs the program.
RUN: dict[str, tuple[list[str], list[str], list[str]]] = {
    "host": (["gcc", "-O2", *COMMON], [], []),
    "16-bit-octets": (["gcc", "-O1", "-DDPF_TEST_WIDE_OCTET", *COMMON], [], []),
    "cortex-m3": ([*cortex("m3"), "-Os"], SEMIHOSTED, qemu("m3")),
    "cortex-m4": ([*cortex("m4"), "-O2"], SEMIHOSTED, qemu("m4")),
    "powerpc": (["powerpc-linux-gnu-gcc", "-O1", *COMMON], ["-static"], ["qemu-ppc"]),
}
COMPILE = {
    "cortex-m0": [*cortex("m0"), "-Os"],
    "rv32": ["riscv64-unknown-elf-gcc", "-march=rv32imac", "-mabi=ilp32", "-ffreestanding", "-Os", *COMMON],
}
AVR = ["avr-gcc", "-mmcu=atmega1284p", "-Os", *COMMON]


def on_avr(out: Path) -> str:
    """Constants take RAM here, so each part is an image of its own."""
    objects = library(out, AVR)
    printed = ""
    for part in re.findall(r"^void (part_\w+)\(", (ROOT / "tests/targets/scenario.h").read_text(), re.M):
        image = out / f"{part}.elf"
        run(*AVR, f"-DPART={part}", "-Wl,--gc-sections", *SCENARIO, *objects, "-o", image)
        serial = run("simavr", "-m", "atmega1284p", "-f", "16000000", image, from_stderr=True)
        # simavr colours each line of the serial port, and shows its end as a point.
        printed += re.sub(r"\x1b\[\d+m", "", serial).replace(".\n", "\n")
    return printed


def compare(name: str, printed: str, expected: str) -> None:
    if printed != expected:
        lines = difflib.unified_diff(expected.splitlines(), printed.splitlines(), "host", name, lineterm="")
        sys.exit("\n".join(lines))
    print(f"targets: {name}: {len(printed.splitlines())} lines, as on the host", flush=True)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    out = Path(sys.argv[1]).resolve()
    expected = ""
    for name, (compiler, linking, runner) in RUN.items():
        objects = library(out / name, compiler)
        image = out / name / "scenario.elf"
        run(*compiler, *linking, *SCENARIO, *objects, "-o", image)
        printed = run(*runner, image)
        expected = expected or printed
        compare(name, printed, expected)
        if name == "cortex-m4":
            run(*compiler, *linking, BARE_METAL / "main.c", *objects, "-o", out / "bare_metal.elf")
            print(run(*runner, out / "bare_metal.elf"), end="")
    compare("avr", on_avr(out / "avr"), expected)
    for name, compiler in COMPILE.items():
        objects = library(out / name, compiler)
        if re.search(r"__aeabi_u?ldivmod|__u?(div|mod)di3", run(compiler[0].replace("gcc", "nm"), "-u", *objects)):
            sys.exit(f"{name}: the library divides in 64 bits")
        print(f"targets: {name}: compiles, without 64-bit division", flush=True)


if __name__ == "__main__":
    main()
