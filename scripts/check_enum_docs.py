#!/usr/bin/env python3
"""Fails on undocumented enum values, which Doxygen 1.9.4 lets pass. Takes the folder of Doxygen's XML output."""

import sys
from pathlib import Path
from xml.etree import ElementTree


def undocumented(folder: Path) -> list[str]:
    pages = sorted(folder.glob("*.xml"))
    if not pages:
        sys.exit(f"{folder}: no XML output of Doxygen")
    names = []
    for page in pages:
        for value in ElementTree.parse(page).iter("enumvalue"):
            parts = value.findall("briefdescription") + value.findall("detaileddescription")
            if not any(text.strip() for part in parts for text in part.itertext()):
                names.append(value.findtext("name", ""))
    return names


if __name__ == "__main__":
    missing = undocumented(Path(sys.argv[1]))
    for name in missing:
        print(f"error: enum value {name} is not documented", file=sys.stderr)
    sys.exit(1 if missing else 0)
