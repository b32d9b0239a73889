"""Progress on a terminal, Ctrl-C, and files that cannot be written."""

import contextlib
import os
import pathlib
import pty
import resource
import signal
import subprocess
import time

import harness

SLAB = harness.INPUTS / "simply-supported.cfg"
DISC = harness.INPUTS / "disc.cfg"
OUTPUTS = ("--csv", "--vtu", "--report")


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.005)


class LongRuns(harness.Case):
    def start(self, *arguments, **options):
        child = subprocess.Popen(
            [harness.PROGRAM, "solve", *arguments], stdout=subprocess.DEVNULL, **options,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(child.wait)
        self.addCleanup(child.kill)
        return child

    def start_slow_mesher(self, *arguments, **options):
        """Starts a run whose Gmsh writes its process number to `tools/started`, and waits."""
        tools = pathlib.Path("tools").resolve()
        for folder in tools, pathlib.Path("temporary"):
            folder.mkdir(exist_ok=True)
        started = tools / "started"
        started.write_text("")
        (tools / "gmsh").write_text(f"#!/bin/sh\necho $$ >'{started}'\nexec sleep 120\n")
        (tools / "gmsh").chmod(0o755)
        path = f"{tools}:{os.environ['PATH']}"
        environment = {**os.environ, "PATH": path, "TMPDIR": os.path.abspath("temporary")}
        child = self.start(DISC, *arguments, env=environment, **options)
        wait_until(started.read_text)
        return child, int(started.read_text())

    def interrupt(self, child):
        child.send_signal(signal.SIGINT)
        self.assertEqual(child.wait(60), -signal.SIGINT)

    def test_ctrl_c_while_meshing_leaves_no_folder_and_no_mesher(self):
        child, mesher = self.start_slow_mesher("--report", "out.html")
        self.assertEqual(len(os.listdir("temporary")), 1)
        self.interrupt(child)
        self.assertEqual(os.listdir("temporary"), [])
        self.assertEqual(sorted(os.listdir()), ["temporary", "tools"])
        self.assertRaises(ProcessLookupError, os.kill, mesher, 0)

    def test_ctrl_c_while_writing_leaves_no_part_of_a_file(self):
        child = self.start(SLAB, "--grid", "2000x2000", "--csv", "a", "--vtu", "b", "--report", "c")
        wait_until(lambda: any(os.path.getsize(name) > 1000 for name in os.listdir()))
        self.interrupt(child)
        self.assertEqual(os.listdir(), [])

    def test_progress_is_shown_on_a_terminal_and_wiped(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        child, _ = self.start_slow_mesher(stderr=terminal)
        os.close(terminal)
        shown = os.read(screen, 1000)
        self.assertRegex(shown, rb"^\r +[1-9]\d* s  meshing")
        self.interrupt(child)
        with contextlib.suppress(OSError):  # how a terminal says that it has closed
            while more := os.read(screen, 1000):
                shown += more
        self.assertRegex(shown, rb"\r +\r$")

    def test_no_progress_goes_to_a_file(self):
        with open("log", "wb") as log:
            child, _ = self.start_slow_mesher(stderr=log)
        time.sleep(1.5)
        self.interrupt(child)
        self.assertEqual(os.path.getsize("log"), 0)

    def test_a_bad_path_or_a_full_disk_is_found_before_solving(self):
        mechanism = self.model(SLAB.read_text().replace('"all"', '"left"'))
        self.assertEqual(harness.run("solve", mechanism).returncode, 3)
        for option in OUTPUTS:
            for path, cause in ("nowhere/out", "No such file"), ("/dev/full", "No space"):
                done = harness.run("solve", mechanism, option, path)
                self.assertEqual(done.returncode, 1)
                self.assertIn(f"{path}: cannot write: {cause}", done.stderr)

    def test_values_past_the_range_of_a_picture_are_refused(self):
        for modulus, load in ("1e-29", "= 10;"), ("1e29", "= 1e-9;"):
            model = self.model(SLAB.read_text().replace("30e6", modulus).replace("= 10;", load))
            done = harness.run("solve", model, "--report", "out")
            self.assertEqual(done.returncode, 2)
            self.assertIn("a report cannot draw", done.stderr)
            self.assertEqual(os.listdir(), [model.name])

    def test_running_out_of_room_leaves_nothing(self):
        for option in OUTPUTS:
            done = subprocess.run(
                [harness.PROGRAM, "solve", SLAB, option, "out"], capture_output=True, check=False,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000)))
            self.assertEqual(done.returncode, 1)
            self.assertIn(b"out: cannot write: File too large", done.stderr)
            self.assertEqual(os.listdir(), [])


if __name__ == "__main__":
    harness.main()
