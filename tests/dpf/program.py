"""Runs the dpf program that the environment variable DPF names."""
import json
import os
import subprocess
import unittest


def run(*args, stdout=subprocess.PIPE, cwd=None):
    return subprocess.run([os.environ["DPF"], *args], stdout=stdout, stderr=subprocess.PIPE, text=True, cwd=cwd)


class ProgramTest(unittest.TestCase):
    def text(self, *args):
        result = run(*args)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return result.stdout

    def rows(self, *args):
        return [json.loads(line) for line in self.text("--json", *args).splitlines()]

    def row(self, *args):
        (only,) = self.rows(*args)
        return only

    def refused(self, cause, *args):
        with self.subTest(args=args):
            result = run(*args)
            self.assertEqual((result.returncode, result.stdout), (2, ""))
            self.assertIn(cause, result.stderr)
