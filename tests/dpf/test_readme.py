"""The README must show the examples that are built and run, and the plot that dpf draws."""
import re
import tempfile
import unittest
from pathlib import Path

from program import ProgramTest, run

ROOT = Path(__file__).resolve().parents[2]
README = (ROOT / "README.md").read_text(encoding="utf-8")


class Readme(ProgramTest):
    maxDiff = None

    def test_its_programs_are_the_examples_and_have_under_40_lines(self):
        shown = re.findall(r"^```c\n(.*?)^```", README, re.M | re.S)
        self.assertEqual(shown, [(ROOT / "examples" / name).read_text() for name in ("firmware.c", "plc.c")])
        for program in shown:
            self.assertLess(program.count("\n"), 40)

    def test_its_plot_is_what_its_command_draws(self):
        (command,) = re.findall(r"^dpf (sim .*)", README, re.M)
        with tempfile.TemporaryDirectory() as folder:
            self.assertEqual(run(*command.split(), cwd=folder).returncode, 0)
            self.assertEqual(Path(folder, "sim.svg").read_text(), (ROOT / "docs/diagrams/sim.svg").read_text())


if __name__ == "__main__":
    unittest.main()
