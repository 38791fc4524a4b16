#!/usr/bin/env python3
"""Runs cppcheck's MISRA C:2012 check on the library, and fails on any finding that docs/verification.md does not list.

The table there gives each rule that the library deviates from, and in how many lines. The numbers must be exact.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
JOBS = os.cpu_count() or 1


def find_checker() -> Path:
    for folder in ("/usr/lib", "/usr/share", "/usr/local/share"):
        for pattern in ("[cC]ppcheck/addons/misra.py", "*/cppcheck/addons/misra.py"):
            for found in Path(folder).glob(pattern):
                return found
    sys.exit("cppcheck's misra.py is missing")


def findings() -> set[tuple[str, str]]:
    """Rule and place. cppcheck's own --addon would show only one finding per line."""
    checker = find_checker()
    with tempfile.TemporaryDirectory() as scratch:
        def check(dumps: list[Path]) -> str:
            return subprocess.run([sys.executable, "-B", checker, "--quiet", "--no-summary", *dumps], cwd=scratch,
                                  stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True).stdout

        for folder in ("include", "src"):
            shutil.copytree(ROOT / folder, Path(scratch, folder))
        subprocess.run(["cppcheck", "--quiet", "--dump", "--std=c99", "--platform=unix32", f"-j{JOBS}", "-Iinclude",
                        "-Isrc", "-U__cplusplus", "-U__GNUC__", "-UDPF_TEST_WIDE_OCTET", "src"],
                       cwd=scratch, check=True)
        dumps = sorted(Path(scratch).glob("src/*/*.dump"))
        with ThreadPoolExecutor(JOBS) as pool:
            printed = "".join(pool.map(check, [dumps[i::JOBS] for i in range(JOBS)]))
    if "Traceback" in printed:
        sys.exit(printed)
    return {(rule, place) for place, rule in re.findall(r"^\[([^]]+)\].*misra-c2012-([\d.]+)", printed, re.M)}


def main() -> None:
    table = (ROOT / "docs/verification.md").read_text(encoding="utf-8")
    listed = dict(re.findall(r"^\| (\d+\.\d+)(?:, advisory)? \| (\d+|any) \|", table, re.M))
    found = findings()
    counts = Counter(rule for rule, _ in found)
    wrong = [rule for rule in sorted({*counts, *listed})
             if listed.get(rule) not in (str(counts[rule]), "any") or counts[rule] == 0]
    for rule in wrong:
        print(f"rule {rule}: {counts[rule]} found, {listed.get(rule, 0)} listed:",
              *sorted(place for each, place in found if each == rule))
    print("misra: FAILED" if wrong else "misra: passed")
    sys.exit(1 if wrong else 0)


if __name__ == "__main__":
    main()
