"""The profiles' pages must show what the code does. To redraw: scripts/diagrams.py PATH_OF_DPF."""
import os
import re
import sys
import unittest
from pathlib import Path
from xml.etree import ElementTree

from program import ProgramTest

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "scripts"))
import diagrams  # noqa: E402

PAGES = {"profidrive": "profidrive", "abb": "abb-drives", "cia402": "cia402", "kfu": "kfu", "stoeber": "stoeber"}
SVG = "{http://www.w3.org/2000/svg}"


def page(profile):
    return (ROOT / "docs" / f"{PAGES[profile]}.md").read_text(encoding="utf-8")


def drawn(profile):
    return (diagrams.FOLDER / f"{profile}.dot").read_text()


class Pages(ProgramTest):
    maxDiff = None

    def test_each_diagram_is_what_the_drive_does(self):
        for profile, text in diagrams.dot_texts(os.environ["DPF"]).items():
            with self.subTest(profile):
                self.assertEqual(drawn(profile), text)

    def test_each_page_shows_a_picture_with_the_arrows_of_its_diagram(self):
        for profile in diagrams.PROFILES:
            with self.subTest(profile):
                self.assertIn(f"](diagrams/{profile}.svg)", page(profile))
                arrows = re.findall(r'(\w+) -> (\w+) \[label="(.*)"', drawn(profile))
                groups = ElementTree.parse(diagrams.FOLDER / f"{profile}.svg").iter(SVG + "g")
                shown = {group.findtext(SVG + "title"): " ".join(t.text for t in group.iter(SVG + "text")).split()
                         for group in groups if group.get("class") == "edge"}
                self.assertEqual(shown, {f"{a}->{b}": label.replace("\\l", "").split() for a, b, label in arrows})

    def test_the_bit_tables_have_every_bit_that_dpf_names(self):
        for profile in PAGES:
            for word in ("control", "status"):
                with self.subTest(profile=profile, word=word):
                    section = page(profile).split(f"## {word.title()} word\n")[1].split("\n## ")[0]
                    names = enumerate(self.row(word, profile, "0xFFFF")["bits"])
                    self.assertEqual(re.findall(r"^\| (\d+) \| `(\w+)` \|", section, re.M),
                                     [(str(bit), name) for bit, name in names
                                      if not name.startswith(("vendor_", "reserved_", "unused_"))])

    def test_the_positioning_bits_are_those_of_the_header(self):
        header = (ROOT / "include/driveprofile/profidrive_positioning.h").read_text(encoding="utf-8")
        masks = re.findall(r"#define (DPF_(?:STW|ZSW)1_(?!POSITIONING_VENDOR)\w+) +(0x[0-9A-F]+)U", header)
        rows = re.findall(r"^\| (?:Control|Status) \| (\d+) \| `(\w+)`", page("profidrive"), re.M)
        self.assertTrue(rows)
        self.assertEqual({name: 1 << int(bit) for bit, name in rows}, {name: int(mask, 16) for name, mask in masks})

    def test_the_examples_print_what_the_pages_show(self):
        for profile in PAGES:
            examples = re.findall(r"^\$ dpf (.*?)\n(.*?)```", page(profile), re.M | re.S)
            self.assertTrue(examples)
            for command, output in examples:
                with self.subTest(command):
                    self.assertEqual(self.text(*command.split()), output)


if __name__ == "__main__":
    unittest.main()
