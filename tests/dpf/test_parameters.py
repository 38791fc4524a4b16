"""dpf pkw and dpf param. The messages are the manuals' worked examples, or follow their field tables."""
import json
import os
import pathlib
import struct
import unittest

from program import ProgramTest, run


class MessageTest(ProgramTest):
    def wrong(self, octet, *args):
        with self.subTest(args=args):
            result = run(*args)
            self.assertEqual((result.returncode, result.stdout), (1, ""))
            self.assertRegex(result.stderr, rf"octet {octet}: \w+")
            self.assertEqual(json.loads(run("--json", *args).stdout)["octet"], octet)

    def has(self, row, **expected):
        self.assertEqual({key: row.get(key) for key in expected}, expected)


class Param(MessageTest):
    def values(self, block):
        return self.row("param", "response", "01010001" + block)["items"][0]["values"]

    def test_hex_is_taken_as_people_write_it(self):
        for form in (["01020a01"], ["01", "02", "0A", "01"], ["01 02\n0A01"], ["01:02:0a:01"], ["0x01020A01"],
                     ["0x1, 0X2, 0xA, 0x1"], ["0x010x020x0A0x01"]):
            self.has(self.row("param", "response", *form), reference=1, id=2, drive_object=10)

    def test_unreadable_input_is_refused(self):
        for cause, text in (("two digits", "010"), ("octet 1: not a hex", "01zz"), ("not a hex", "0x"),
                            ("not a hex", "1g"), ("no octets", " "), ("more than 1024", "00" * 1025)):
            self.refused(cause, "param", "request", text)
        self.refused("direction", "param", "answer", "01020101")

    def test_a_malformed_message_names_its_octet(self):
        self.wrong(9, "param", "request", "050101011001000C00")
        self.wrong(1, "param", "request", "050701011001000C0004")
        self.wrong(10, "param", "request", "050101011001000C0004FFFF")
        self.wrong(4, "param", "response", "01010001FE010000")

    def test_a_write_has_addresses_and_values(self):
        message = "080201021001000C00021001001400084201012C420101F4"  # ABB FPBA-01: 12.02 = 300, 20.08 = 500
        first, second = self.row("param", "request", message)["items"]
        self.has(first, pnu=12, subindex=2, elements=1, format=0x42, values=[300])
        self.has(second, pnu=20, subindex=8, values=[500])
        self.assertIn("20 (0x0014), sub-index 8, elements 1: word [500]", self.text("param", "request", message))

    def test_only_signed_formats_have_a_sign(self):
        self.assertEqual(self.values("0302FFFE8000"), [-2, -32768])
        self.assertEqual(self.values("4201FFFE"), [65534])
        self.assertEqual(self.values("3701" + "80" + "00" * 7), [-(2**63)])
        self.assertEqual(self.values("3801" + "FF" * 8), [2**64 - 1])

    def test_floats_are_numbers(self):
        self.assertEqual(self.values("0803" + struct.pack(">3f", 300, 0.1, -16777215).hex()), [300, 0.1, -16777215])
        self.assertEqual(self.values("0F01" + struct.pack(">d", 1 / 3).hex()), [1 / 3])
        self.assertEqual(self.values("08037FC000007F800000FF800000"), ["nan", "inf", "-inf"])

    def test_any_string_stays_valid_json(self):
        self.assertEqual(self.values("09084BFC225C001B0000"), ['K\u00fc"\\\0\x1b'])

    def test_an_error_has_its_number_and_subindex(self):
        message = "018200024000440200020005"
        self.has(self.row("param", "response", message)["items"][1], error=2, subindex=5, values=None)
        self.assertIn("1: done\n  2: error 2 (0x02, the value is outside", self.text("param", "response", message))


class Pkw(MessageTest):
    def test_kfu_has_data_sets_and_nodes(self):
        self.has(self.row("pkw", "kfu", "request", "81E00300FFFF8AD0"),  # KFU 9.1.5.1
                 id=8, pnu=480, subindex=3, value=0xFFFF8AD0, signed_value=-30000, node=0, ram_only=False)
        self.has(self.row("pkw", "kfu", "request", "71E008050000FFFF"),
                 subindex=8, data_set=3, ram_only=True, node=5, signed_value=-1)
        self.assertIn("data set 3", self.text("pkw", "kfu", "response", "51E00300FFFF8AD0"))

    def test_stoeber_shows_the_coordinate(self):
        self.has(self.row("pkw", "stoeber", "request", "342400000000012C"),  # STÖBER 6.1
                 id=3, pnu=1060, subindex=0, value=300, coordinate="D00", axis=1)
        self.assertIn("A11.1", self.text("pkw", "stoeber", "request", "13E90B0000000000"))

    def test_the_siemens_page_is_part_of_the_number(self):
        self.has(self.row("pkw", "profidrive", "request", "6731029000000000"), id=6, pnu=7841, subindex=2)

    def test_a_refusal_has_an_error_and_no_value(self):
        self.has(self.row("pkw", "kfu", "response", "71E000000000006B"), id=7, error=107, value=None)
        self.assertIn("error 107", self.text("pkw", "kfu", "response", "71E000000000006B"))

    def test_bad_input(self):
        self.wrong(7, "pkw", "abb", "request", "13960000000000")
        self.wrong(8, "pkw", "abb", "request", "139600000000000000")
        self.wrong(0, "pkw", "kfu", "request", "4190000000000000")
        self.refused("dialect", "pkw", "nobody", "request", "1396000000000000")


@unittest.skipUnless(os.environ.get("DPF_REFERENCE_DIR"), "DPF_REFERENCE_DIR is not set")
class Vectors(MessageTest):
    def test_every_worked_example_decodes(self):
        path = pathlib.Path(os.environ["DPF_REFERENCE_DIR"], "vectors", "parameters.tsv")
        rows = [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines()]
        rows = [row for row in rows if row[0] in ("bmp", "pkw", "ppo")]
        self.assertTrue(rows)
        for kind, request, response, meaning, _ in rows:
            for direction, message in (("request", request), ("response", response)):
                if message != "-":
                    with self.subTest(message=message):
                        self.decodes(kind, direction, bytes.fromhex(message), meaning)

    def decodes(self, kind, direction, octets, meaning):
        if kind == "bmp":
            row = self.row("param", direction, octets.hex())
            self.assertEqual([row["reference"], row["id"], row["drive_object"], len(row["items"])], list(octets[:4]))
            return
        vendors = {"ABB": "abb", "Bonfiglioli": "kfu", "STOEBER": "stoeber"}
        dialect = next((name for vendor, name in vendors.items() if vendor in meaning), "profidrive")
        row = self.row("pkw", dialect, direction, octets.hex())
        key, subindex, page, value = struct.unpack(">HBBI", octets[:8])
        self.has(row, id=key >> 12, subindex=subindex, pnu=(key & 0x7FF) + {0: 0, 0x90: 6000}[page])
        self.assertEqual(row["error" if (direction, key >> 12) == ("response", 7) else "value"], value)


if __name__ == "__main__":
    unittest.main()
