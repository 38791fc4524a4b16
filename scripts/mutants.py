#!/usr/bin/env python3
"""Usage: scripts/mutants.py BUILD_FOLDER REFERENCE_DIR [SEED | FILE...]

Plants one fault at a time in a copy of src/, and runs the C tests until one fails. It prints each fault with the test
that caught it, and fails if one is missed that tests/harmless_faults.txt does not explain. A seed (1 unless
given) chooses 40 faults in each module; in files that are named, it plants every fault.
"""
import hashlib
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Iterator, NamedTuple, Optional

from cross import COMMON, ROOT, run

# An index past its array stops the test, as it does in the build with sanitizers.
FLAGS = [*COMMON, "-O1", "-fPIC", "-w", "-fsanitize=bounds", "-fsanitize-undefined-trap-on-error"]
SWAPS = {" < ": " <= ", " <= ": " < ", " > ": " >= ", " >= ": " > ", " == ": " != ", " != ": " == ", " && ": " || ",
         " || ": " && ", " + ": " - ", " - ": " + ", "= true;": "= false;", "= false;": "= true;", "(!": "("}
PER_MODULE = 40
MOST_IN_A_FILE = 8  # Or a table of constants would crowd out the logic.
STATE_TYPES = r"dpf_\w*(?:state|action|stop|phase)"


class Fault(NamedTuple):
    file: Path
    row: int
    after: str

    def name(self) -> str:
        """Without the row, so that it outlasts changes elsewhere in the file."""
        return f"{self.file.relative_to(ROOT)}: {self.after.strip()}"


@cache
def next_states() -> dict[str, str]:
    """For each value of a state-like enum, the one after it."""
    result: dict[str, str] = {}
    for header in sorted(ROOT.glob("include/driveprofile/*.h")):
        for body in re.findall(r"typedef enum \{([^}]*)\} " + STATE_TYPES + ";", header.read_text(encoding="utf-8")):
            names = re.findall(r"^    (DPF_\w+)", body, re.M)
            result.update(zip(names, names[1:] + names[:1]))
    return result


def changes(code: str, states: dict[str, str]) -> Iterator[str]:
    for found in re.finditer("|".join(map(re.escape, SWAPS)) + r"|\b0x[0-9A-F]+U|\bDPF_\w+", code):
        old = found[0]
        new = f"0x{int(old[:-1], 16) ^ 1:X}U" if old.startswith("0x") else SWAPS.get(old) or states.get(old)
        if new is not None:
            yield code[:found.start()] + new + code[found.end():]


def faults_in(file: Path) -> list[Fault]:
    states = next_states()
    text = re.sub(r"/\*.*?\*/", lambda comment: "\n" * comment[0].count("\n"), file.read_text(encoding="utf-8"),
                  flags=re.S)
    return [Fault(file, row, after) for row, code in enumerate(text.split("\n")) for after in changes(code, states)]


def shuffled(module: Path, seed: str) -> list[Fault]:
    """In an order that depends on each fault's own text, so that a change to the code keeps most of the choice."""
    def order(fault: Fault) -> bytes:
        return hashlib.sha256((seed + fault.name()).encode()).digest()

    files = [file for file in sorted(module.glob("*.c")) if "names" not in file.stem]
    return sorted((fault for file in files for fault in sorted(faults_in(file), key=order)[:MOST_IN_A_FILE]), key=order)


class Bench:
    """The tests are linked to a shared library, so that a fault costs one compilation."""

    def __init__(self, folder: Path, reference: str) -> None:
        self.folder = folder
        shutil.rmtree(folder / "objects", ignore_errors=True)
        (folder / "objects").mkdir(parents=True)
        flags = [*FLAGS, f'-DDPF_REFERENCE_DIR="{reference}"']
        check = run("pkg-config", "--libs", "check").split()

        def compile_one(source: Path) -> Path:
            target = folder / "objects" / f"{source.parent.name}_{source.stem}.o"
            skips = ["-DSUITE_NEEDS_REFERENCE=true"] if source.stem.endswith("_vectors") else []
            run("gcc", *flags, *skips, "-c", source, "-o", target)
            return target

        def build_test(source: Path) -> Path:
            program = folder / f"{source.parent.name}_{source.stem[5:]}"
            run("gcc", compile_one(source), folder / "support.a", f"-L{folder}", "-lplanted", *check, "-o", program)
            return program

        with ThreadPoolExecutor(os.cpu_count()) as pool:
            sources = sorted(ROOT.glob("src/*/*.c"))
            self.objects = dict(zip(sources, pool.map(compile_one, sources)))
            self.link(list(self.objects.values()))
            support = [file for part in ("tests/support", "tests/reference", "examples/support")
                       for file in (ROOT / part).glob("*.c")]
            run("ar", "rcs", folder / "support.a", *pool.map(compile_one, support))
            self.tests = list(pool.map(build_test, sorted(ROOT.glob("tests/*/test_*.c"))))

    def link(self, objects: list[Path]) -> None:
        run("gcc", "-shared", *objects, "-o", self.folder / "libplanted.so")

    def plant(self, fault: Fault) -> bool:
        """False if it does not compile, or compiles to the same code."""
        rows = fault.file.read_text(encoding="utf-8").split("\n")
        rows[fault.row] = fault.after
        source, planted = self.folder / fault.file.name, self.folder / "planted.o"
        source.write_text("\n".join(rows), encoding="utf-8")
        done = subprocess.run(["gcc", *FLAGS, "-c", str(source), "-o", str(planted)], capture_output=True)
        if done.returncode != 0 or planted.read_bytes() == self.objects[fault.file].read_bytes():
            return False
        self.link([planted if file == fault.file else built for file, built in self.objects.items()])
        return True

    def first_failure(self, module: str) -> Optional[str]:
        def cost(test: Path) -> tuple[bool, bool]:
            return test.name.endswith(("_exhaustive", "_properties")), not test.name.startswith(module)

        for test in sorted(self.tests, key=cost):
            done = subprocess.run(["timeout", "120", str(test)], capture_output=True,
                                  env={**os.environ, "LD_LIBRARY_PATH": str(self.folder)})
            if done.returncode not in (0, 77):
                return test.name
        return None


def plant_each(bench: Bench, choice: list[str]) -> Iterator[Fault]:
    if choice[0].isdigit():
        for module in sorted((ROOT / "src").iterdir()):
            yield from islice(filter(bench.plant, shuffled(module, choice[0])), PER_MODULE)
    else:
        for name in choice:
            yield from filter(bench.plant, faults_in(Path(name).resolve()))


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    harmless = (ROOT / "tests/harmless_faults.txt").read_text(encoding="utf-8").splitlines()
    bench = Bench(Path(sys.argv[1]).resolve(), sys.argv[2])
    if (broken := bench.first_failure("")) is not None:
        sys.exit(f"{broken} fails without a fault")
    verdicts = []
    for fault in plant_each(bench, sys.argv[3:] or ["1"]):
        test = bench.first_failure(fault.file.parent.name)
        verdicts.append("caught" if test else "harmless" if fault.name() in harmless else "MISSED")
        print(verdicts[-1], test or f"row {fault.row + 1}", fault.name(), sep="\t", flush=True)
    print("mutants:", ", ".join(f"{verdicts.count(each)} {each.lower()}" for each in ("caught", "harmless", "MISSED")))
    sys.exit(1 if "MISSED" in verdicts else 0)


if __name__ == "__main__":
    main()
