"""Runs the program in a scratch folder, and reports tests as cmocka does, to be counted alike."""

import json
import os
import pathlib
import subprocess
import sys
import tempfile
import unittest

PROGRAM = os.environ["PLATEBEND"]
INPUTS = pathlib.Path(os.environ["PLATEBEND_ROOT"]) / "inputs"
HOSTILE = "</script></title><img src=x onerror=alert(1)><!-- &amp; ]]> {{data}} \"'é"


def quoted(text):
    return json.dumps(text, ensure_ascii=False)


def run(*arguments):
    command = [PROGRAM, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False)


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def model(self, text):
        path = pathlib.Path("model.cfg")
        path.write_text(text, encoding="utf-8")
        return path

    def results(self, *arguments, status=0):
        """The JSON of a run."""
        done = run(*arguments, "--json", "-")
        self.assertEqual(done.returncode, status, done.stderr)
        return json.loads(done.stdout)


class Result(unittest.TextTestResult):
    def startTest(self, test):
        super().startTest(test)
        print("[ RUN      ]", test.id(), flush=True)

    def addSuccess(self, test):
        super().addSuccess(test)
        print("[       OK ]", test.id(), flush=True)


def main():
    runner = unittest.TextTestRunner(sys.stdout, verbosity=0, resultclass=Result)
    unittest.main(testRunner=runner)
