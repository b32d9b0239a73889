"""Times platebend beside its peers, and prints medians and ratios. See docs/performance.md."""
import argparse
import os
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Callable

import floors
import models
from timing import Command, Failure, Run, medians, run, self_timed

HERE = Path(__file__).resolve().parent
PHASES = ["mesh", "assemble", "order", "factor", "solve", "recover"]
RELEASE = "f525513"  # 0.1.0
SHORT_RUN_REPEATS = 5  # times as many, for runs of under a second


@dataclass
class Bench:
    build: Path
    folder: Path
    repeats: int

    def write(self, name: str, text: str) -> Path:
        path = self.folder / f"{name}.cfg"
        path.write_text(text, encoding="utf-8")
        return path

    def platebend(self, model: Path, *options: str) -> Callable[[], Run]:
        program = str(self.build / "platebend")
        return partial(run, [program, "solve", str(model), "--json", "-", *options])

    def baseline(self, *arguments: str) -> Command:
        return [str(self.build / "benchmarks/speed/baseline"), *arguments]


def freefem(script: str, divisions: int) -> Command:
    return ["FreeFem++", "-nw", "-v", "0", str(HERE / script), str(divisions)]


def getfem(divisions: int) -> Command:
    return [sys.executable, str(HERE / "argyris.py"), str(divisions)]


def error_of(done: Run, exact: float) -> float:
    """Of the deflection at the centre, from a peer or from platebend."""
    values = done.output["cases"][0]["probes"][0] if "cases" in done.output else done.output
    return abs(float(values["w"]) / exact - 1)


def show(name: str, done: Run, exact: float | None = None) -> None:
    unknowns = done.output.get("mesh", done.output)["unknowns"]
    error = f", w off by {error_of(done, exact):.1e}" if exact else ""
    print(f"  {name}: {done.seconds:.3g} s, {done.gigabytes:.3g} GB, {unknowns} unknowns{error}")
    if "cases" in done.output:
        shares = {phase: done.output["seconds"][phase] / done.seconds for phase in PHASES}
        shares["rest"] = 1 - sum(shares.values())
        print("    " + ", ".join(f"{phase} {share:.0%}" for phase, share in shares.items()))


def judge(name: str, value: float, most: float) -> None:
    print(f"  {name}: {value:.3g} (at most {most:g}: {'met' if value <= most else 'MISSED'})")


def against_cholmod(bench: Bench) -> None:
    """Simply supported square, hermite4 500x500, against CHOLMOD's defaults"""
    model = bench.write("million", models.square("simple", "hermite4", 500))
    ours, theirs = medians(bench.repeats, bench.platebend(model),
                           partial(self_timed, bench.baseline("cholmod", str(model))))
    exact = models.simply_supported_w()
    show("platebend", ours, exact)
    show("CHOLMOD's analyse, factorise and solve", theirs, exact)
    judge("time ratio", ours.seconds / theirs.seconds, 0.5)
    judge("GB", ours.gigabytes, 2.3)
    judge("error", error_of(ours, exact), 1e-9)
    operations = run(bench.baseline("count", str(model))).output["operations"]
    rate = operations / ours.output["seconds"]["factor"]
    limit = run(bench.baseline("dgemm")).output["rate"]
    print(f"  factorisation: {operations:.3g} operations at {rate / 1e9:.0f} Gflop/s, "
          f"{rate / limit:.0%} of dgemm's {limit / 1e9:.0f}")


def against_morley(bench: Bench) -> None:
    """Clamped square, morley 500x500, against FreeFEM's Morley element"""
    model = bench.write("morley", models.square("clamped", "morley", 500))
    ours, theirs = medians(bench.repeats, bench.platebend(model),
                           partial(run, freefem("morley.edp", 500)))
    show("platebend", ours, models.CLAMPED_W)
    show("FreeFEM", theirs, models.CLAMPED_W)
    judge("time ratio", ours.seconds / theirs.seconds, 0.35)


def coarsest(peer: Callable[[int], Command]) -> int:
    """The fewest divisions that reach 1e-6. The error falls steadily among the even ones."""
    def reaches(divisions: int) -> bool:
        return error_of(run(peer(divisions)), models.CLAMPED_W) <= 1e-6

    fails, passes = 0, 2
    while not reaches(passes):
        if passes >= 256:
            raise SystemExit(f"{' '.join(peer(passes))} does not reach 1e-6")
        fails, passes = passes, 2 * passes
    while passes - fails > 2:
        middle = (fails + passes) // 2
        fails, passes = (fails, middle) if reaches(middle) else (middle, passes)
    fewer = passes - 1
    while fewer > 1 and reaches(fewer):
        passes, fewer = fewer, fewer - 2
    return passes


def to_six_digits(bench: Bench) -> None:
    """Clamped square to 1e-6, against GetFEM's Argyris and FreeFEM's HCT element"""
    model = bench.write("clamped", models.square("clamped"))
    argyris, hct = coarsest(getfem), coarsest(partial(freefem, "hct.edp"))
    ours, *theirs = medians(SHORT_RUN_REPEATS * bench.repeats,
                            bench.platebend(model, "--tolerance", "1e-6"),
                            partial(run, getfem(argyris)), partial(run, freefem("hct.edp", hct)))
    show("platebend", ours, models.CLAMPED_W)
    show(f"GetFEM, {argyris}x{argyris}", theirs[0], models.CLAMPED_W)
    show(f"FreeFEM, {hct}x{hct}", theirs[1], models.CLAMPED_W)
    judge("time ratio", ours.seconds / min(peer.seconds for peer in theirs), 0.12)


def many_cases(bench: Bench) -> None:
    """50 load cases against one, hermite4 250x250"""
    files = [bench.write(f"cases{count}",
                         models.square("simple", "hermite4", 250, models.patches(count)))
             for count in (1, 50)]
    one, fifty = medians(bench.repeats, *map(bench.platebend, files))
    show("one case", one)
    show("50 cases", fifty)
    judge("time ratio", fifty.seconds / one.seconds, 4)


def growth(bench: Bench) -> None:
    """A million unknowns against 100,000"""
    for element, sizes in {"hermite4": (158, 500), "hhj4": (68, 213)}.items():
        files = [bench.write(f"{element}-{size}", models.square("simple", element, size))
                 for size in sizes]
        small, large = medians(bench.repeats, *map(bench.platebend, files))
        for size, done in zip(sizes, (small, large)):
            show(f"{element} {size}x{size}", done, models.simply_supported_w())
        judge("time ratio", large.seconds / small.seconds, 18)
        judge("memory ratio", large.gigabytes / small.gigabytes, 13)


def to_a_tolerance(bench: Bench) -> None:
    """Morley's skew plate to 1e-4, and the flat slab example to 1e-3"""
    skew, slab = medians(
        bench.repeats, bench.platebend(bench.write("skew", models.skew()), "--tolerance", "1e-4"),
        bench.platebend(HERE.parent.parent / "inputs/flat-slab.cfg", "--tolerance", "1e-3"))
    show("skew plate", skew, models.SKEW_W)
    judge("seconds", skew.seconds, 1)
    show("flat slab", slab)
    judge("seconds", slab.seconds, 10)


def real_floors(bench: Bench) -> None:
    """Floors with no options: three of an everyday size, and one of 300 columns"""
    for name, text in (floors.everyday() | {"large": floors.large()}).items():
        done, = medians(bench.repeats, bench.platebend(bench.write(name, text)))
        show(name, done)


def build_release(bench: Bench) -> Path:
    """The program of release 0.1.0, from this repository's history."""
    folder = bench.build / "release"
    if not (folder / "build/platebend").exists():
        folder.mkdir(exist_ok=True)
        source = subprocess.check_output(["git", "-C", str(HERE.parent.parent), "archive", RELEASE])
        subprocess.run(["tar", "-x", "-C", str(folder)], input=source, check=True)
        for command in (["meson", "setup", "build"], ["ninja", "-C", "build", "platebend"]):
            subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return folder / "build/platebend"


def against_release(bench: Bench, files: list[Path]) -> None:
    """Model files with no options. Those that the release does not solve are left out."""
    release = build_release(bench)
    ratios = []
    for file in files:
        try:
            theirs, ours = medians(
                bench.repeats, partial(run, [str(release), "solve", str(file), "--json", "-"]),
                bench.platebend(file))
        except Failure as failure:
            if failure.command[0] != str(release):
                raise
            print(f"  {file.name}: left out", flush=True)
            continue
        ratios.append(ours.seconds / theirs.seconds)
        print(f"  {file.name}: {ours.seconds:.3g} s, {ours.gigabytes:.3g} GB against "
              f"{theirs.seconds:.3g} s, {theirs.gigabytes:.3g} GB: {ratios[-1]:.3g}", flush=True)
    if ratios:
        print(f"  geometric mean of {len(ratios)}: {statistics.geometric_mean(ratios):.3g}")


ROWS = {"cholmod": against_cholmod, "morley": against_morley, "digits": to_six_digits,
        "cases": many_cases, "growth": growth, "adaptive": to_a_tolerance,
        "floors": real_floors}


def main() -> None:
    parser = argparse.ArgumentParser(prog="run-speed", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=list(ROWS), default=list(ROWS),
                        help="the rows to run")
    parser.add_argument("--repeats", type=int, choices=range(1, 100), default=3, metavar="N",
                        help="runs of each side (default 3)")
    parser.add_argument("--against-release", nargs="+", type=Path, metavar="MODEL",
                        help="instead of the rows, time these models against release 0.1.0")
    parser.add_argument("--build", type=Path, required=True, help="Meson's build folder")
    options = parser.parse_args()
    os.environ.setdefault("FF_LOADPATH", "/usr/lib/freefem++")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(options.build, Path(folder), options.repeats)
        if options.against_release:
            against_release(bench, options.against_release)
            return
        for name in options.only:
            print(f"{name}: {ROWS[name].__doc__}", flush=True)
            ROWS[name](bench)


if __name__ == "__main__":
    main()
