"""How the cost of a whole solve grows from 1,000 to 10,000 loads, probes or outline points.

    python3 benchmarks/growth.py build/platebend [KIND...]

Times are processor seconds on one thread, Gmsh's included. A ratio of ten or less is linear.
"""

import math
import os
import random
import resource
import subprocess
import sys
import tempfile

SQUARE = 'shape = "rectangle"; size = [10, 10];'
PRESSURE = '{ type = "pressure"; value = 1; }'
GRID = 'element = "hermite4"; divisions = [16, 16];'


def model(shape=SQUARE, loads=PRESSURE, probes="{ at = [5, 5]; }", mesh=GRID):
    return f"""plate = {{ {shape} thickness = 0.1; }};
        material = {{ E = 3e7; nu = 0.2; }};
        supports = ({{ edge = "all"; type = "clamped"; }});
        loads = ({loads}); probes = ({probes}); mesh = {{ {mesh} }};"""


def scattered(count, entry):
    draw = random.Random(1).uniform
    points = ((draw(1, 9), draw(1, 9)) for _ in range(count))
    return ",\n".join("{" + entry(x, y) + "}" for x, y in points)


def point_load(x, y):
    return f'type = "point"; value = 1; at = [{x}, {y}];'


def line_load(x, y):
    return f'type = "line"; value = 1; line = ([{x}, {y}], [{x + 0.3}, {y + 0.2}]);'


def patch_load(x, y):
    area = f'shape = "rectangle"; origin = [{x}, {y}]; size = [0.3, 0.2];'
    return f'type = "pressure"; value = 1; area = {{ {area} }};'


def polygon(count):
    angles = (2 * math.pi * i / count for i in range(count))
    points = ", ".join(f"[{5 + 5 * math.cos(a)}, {5 + 5 * math.sin(a)}]" for a in angles)
    return f'shape = "polygon"; points = ({points});'


KINDS = {
    "point-loads": lambda n: model(loads=scattered(n, point_load)),
    "line-loads": lambda n: model(loads=scattered(n, line_load)),
    "patch-loads": lambda n: model(loads=scattered(n, patch_load)),
    "probes": lambda n: model(probes=scattered(n, lambda x, y: f"at = [{x}, {y}];")),
    "outline-points": lambda n: model(shape=polygon(n), mesh='element = "hhj2"; size = 1;'),
}


def children_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def seconds_to_solve(program, text):
    with tempfile.NamedTemporaryFile("w", suffix=".cfg") as file:
        file.write(text)
        file.flush()
        before = children_seconds()
        run = subprocess.run([program, "solve", file.name, "--json", os.devnull],
                             env=dict(os.environ, OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1"),
                             capture_output=True, text=True, check=False)
        if run.returncode != 0:
            sys.exit(run.stderr)
        return children_seconds() - before


def main(program, *kinds):
    print(f"{'':16}{'1,000':>8}{'10,000':>8}{'ratio':>8}")
    for kind in kinds or KINDS:
        few, many = (seconds_to_solve(program, KINDS[kind](count)) for count in (1000, 10000))
        print(f"{kind:16}{few:8.2f}{many:8.2f}{many / few:8.1f}", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(*sys.argv[1:])
