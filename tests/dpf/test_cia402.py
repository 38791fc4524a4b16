"""States are the bit patterns of the profile. The motor takes 1 s per 100 %, 0.2 s in a quick stop, 4 s coasting."""
import unittest

from program import ProgramTest

RUNNING = ("0x007E", "0x007F:100@1100")
HINT = "bits 4 to 6"


class Decoding(ProgramTest):
    def test_status_names_every_state(self):
        for word, state in (("0x0000", "not_ready_to_switch_on"), ("0x0640", "switch_on_disabled"),
                            ("0x0721", "ready_to_switch_on"), ("0x0033", "switched_on"),
                            ("0x8037", "operation_enabled"), ("0x1617", "quick_stop_active"),
                            ("0x021F", "fault_reaction_active"), ("0x9238", "fault"), ("0x0041", "invalid")):
            self.assertEqual(self.row("status", "cia402", word)["state"], state)

    def test_control_names_the_command_and_the_set_bits(self):
        for word, command, bits in (("0", "disable_voltage", 0), ("2", "quick_stop", 1), ("0x7E", "shutdown", 6),
                                    ("7", "switch_on", 3), ("0x0F", "enable_operation", 4)):
            row = self.row("control", "cia402", word)
            self.assertEqual((row["command"], len(row["bits"])), (command, bits))

    def test_why_leads_through_the_start_sequence_and_out_of_a_fault(self):
        for control, status, following in (("0x0F", "0x0250", 0x06), ("6", "0x0231", 0x07), ("7", "0x0233", 0x0F),
                                           ("0", "0x0218", 0x80)):
            row = self.row("why", "cia402", control, status)
            self.assertTrue(row["reasons"])
            self.assertEqual(row["next_control"] & 0x80 or row["next_control"], following)

    def test_why_names_the_bit_at_fault(self):
        self.assertRegex(self.text("why", "cia402", "7", "0x0233"), r"bit 3 .* is 0 and must be 1")

    def test_why_releases_a_halt_once_nothing_else_is_wrong(self):
        self.assertEqual(self.row("why", "cia402", "0x017F", "0x0637")["next_control"], 0x007F)
        self.assertEqual(self.row("why", "cia402", "0x0107", "0x0233")["next_control"], 0x010F)

    def test_why_only_hints_at_the_bits_of_vl(self):
        self.assertEqual(self.row("why", "cia402", "0x0F", "0x0237")["reasons"], [])
        self.assertIn(HINT, self.text("why", "cia402", "0x0F", "0x0237"))
        self.assertNotIn(HINT, self.text("why", "cia402", "0x7F", "0x0237"))


class Simulation(ProgramTest):
    def ends(self, state, speed, *steps):
        with self.subTest(steps=steps):
            row = self.rows("sim", "cia402", *steps)[-1]
            self.assertEqual(row["state"], state)
            self.assertAlmostEqual(row["speed"], speed, delta=1)

    def test_the_manuals_sequence_turns_the_motor_on_its_own_ramp(self):
        self.ends("operation_enabled", 50, "0x7E", "0x7F:100@500")
        self.ends("operation_enabled", -40, "0x7E", "0x7F:-40@1000")

    def test_a_steady_enable_does_not_start(self):
        self.ends("switch_on_disabled", 0, "0x7F:50@500")

    def test_each_stop_takes_its_time(self):
        self.ends("quick_stop_active", 50, *RUNNING, "0x7B@100")
        self.ends("operation_enabled", 50, *RUNNING, "0x77@500")
        self.ends("switch_on_disabled", 75, *RUNNING, "0x7D@1000")

    def test_nothing_restarts_after_an_event(self):
        self.ends("fault", 0, *RUNNING, "silence@500", "0x7F@500")
        self.ends("switch_on_disabled", 0, *RUNNING, "fault@500", "clear", "0xFF", "0x7F@500")
        self.ends("switch_on_disabled", 0, *RUNNING, "sto", "release@4100")

    def test_people_get_one_hint_when_a_reference_has_no_effect(self):
        self.ends("operation_enabled", 0, "6", "0x0F:50@500")
        self.assertEqual(self.text("sim", "cia402", "6", "0x0F:50", "0x1F").count(HINT), 1)
        self.assertNotIn(HINT, self.text("sim", "cia402", "6", "0x0F", "0x7F:50"))


if __name__ == "__main__":
    unittest.main()
