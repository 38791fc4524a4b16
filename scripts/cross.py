"""Compilers and emulators, for bench.py and targets.py."""
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BARE_METAL = ROOT / "examples/bare_metal"
COMMON = ["-std=c99", "-ffunction-sections", "-fdata-sections",
          *(f"-I{ROOT / folder}" for folder in ("include", "src", "tests", "examples/support"))]
SEMIHOSTED = ["--specs=rdimon.specs", "-nostartfiles", "-T", str(BARE_METAL / "mps2.ld"), str(BARE_METAL / "startup.c"),
              "-Wl,--gc-sections"]


def cortex(model: str) -> list[str]:
    return ["arm-none-eabi-gcc", f"-mcpu=cortex-{model}", "-mthumb", *COMMON]


def qemu(model: str) -> list[str]:
    """Add the image. Time is counted in instructions, each 1024 ns, so that a run repeats exactly."""
    return ["qemu-system-arm", "-M", {"m3": "mps2-an385", "m4": "mps2-an386"}[model], "-display", "none", "-serial",
            "none", "-monitor", "none", "-nic", "none", "-semihosting", "-icount", "shift=10", "-kernel"]


def run(*command: object, from_stderr: bool = False) -> str:
    done = subprocess.run([str(part) for part in command], capture_output=True, text=True, timeout=600)
    if done.returncode != 0:
        sys.exit(f"{command[0]} failed with {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stderr if from_stderr else done.stdout


def library(folder: Path, compiler: list[str]) -> list[Path]:
    """Compiles each source on its own, as a user's build does, and allows no warning."""
    def compile_one(source: Path) -> Path:
        target = folder / f"{source.parent.name}_{source.stem}.o"
        run(*compiler, "-Wall", "-Wextra", "-Werror", "-c", source, "-o", target)
        return target

    folder.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(compile_one, sorted(ROOT.glob("src/*/*.c"))))
