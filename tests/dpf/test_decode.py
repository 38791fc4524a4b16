"""status, control and why. NORD's manual has 0x0B70, 0x0B31 and 0x0F37, and ABB's 0x0337."""
import unittest

from program import ProgramTest


class Decode(ProgramTest):
    def test_the_status_words_of_the_manuals(self):
        for profile, word, state in (("profidrive", "0B70", "inhibited"), ("profidrive", "0B31", "ready"),
                                     ("profidrive", "0F37", "operation"), ("abb", "0337", "operating")):
            self.assertIn(state, self.row("status", profile, word)["state"])

    def test_only_the_set_bits_are_named(self):
        self.assertEqual(self.row("status", "profidrive", "8")["bits"], ["fault"])
        for command in ("status", "control"):
            for profile in ("profidrive", "abb"):
                self.assertEqual(self.row(command, profile, "0")["bits"], [])
                self.assertEqual(len(set(self.row(command, profile, "FFFF")["bits"])), 16)

    def test_off1_off2_and_off3(self):
        for word, command in (("047E", "ramp_stop"), ("047D", "coast_stop"), ("047B", "quick_stop")):
            self.assertEqual(self.row("control", "profidrive", word)["command"], command)

    def test_only_abb_obeys_a_stop_without_bit_10(self):
        self.assertEqual(self.row("control", "abb", "007B")["command"], "quick_stop")
        self.assertEqual(self.row("control", "profidrive", "007B")["command"], "no_control")


class Why(ProgramTest):
    def test_an_inhibited_drive_needs_047e(self):
        text = self.text("why", "profidrive", "0x047F", "0x0B70")
        self.assertIn("switching on is inhibited", text.lower())
        self.assertIn("send 0x047E", text)
        self.assertRegex(text, r"bit 0 \(\w+\) is 1 and must be 0")
        row = self.row("why", "profidrive", "0x047F", "0x0B70")
        self.assertEqual((row["reason_names"], row["next_control"]), (["inhibited"], 0x047E))
        self.assertIn(row["reasons"][0], text)

    def test_a_running_drive_has_no_reasons_and_keeps_its_word(self):
        for profile, control, status in (("profidrive", 0x047F, 0x0F37), ("abb", 0x047F, 0x0337),
                                         ("profidrive", 0x050F, 0x0337)):
            row = self.row("why", profile, hex(control), hex(status))
            self.assertEqual((row["reasons"], row["next_control"]), ([], control))

    def test_a_fault_needs_a_rising_bit_7_without_on(self):
        self.assertEqual(self.row("why", "profidrive", "047E", "0238")["next_control"], 0x04FE)
        self.assertEqual(self.row("why", "profidrive", "04FE", "0238")["next_control"], 0x047E)

    def test_a_clear_ramp_bit_is_named(self):
        for bit in (4, 5, 6):
            text = self.text("why", "abb", hex(0x047F & ~(1 << bit)), "0x1237")
            self.assertRegex(text, rf"bit {bit} \(\w+\) is 0 and must be 1")

    def test_following_the_advice_starts_the_drive(self):
        for profile in ("profidrive", "abb"):
            steps = ["0x047F"]
            for _ in range(6):
                status = self.rows("sim", profile, *steps)[-1]["status"]
                steps.append(hex(self.row("why", profile, steps[-1], str(status))["next_control"]))
            self.assertEqual(self.rows("sim", profile, *steps, steps[-1] + ":10@200")[-1]["speed"], 10)

    def test_the_bad_word_is_named(self):
        self.refused("control word 'x'", "why", "abb", "x", "1")
        self.refused("status word 'x'", "why", "abb", "1", "x")


if __name__ == "__main__":
    unittest.main()
