"""dpf check. States are from CiA 402's status word table: 0x0240, 0x0221, 0x0223 and 0x0237, or 576, 545, 547, 567."""
import json
import os
import subprocess
import tempfile
import unittest
from xml.etree import ElementTree

from program import ProgramTest

STATES = ["switch_on_disabled", "ready_to_switch_on", "switched_on", "operation_enabled"]
CLEAN = "time [ms],cw,sw\n0,0x0000,0x0240\n10,0x0006,0x0221\n20,0x0007,0x0223\n30,0x000F,0x0237\n"
BODY = CLEAN.split("\n", 1)[1]


def check(data, *options, profile="cia402"):
    data = data.encode() if isinstance(data, str) else data
    return subprocess.run([os.environ["DPF"], "check", profile, "-", *options], input=data, capture_output=True)


def ignored_quick_stop(heading, times):
    return f"{heading};cw;sw\n" + "".join(f"{t};{2 if i else 15};0x0237\n" for i, t in enumerate(times))


class CheckTest(ProgramTest):
    def result(self, data, *options, code=0):
        done = check(data, "--json", *options)
        self.assertEqual((done.returncode, done.stderr), (code, b""))
        return json.loads(done.stdout)

    def reads_clean(self, data, *options, control=True):
        with self.subTest(data=data[:90]):
            found = self.result(data, *options)
            self.assertEqual((found["rows"], found["states"], found["has_control"]), (4, STATES, control))

    def unreadable(self, data, line, cause, *options):
        with self.subTest(data=data[:90]):
            done = check(data, "--json", *options)
            self.assertEqual((done.returncode, done.stdout), (2, b""))
            self.assertIn(f"line {line}:".encode(), done.stderr)
            self.assertIn(cause.encode(), done.stderr)

    def test_encodings_and_line_ends_do_not_matter(self):
        for encoding in ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]:
            for end in ["\n", "\r\n", "\r"]:
                data = CLEAN.replace("sw", "Rückmeldung €").replace("\n", end).encode(encoding)
                self.reads_clean(data, "--status", "Rückmeldung €")
        self.reads_clean(("Trace \U0001F600\n" + CLEAN).encode("utf-16"))

    def test_separators_and_quotes_do_not_matter(self):
        for separator in [";", "\t", "|", " , ", "\u00a0;"]:
            self.reads_clean(CLEAN.replace(",", separator))
        self.reads_clean(CLEAN.replace(" [ms]", "").replace(",", "   "))
        self.reads_clean("sep=;\n" + CLEAN.replace(",", ";"))
        self.reads_clean("".join('"' + line.replace(",", '","') + '"\n' for line in CLEAN.splitlines()))
        self.reads_clean("".join('"a, ""b""\nc",' + line + "\n" for line in CLEAN.splitlines()))

    def test_titles_comments_units_and_empty_rows_are_passed_over(self):
        self.reads_clean("Trace of the status word\nDate,2024-01-02\n\n# cw, sw\n" + CLEAN + ",,\n\n# end\n")
        self.reads_clean("time,cw,sw\nms,hex,hex\n" + BODY)
        self.reads_clean("# " + CLEAN)
        self.reads_clean("#,cw,sw\n" + BODY)

    def test_usual_headings_are_found(self):
        for names in ["STW1,ZSW1", "Steuerwort (6040h),Statuswort (6041h)", "Drive.STW1,Drive.ZSW1", "6040,6041",
                      "CONTROLWORD,Zustandswort", "Control word,Status word", "wControlWord,wStatusWord",
                      "0x6040:00,0x6041:00", "control,status", "cw,sw,SW version,ZSW2,status"]:
            self.reads_clean(f"t,{names}\n{BODY}")
        self.reads_clean("t,CW limit,sw\n" + BODY, control=False)

    def test_columns_can_be_named_or_numbered(self):
        self.reads_clean("t,a,b\n" + BODY, "--control", "A", "--status", "b")
        for head in ["", "t,a,b\n", "Title\nt,a,b\nms,hex,hex\n"]:
            self.reads_clean(head + BODY, "--control", "2", "--status", "3")
        self.unreadable(CLEAN, 1, "no column 'x'", "--control", "x")
        self.unreadable(CLEAN, 1, "no header has", "--status", "x")
        self.unreadable(CLEAN, 1, "same column", "--control", "3", "--status", "3")
        self.unreadable("t,A.ZSW1,B.ZSW1\n" + BODY, 1, "choose with --status")

    def test_a_column_has_one_base(self):
        for words in ["576 545 547 567", "240 221 223 0237", "0240 221 223 1637", "240 221 223 A37",
                      "576.0 545,00 5.47E+02 567", "576 545 547 -32201", "576 545 547 33335"]:
            self.reads_clean("sw\n" + words.replace(" ", "\n"), control=False)
        self.reads_clean("sw\n240\n0x221\n223\n237", "--hex", control=False)
        self.reads_clean("cw,sw\n0000,576\n0006,545\n0007,547\n000F,567\n")
        for words in ["0237\n-5312", "33335\n0237", "0x0237\n567", "0x0237\n567.0"]:
            self.unreadable("sw\n" + words, 3, "one base")

    def test_doubtful_words_are_refused(self):
        for word, cause in [("4.663", "thousands"), ("1,000", "thousands"), ("567.5", "whole"), ("00567", "--hex"),
                            ("4.66E+03", "rounded"), ("70000.0", "range"), ("65536", "range"), ("oops", "oops"),
                            ("#N/A", "#N/A")]:
            self.unreadable(f"sw\n{word}\n567\n", 2, cause)

    def test_broken_files_are_refused_with_the_line(self):
        self.unreadable("", 1, "empty")
        self.unreadable(BODY, 1, "no header")
        self.unreadable("cw,sw\n6,-\n", 1, "no status word")
        self.unreadable(CLEAN + "40,5,0x000F,0x0237\n", 6, "more cells")
        self.unreadable(CLEAN + "40,0x000F", 6, "too few")
        self.unreadable(CLEAN + '"40,15,567\n\n', 6, "not closed")
        self.unreadable(CLEAN + "\0", 6, "not text")
        self.unreadable(CLEAN + "x" * 65537, 6, "65536")
        self.unreadable(CLEAN + "," * 4096, 6, "4096")
        self.unreadable(CLEAN.encode("utf-16") + b"4", 6, "inside a character")
        self.unreadable(CLEAN.encode("utf-16") + b"\x00\xd8a\x00", 6, "broken UTF-16")

    def test_a_stop_is_overdue_by_the_files_own_time(self):
        # The stop comes in the second row; the rows are 0.25 s apart.
        quarters = range(40)
        for heading, times in [("t [s]", [f"{q / 4}".replace(".", ",") for q in quarters]),
                               ("time_ms", [q * 250 for q in quarters]),
                               ("Zeit (µs)", [f"{q * 250000:E}" for q in quarters]),
                               ("time", [f"T#{q * 250}ms" for q in quarters]),
                               ("time", [f"1:00:{q / 4:05.2f} PM" for q in quarters]),
                               ("timestamp", ["2024-01-01T23:59:59.75Z"] +
                                [f"2024-01-02T00:00:{q / 4:05.2f}Z" for q in quarters])]:
            with self.subTest(heading=heading):
                data = ignored_quick_stop(heading, times)
                self.assertEqual(self.result(data, "--lag", "4900", code=1)["violations"][0]["line"], 23)
                self.assertEqual(self.result(data, "--lag", "11000")["violations"], [])

    def test_time_that_is_not_understood_is_no_time(self):
        for heading, times, cause in [("time", [1, 2], "no unit"), ("t [s]", [2, 1], "backwards"),
                                      ("t [s]", [1, "soon"], "neither"), ("time [10 ms]", [1, 2], "no unit")]:
            data = ignored_quick_stop(heading, times)
            self.assertFalse(self.result(data)["has_time"])
            self.assertIn(cause, self.result(data)["why_no_time"])
            self.assertIn(cause.encode(), check(data).stdout)
            self.assertEqual(check(data, "--lag", "5").returncode, 2)

    def test_every_row_of_a_long_trace_counts(self):
        found = self.result("sw\n" + "0x0240\n-\n0x0221\n" * 3000)
        self.assertEqual((found["rows"], found["states"]), (9000, STATES[:2] * 3000))

    def test_each_simulated_drive_passes(self):
        for profile, steps in [("profidrive", "0x47E 0x47F 0x47E"), ("abb", "0x476 0x47F 0x476"), ("kfu", "0 6 15 0"),
                               ("cia402", "6 7 15 0"), ("stoeber", "0 1 0"), ("stoeber-402", "6 7 15 0")]:
            rows = self.rows("sim", profile, *steps.split())
            data = "t [ms],cw,sw\n" + "".join("{ms},{control},{status}\n".format(**row) for row in rows)
            self.assertIn(b"Violations: 0.", check(data, profile=profile).stdout, profile)

    def test_the_plot_has_the_states_and_keeps_the_name_as_text(self):
        with tempfile.TemporaryDirectory() as folder:
            path, svg = os.path.join(folder, "<b>&.csv"), os.path.join(folder, "out.svg")
            with open(path, "w") as file:
                file.write(CLEAN)
            self.text("check", "cia402", path, "--svg", svg)
            root = ElementTree.parse(svg).getroot()
            self.assertIn(path, [each.text for each in root])
            self.assertEqual([each.get("class") for each in root if each.get("class")], STATES)
            self.refused("overwrite", "check", "cia402", path, "--svg", path)
            self.refused("cannot write", "check", "cia402", path, "--svg", folder)
            self.refused("cannot read", "check", "cia402", path + "x")
            self.refused("milliseconds", "check", "cia402", path, "--lag", "0")


if __name__ == "__main__":
    unittest.main()
