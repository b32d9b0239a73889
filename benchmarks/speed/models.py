"""The plates that are timed, as model files, and their known answers. All have D = q = 1."""
import math

# Centre deflections. The clamped square's is from Taylor and Govindjee (2004).
CLAMPED_W = 1.265319087e-3
SKEW_W = 4.07845e-4

COMMON = "material = { E = 1.092e7; nu = 0.3; };\n"
PRESSURE = '{ type = "pressure"; value = 1; }'


def simply_supported_w() -> float:
    """Levy's series for the centre of the unit square."""
    total = 5 / 384
    for m in range(1, 40, 2):
        half = m * math.pi / 2
        total -= (2 * math.sin(half) * (half * math.tanh(half) + 2)
                  / (math.cosh(half) * (m * math.pi) ** 5))
    return total


def square(support: str, element: str = "", divisions: int = 0, loads: str = PRESSURE) -> str:
    mesh = f'mesh = {{ element = "{element}"; divisions = [{divisions}, {divisions}]; }};\n'
    return (COMMON + 'plate = { shape = "rectangle"; size = [1, 1]; thickness = 0.01; };\n'
            f'supports = ({{ edge = "all"; type = "{support}"; }});\n'
            f"loads = ({loads});\n"
            "probes = ({ at = [0.5, 0.5]; });\n" + (mesh if element else ""))


def patches(count: int) -> str:
    """Load cases that all differ: each is the uniform pressure and a patch of its own."""
    return ",\n".join(
        f'{{ case = "c{i}"; type = "pressure"; value = 1; }},\n'
        f'{{ case = "c{i}"; type = "pressure"; value = 20; area = {{ shape = "rectangle"; '
        f"origin = [{i % 10 / 10}, {i // 10 / 5}]; size = [0.1, 0.2]; }}; }}"
        for i in range(count))


def skew() -> str:
    """Morley's simply supported rhombus, with sides of 1 at 30 degrees."""
    x = math.cos(math.pi / 6)
    return (COMMON + 'plate = { shape = "polygon"; thickness = 0.01;\n'
            f"  points = ([0, 0], [1, 0], [{1 + x}, 0.5], [{x}, 0.5]); }};\n"
            'supports = ({ edge = "all"; type = "simple"; });\n'
            f"loads = ({PRESSURE});\n"
            f"probes = ({{ at = [{(1 + x) / 2}, 0.25]; }});\n")
