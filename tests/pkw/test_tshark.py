"""Wireshark's PROFIdrive dissector reads the messages of tool_dpv1_messages.c as they were meant.

It knows neither the padding after an odd length nor 64-bit values, so those are left to test_dpv1_codec.c.
"""
import os
import runpy
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SKIPPED = 77
LONE_RESPONSE = "No request to this DCE/RPC call found"
REFERENCE = os.environ.get("DPF_REFERENCE_DIR", "")

MEANT = {
    "read": "request_reference=7 request_id=1 do=2 no_of_parameters=3 attribute=0x10,0x20,0x30 no_of_elems=8,1,2 "
            "number=945,918,947 index=0,6,300",
    "write": "request_reference=7 request_id=2 do=2 no_of_parameters=3 attribute=0x10,0x10,0x10 no_of_elems=2,1,1 "
             "number=915,1058,1055 index=3,0,0 format=0x42,8,4 no_of_values=2,1,1 value_w=0x0C06,0x0C07 "
             "value_float=300 value_dw=0xFFFFFFFE",
    "values": "request_reference=7 response_id=1 do=2 no_of_parameters=3 format=5,3,9 no_of_values=2,1,4 "
              "value_b=17,18 value_w=0xFFFE value_str=ABCD",
    "read_failed": "request_reference=7 response_id=0x81 do=2 no_of_parameters=2 format=0x44,0x43 no_of_values=2,1 "
                   "error_num=3 error_subindex=5 value_dw=5400",
    "write_failed": "request_reference=7 response_id=0x82 do=2 no_of_parameters=2 format=0x40,0x44 no_of_values=0,1 "
                    "error_num=1",
    "written": "request_reference=7 response_id=2 do=2 no_of_parameters=2",
    "job": "request_reference=1 request_id=2 do=1 no_of_parameters=1 attribute=0x10 no_of_elems=1 number=12 index=2 "
           "format=6 no_of_values=1 value_w=600",
}


def normalised(fields: dict[str, str]) -> dict[str, list[object]]:
    """tshark prints some numbers in hex and some in decimal."""
    return {name: [int(value, 0) if value[:1].isdigit() else value for value in values.split(",")]
            for name, values in fields.items()}


class Tshark(unittest.TestCase):
    def test_tshark_reads_each_message_as_it_was_meant(self) -> None:
        wrap = runpy.run_path(str(Path(REFERENCE, "tools", "pnio_wrap.py")))
        tool = Path(os.environ["DPF_BIN_DIR"], "tool_dpv1_messages")
        output = subprocess.run([tool], capture_output=True, text=True, check=True).stdout
        rows = [line.split() for line in output.splitlines()]
        self.assertEqual([row[0] for row in rows], list(MEANT))
        with tempfile.TemporaryDirectory() as folder:
            capture = str(Path(folder, "messages.pcap"))
            wrap["write_pcap"](capture, [wrap["frame"](side == "res", bytes.fromhex(octets), number)
                                         for number, (_, side, octets) in enumerate(rows)])
            frames = wrap["dissect"](capture)
        self.assertEqual(len(frames), len(MEANT))
        for (name, meant), fields in zip(MEANT.items(), frames):
            with self.subTest(name):
                remarks = set(fields.pop("expert", LONE_RESPONSE).split(",")) - {LONE_RESPONSE}
                if "value_str" in fields:
                    # tshark 4.0 reads a string once for each character, stepping back, and so misses the frame's end.
                    fields["value_str"] = fields["value_str"].split(",")[0]
                    remarks.discard("Long frame")
                self.assertEqual(remarks, set())
                self.assertEqual(normalised(fields), normalised(dict(pair.split("=") for pair in meant.split())))


if __name__ == "__main__":
    if not shutil.which("tshark"):
        print("tshark is missing: run scripts/need.sh oracles")
        sys.exit(1 if os.environ.get("DPF_REQUIRE_ORACLES") else SKIPPED)
    if not REFERENCE or not Path(REFERENCE).is_dir():
        print("DPF_REFERENCE_DIR names no folder")
        sys.exit(SKIPPED)
    unittest.main()
