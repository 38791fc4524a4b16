import os
import tempfile
import unittest
from pathlib import Path

from program import ProgramTest, run


class Words(ProgramTest):
    def word(self, *args):
        return self.row("control", "profidrive", *args)["word"]

    def test_a_word_is_taken_as_people_type_it(self):
        for text in ("0x047E", "0X47e", "47Eh", "047EH", "16#047E", "W#16#47E", "w#16#47e", "2#0100_0111_1110",
                     "047E", "47E", "1150", "16#0000_047E"):
            with self.subTest(text):
                self.assertEqual(self.word(text), 1150)

    def test_bare_digits_are_hex_with_a_leading_zero_or_the_option(self):
        self.assertEqual(self.word("1231"), 1231)
        self.assertEqual(self.word("0337"), 0x337)
        self.assertEqual(self.word("0b11"), 0xB11)
        self.assertEqual(self.word("1231", "--hex"), 0x1231)
        self.assertEqual(self.word("2#11", "--hex"), 3)

    def test_a_negative_number_is_a_signed_decimal_word(self):
        self.assertEqual(self.word("-5312"), 0xEB40)
        self.assertEqual(self.word("-5312", "--hex"), 0xEB40)

    def test_the_range_is_16_bits(self):
        self.assertEqual([self.word(text) for text in ("0", "65535", "-1", "-32768")], [0, 0xFFFF, 0xFFFF, 0x8000])
        for text in ("65536", "-32769", "0x10000", "2#1" + "0" * 16, str(2**32 + 1), "9" * 500):
            self.refused("out of range", "status", "abb", text)

    def test_a_malformed_word_is_refused(self):
        for text in ("", "-", "0x", "h", "16#", "2#12", "47G", "1.5", " 1", "_1", "1_", "1__0", "0x1h", "-0x1", "é"):
            self.refused(f"status word '{text}'", "status", "abb", text)


class Usage(ProgramTest):
    def test_json_may_stand_anywhere(self):
        line = ["status", "abb", "0x1231"]
        for place in range(4):
            self.assertIn('"word": 4657', self.text(*line[:place], "--json", *line[place:]))

    def test_help_has_a_working_example_of_each_command(self):
        examples = [line.split()[1:] for line in self.text("--help").splitlines() if line.startswith("      dpf ")]
        self.assertLessEqual({"status", "control", "why", "sim"}, {example[0] for example in examples})
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "trace.csv").write_text("STW1,ZSW1\n0x047E,0x0231\n")
            for example in examples:
                self.assertEqual(run(*example, cwd=folder).returncode, 0, example)

    def test_version(self):
        self.assertRegex(self.text("--version"), r"^dpf \d+\.\d+\.\d+\n$")

    def test_a_wrong_command_line_is_refused_with_its_cause(self):
        self.refused("missing")
        self.refused("command 'start'", "start")
        self.refused("profidrive, abb", "status", "acme", "1")
        self.refused("too few", "why", "abb", "1")
        self.refused("too few", "sim", "abb")
        self.refused("too many", "status", "abb", "1", "2")
        self.refused("option '--fast'", "status", "abb", "1", "--fast")
        self.refused("another command", "status", "abb", "1", "--svg", os.devnull)
        self.refused("needs a value", "sim", "abb", "1", "--svg")
        self.refused("needs a value", "sim", "abb", "1", "--svg", "--json")
        self.refused("twice", "sim", "abb", "1", "--svg", os.devnull, "--svg", os.devnull)

    def test_output_that_cannot_be_written_is_an_error(self):
        reader, writer = os.pipe()
        os.close(reader)
        result = run("status", "abb", "1", stdout=writer)
        os.close(writer)
        self.assertEqual(result.returncode, 2)
        self.assertIn("standard output", result.stderr)


if __name__ == "__main__":
    unittest.main()
