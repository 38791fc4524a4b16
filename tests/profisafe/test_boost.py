"""CRC1 and CRC2, through dpf, against Boost's CRC on seeded input."""
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path


def boost(lines):
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "oracle")
        subprocess.run(["g++", str(Path(__file__).with_name("boost_crc.cpp")), "-o", str(program)], check=True)
        return [int(crc) for crc in subprocess.check_output([program], input="\n".join(lines), text=True).split()]


def dpf(key, *args):
    return json.loads(subprocess.run([os.environ["DPF"], "--json", *args], stdout=subprocess.PIPE).stdout)[key]


class Boost(unittest.TestCase):
    def test_both_crcs_agree_for_every_length_and_block(self):
        rng = random.Random(5)
        questions, ours = [], []
        for case in range(120):
            data, octet = rng.randbytes(1 + case % 12), rng.randbytes(1)
            crc1, number = rng.randrange(1 << 16), rng.randrange(1 << 24)
            questions.append(f"24 {crc1} {(octet + data[::-1] + number.to_bytes(4, 'little')).hex()}")
            pdu = data + octet + bytes(3)
            ours.append(dpf("crc2", "pdu", "--crc1", hex(crc1), "--number", hex(number), pdu.hex()))
        for case in range(40):
            block = case % 4
            head = bytes([8, 0x40 | block << 3]) + rng.randbytes(8 if block & 2 else 6)
            ipar = rng.randbytes(4 if block & 1 else 0)
            questions.append(f"16 0 {(ipar + head).hex()}")
            ours.append(dpf("crc1", "fpar", (head + ipar + bytes(2)).hex()))
        self.assertEqual(ours, boost(questions))


if __name__ == "__main__":
    probe = ["g++", "-x", "c++", "-E", "-"]
    source = b"#include <boost/crc.hpp>"
    if not shutil.which("g++") or subprocess.run(probe, input=source, capture_output=True).returncode:
        print("Boost or g++ is missing: scripts/need.sh oracles installs them")
        sys.exit(1 if os.environ.get("DPF_REQUIRE_ORACLES") else 77)
    unittest.main()
