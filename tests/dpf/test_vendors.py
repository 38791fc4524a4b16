"""kfu, stoeber and stoeber-402. Words are from the KFU manual's chapter 10 and STOEBER's tables of A180 and E200."""
import unittest

from program import ProgramTest


class Vendors(ProgramTest):
    def test_words_are_decoded(self):
        self.assertEqual(self.row("status", "kfu", "0x0033")["state"], "switched_on")
        self.assertIn("warning_2", self.row("status", "kfu", "0x8037")["bits"])
        self.assertEqual(self.row("control", "kfu", "0x0100")["bits"], ["unused_8"])
        self.assertEqual(self.row("status", "stoeber-402", "0x0237")["state"], "operation_enabled")
        self.assertEqual(self.row("status", "stoeber", "0x22")["state"], "fault")
        self.assertEqual(self.row("control", "stoeber", "0x05")["command"], "quick_stop")

    def test_why_is_empty_only_for_a_running_drive(self):
        for words in (("kfu", "0x000F", "0x0237"), ("stoeber", "0x01", "0x21"), ("stoeber-402", "0x000F", "0x0237")):
            self.assertEqual(self.row("why", *words)["reasons"], [])
        self.assertIn("no_enable", self.row("why", "kfu", "0x000F", "0x0033")["reason_names"])
        self.assertIn("not_ready", self.row("why", "kfu", "0x0007", "0x0221")["reason_names"])
        self.assertIn("bit 2 (quick_stop) is 1", self.text("why", "stoeber", "0x05", "0x24"))

    def test_the_kfu_starts_directly_and_restarts_when_sto_returns(self):
        rows = self.rows("sim", "kfu", "0x0000", "0x000F:50@1000", "sto@100", "release@1000", "0x0002@300")
        self.assertEqual([row["status"] & 0x3F for row in rows[1:4]], [0x37, 0x33, 0x37])
        self.assertEqual([rows[1]["speed"], rows[3]["speed"], rows[4]["speed"]], [50, 50, 0])
        self.assertEqual(rows[4]["state"], "switch_on_disabled")

    def test_stoeber_runs_under_both_device_controls(self):
        rows = self.rows("sim", "stoeber", "0x00", "0x81:50@1000", "0x05@300", "silence@400")
        self.assertEqual([row["status"] & 0x87 for row in rows], [0, 0x81, 0x04, 0x02])
        self.assertEqual([row["speed"] for row in rows], [0, 50, 0, 0])
        rows = self.rows("sim", "stoeber-402", "0x000F", "0x0006", "0x000F:-25@1000")
        self.assertEqual([(row["state"], row["speed"]) for row in rows],
                         [("switch_on_disabled", 0), ("ready_to_switch_on", 0), ("operation_enabled", -25)])


if __name__ == "__main__":
    unittest.main()
