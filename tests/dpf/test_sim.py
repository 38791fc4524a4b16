"""Speeds follow from the motor's stated times: 1 s per 100 %, 0.2 s in a quick stop, 4 s coasting."""
import os
import tempfile
import unittest
from xml.etree import ElementTree

from program import ProgramTest, run

RUNNING = ("0x047E", "0x047F:100@1100")
SVG = "{http://www.w3.org/2000/svg}"
FAULT = 0x0008
INHIBITED = 0x0040


class Simulation(ProgramTest):
    def ends_at(self, speed, *steps, profiles=("profidrive", "abb")):
        for profile in profiles:
            with self.subTest(profile=profile, steps=steps):
                self.assertAlmostEqual(self.rows("sim", profile, *steps)[-1]["speed"], speed, delta=0.5)

    def test_the_start_sequence_gives_the_status_of_abbs_manual(self):
        rows = self.rows("sim", "profidrive", "0x047E", "0x047F:50@1000")
        self.assertEqual([(row["ms"], row["control"], row["status"], row["speed"]) for row in rows],
                         [(10, 0x047E, 0x0231, 0), (1010, 0x047F, 0x0337, 50)])

    def test_a_steady_047f_does_not_start(self):
        self.ends_at(0, "0x047F:50@500")

    def test_the_motor_keeps_its_times(self):
        self.ends_at(50, "0x047E", "0x047F:100@500")
        self.ends_at(75, *RUNNING, "0x047E@250")
        self.ends_at(50, *RUNNING, "0x047B@100")
        self.ends_at(75, *RUNNING, "0x047D@1000")
        self.ends_at(50, *RUNNING, "0x046F@50")

    def test_the_word_is_zero_at_first_and_then_holds_with_the_reference(self):
        self.assertEqual([row["control"] for row in self.rows("sim", "abb", "clear", "047E", "clear")], [0, 1150, 1150])
        self.ends_at(30, "0x047E:30", "0x047F", "clear@500")

    def test_the_reference_may_be_negative_or_fractional_and_saturates(self):
        self.ends_at(-12.5, "0x047E", "0x047F:-12.5@500")
        self.ends_at(200, "0x047E", "0x047F:200@3000", profiles=["profidrive"])
        self.ends_at(-163.84, "0x047E", "0x047F:-" + "9" * 400 + "@3000", profiles=["abb"])

    def test_sto_coasts_and_its_release_does_not_restart(self):
        self.ends_at(50, *RUNNING, "sto@1000", "release@1000")
        self.ends_at(100, *RUNNING, "sto", "release", *RUNNING)

    def test_a_fault_needs_its_cause_gone_and_an_acknowledge(self):
        rows = self.rows("sim", "profidrive", *RUNNING, "fault", "04FF", "047F", "clear", "04FF")
        self.assertEqual([row["status"] & FAULT for row in rows[2:]], [FAULT] * 4 + [0])
        self.assertTrue(rows[-1]["status"] & INHIBITED)

    def test_silence_trips_after_100_ms_and_ends_with_its_step(self):
        rows = self.rows("sim", "abb", *RUNNING, "silence@90", "clear@200", "silence@110")
        self.assertEqual([row["status"] & FAULT for row in rows[2:]], [0, 0, FAULT])

    def test_the_state_is_the_devices_own(self):
        # The status word of this ramp stop is that of S3.
        self.assertEqual(self.rows("sim", "profidrive", *RUNNING, "047E")[-1]["state"], "ramp_stop")

    def test_a_bad_step_is_refused_before_any_runs(self):
        for cause, steps in (("MS", ("1@", "1@0", "1@-1", "1@1.5", "1@5:5", "1@3600001", f"1@{2**64 + 5}")),
                             ("PERCENT", ("1:", "1:.", "1:nan", "1:1e3", "1:1:1", "sto:5")),
                             ("neither", ("stop",)), ("no digits", ("", ":5", "@5")), ("out of range", ("65536",)),
                             ("past 3600000", ("1@3600000",))):
            for step in steps:
                self.refused(cause, "sim", "abb", "047E", step)


class Plot(ProgramTest):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.path = os.path.join(folder.name, "run.svg")

    def test_it_shows_curves_states_and_control_words(self):
        rows = self.rows("sim", "profidrive", "047E", "047F:50@1000", "047B@500", "--svg", self.path)
        root = ElementTree.parse(self.path).getroot()
        self.assertLessEqual({"0x047E", "0x047F", "0x047B", "quick_stop", *(row["state"] for row in rows)},
                             {text.text for text in root.iter(SVG + "text")})
        heights = {line.get("id"): [float(point.split(",")[1]) for point in line.get("points").split()]
                   for line in root.iter(SVG + "polyline")}
        self.assertEqual(min(heights["speed"]), min(heights["reference"]))
        self.assertEqual(heights["speed"][-1], heights["speed"][0])
        self.assertLess(heights["reference"][-1], heights["speed"][-1])

    def test_it_is_small_and_well_formed_for_any_length(self):
        for steps in (["0@1"], ["047E", "047F:-80@1000000"]):
            self.text("sim", "abb", *steps, "--svg", self.path)
            ElementTree.parse(self.path)
            self.assertLess(os.path.getsize(self.path), 40000)

    def test_a_bad_step_creates_no_file(self):
        self.refused("step", "sim", "abb", "--svg", self.path, "047E", "oops")
        self.assertFalse(os.path.exists(self.path))

    def test_an_unwritable_file_is_an_error(self):
        self.refused("cannot write", "sim", "abb", "047E", "--svg", os.path.join(self.path, "below.svg"))

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_a_full_disk_is_an_error(self):
        result = run("sim", "abb", "047E", "--svg", "/dev/full")
        self.assertEqual(result.returncode, 2)
        self.assertIn("cannot write", result.stderr)


if __name__ == "__main__":
    unittest.main()
