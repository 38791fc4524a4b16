"""dpf why, for a status word of every state of every profile, under run and stop words."""
import unittest

from program import ProgramTest

PROFIDRIVE = ([0x047F, 0x047E, 0x047B, 0], [0x0270, 0x0230, 0x0231, 0x0233, 0x0235, 0x0217, 0x023F, 0x0238, 0x0242])
CIA402 = ([0x000F, 0x0006, 0x0002, 0x0000], [0x0200, 0x0250, 0x0231, 0x0233, 0x0217, 0x021F, 0x0218, 0x0201])
STOEBER = ([0x01, 0x81, 0x00, 0x05], [0x00, 0x20, 0xA0, 0x24, 0x26, 0x22, 0x60])
AT_REST = {"profidrive": PROFIDRIVE, "abb": PROFIDRIVE, "cia402": CIA402, "kfu": CIA402, "stoeber-402": CIA402,
           "stoeber": STOEBER}


class WhyEverywhere(ProgramTest):
    def test_a_drive_that_is_not_in_operation_always_gets_a_reason_and_a_next_word(self):
        for profile, (controls, statuses) in AT_REST.items():
            for control in controls:
                for status in statuses:
                    with self.subTest(profile=profile, control=hex(control), status=hex(status)):
                        row = self.row("why", profile, hex(control), hex(status))
                        self.assertTrue(row["reasons"] and "unknown" not in row["reasons"] + [row["state"]])
                        self.assertIn(row["next_control"], range(0x10000))

    def test_following_the_advice_starts_each_simulated_drive_from_a_fault(self):
        for profile in AT_REST:
            with self.subTest(profile=profile):
                steps, control = ["0", "fault", "clear"], 0
                for _ in range(10):
                    last = self.rows("sim", profile, *steps)[-1]
                    row = self.row("why", profile, hex(control), hex(last["status"]))
                    if not row["reasons"]:
                        break
                    control = row["next_control"]
                    steps.append(hex(control))
                self.assertIn(last["state"], ("operation", "operating", "operation_enabled"))


if __name__ == "__main__":
    unittest.main()
