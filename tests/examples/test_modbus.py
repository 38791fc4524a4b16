"""mbpoll, a real Modbus client, against modbus_drive on a free port of 127.0.0.1. Words are those of ABB's manuals."""
import os
import re
import shutil
import subprocess
import sys
import time
import unittest

PROGRAM = os.path.join(os.environ["DPF_BIN_DIR"], "modbus_drive")
STATE = 0x4F


class Modbus(unittest.TestCase):
    def setUp(self):
        self.drive = subprocess.Popen([PROGRAM, "--port", "0"], stdout=subprocess.PIPE, text=True)
        self.addCleanup(self.drive.communicate)
        self.addCleanup(self.drive.terminate)
        self.port = re.fullmatch(r"listening on 127\.0\.0\.1:(\d+)\n", self.drive.stdout.readline()).group(1)

    def mbpoll(self, register, *args):
        command = ["mbpoll", "-1", "-o", "10", "-p", self.port, "-r", str(register), "127.0.0.1", *map(str, args)]
        return subprocess.run(command, capture_output=True, text=True)

    def write(self, register, *values):
        self.assertEqual(self.mbpoll(register, *values).stderr, "")

    def read(self, register, count=1):
        printed = self.mbpoll(register, "-c", count).stdout
        return [int(value) for value in re.findall(r"^\[\d+\]:\s+(\d+)", printed, re.M)]

    def await_drive(self, state, speed):
        for _ in range(600):
            status, actual = self.read(4, 2)
            if (status & STATE, actual) == (state, speed):
                return
            time.sleep(0.05)
        self.fail(f"status 0x{status:04X}, ACT1 {actual}")

    def start(self):
        self.write(5816, 600)
        self.write(1, 0x047E)
        self.write(1, 0x047F, 10000)
        self.await_drive(0x07, 10000)

    def test_a_client_starts_runs_and_stops_the_drive(self):
        self.write(1, 0x047F, 10000)
        self.await_drive(0x40, 0)
        self.start()
        self.assertEqual(self.read(101), [750])
        self.write(1, 0x047E)
        self.await_drive(0x01, 0)

    def test_the_drive_trips_when_the_client_goes_and_does_not_restart(self):
        self.start()
        self.write(5816, 2)
        self.assertIn("fault\n", self.drive.stdout)
        self.write(5816, 600)
        self.assertEqual(self.read(401), [0x7500])
        self.write(1, 0x04FF)
        self.await_drive(0x40, 0)

    def test_a_refused_write_changes_nothing(self):
        self.write(2312, 250, 300)
        self.assertIn("Illegal data address", self.mbpoll(2313, 1, 2).stderr)
        self.assertIn("Illegal data address", self.mbpoll(3, 1, 2).stderr)
        self.assertIn("Illegal data address", self.mbpoll(101, 1).stderr)
        self.assertIn("Illegal data value", self.mbpoll(5816, 0).stderr)
        self.assertIn("Illegal function", self.mbpoll(1, "-t", "0").stderr)
        self.assertEqual(self.read(2312, 2) + self.read(3) + self.read(5816), [250, 300, 0, 30])

    def test_bad_options_and_a_port_in_use_are_named(self):
        for args, code in ((["--port", "70000"], 2), (["--listen", "here"], 2), (["--port", self.port], 1)):
            self.assertEqual(subprocess.run([PROGRAM, *args], capture_output=True).returncode, code)


if __name__ == "__main__":
    if not (shutil.which("mbpoll") and os.path.exists(PROGRAM)):
        print("mbpoll or libmodbus is missing: scripts/need.sh modbus installs them")
        sys.exit(1 if os.environ.get("DPF_REQUIRE_ORACLES") else 77)
    unittest.main()
