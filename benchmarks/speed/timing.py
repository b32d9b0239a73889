"""Runs programs in turn, and keeps each one's median."""
import json
import os
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from typing import Any, Callable

Command = list[str]


@dataclass
class Run:
    """One process from its start to its exit, and the JSON that it printed."""

    seconds: float
    gigabytes: float
    output: dict[str, Any]


class Failure(SystemExit):
    """A program that did not succeed."""

    def __init__(self, command: Command, printed: str) -> None:
        super().__init__(f"{' '.join(command)} failed:\n{printed}")
        self.command = command


def run(command: Command) -> Run:
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        with subprocess.Popen(command, stdout=output, stderr=errors) as process:
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        seconds = time.perf_counter() - start
        output.seek(0)
        errors.seek(0)
        text = output.read()
        if process.returncode != 0 or "{" not in text:
            raise Failure(command, text[-500:] + errors.read())
    printed, _ = json.JSONDecoder().raw_decode(text, text.index("{"))
    return Run(seconds, usage.ru_maxrss * 1024 / 1e9, printed)


def self_timed(command: Command) -> Run:
    """For a program that times a part of its own work."""
    done = run(command)
    return Run(done.output["seconds"], done.gigabytes, done.output)


def medians(repeats: int, *sides: Callable[[], Run]) -> list[Run]:
    """Each side's run of median time, with its largest memory. The sides take turns."""
    rounds: list[list[Run]] = [[side() for side in sides] for _ in range(repeats)]
    found = []
    for i in range(len(sides)):
        runs = [one_round[i] for one_round in rounds]
        seconds = statistics.median(one.seconds for one in runs)
        nearest = sorted(runs, key=lambda one: one.seconds)[len(runs) // 2]
        found.append(Run(seconds, max(one.gigabytes for one in runs), nearest.output))
    return found
