"""dpf fpar and dpf pdu, on the FSPS-21 manual's record and a frame of a KUKA KRC4."""
import json
import unittest

from program import ProgramTest, run

KUKA = "41 01 00 04 00 00 00 00 40 BB5FB5"


class Profisafe(ProgramTest):
    def wrong(self, *args):
        result = run("--json", *args)
        self.assertEqual(result.returncode, 1)
        self.assertEqual(run(*args).returncode, 1)
        return json.loads(result.stdout)

    def test_the_manuals_record_is_right(self):
        row = self.row("fpar", "08 40 0001 0064 00C8 7840")
        keys = ("source", "destination", "watchdog_ms", "sil", "crc1", "crc1_without_addresses", "crc_ok")
        self.assertEqual([row[key] for key in keys], [1, 100, 200, 3, 30784, 8300, True])
        self.assertIn("F_iPar_CRC 0x7E262589", self.text("fpar", "08480001000b00967e262589bec6"))

    def test_a_wrong_record_gives_the_right_crc_and_the_diagnosis(self):
        row = self.wrong("fpar", "08400001006400C87841")
        self.assertEqual((row["crc1"], row["crc_ok"], row["diagnosis"]), (30784, False, 0x47))
        self.assertEqual(self.wrong("fpar", "28400001006400C87840")["diagnosis"], 0x45)
        self.assertIn("length", self.wrong("fpar", "08480001006400C87840")["cause"])

    def test_a_recorded_pdu_is_right_only_under_its_own_number(self):
        row = self.row("pdu", "--crc1", "0x22FF", "--number", "0", KUKA)
        self.assertEqual((row["crc2"], row["crc_ok"], row["bits"]), (0xBB5FB5, True, ["cons_nr_r"]))
        self.assertFalse(self.wrong("pdu", "--crc1", "0x22FF", "--number", "16777215", KUKA)["crc_ok"])

    def test_what_cannot_be_a_pdu_is_named(self):
        self.refused("--number", "pdu", "--crc1", "1", KUKA)
        self.refused("out of range", "pdu", "--crc1", "1", "--number", "0x1000000", KUKA)
        self.assertEqual(self.wrong("pdu", "--crc1", "1", "--number", "1", "00" * 4)["octet"], 4)
        self.assertEqual(self.wrong("pdu", "--crc1", "1", "--number", "1", "00" * 17)["octet"], 16)


if __name__ == "__main__":
    unittest.main()
