"""Floors as engineers give them, with no mesh. Lengths are in m and forces in kN."""
from itertools import accumulate, product

Point = tuple[float, float]

CONCRETE = "material = { E = 33e6; nu = 0.2; weight = 25; };\n"


def pair(at: Point) -> str:
    return f"[{at[0]:.3f}, {at[1]:.3f}]"


def box(low: Point, high: Point) -> str:
    return (f'{{ shape = "rectangle"; origin = {pair(low)}; '
            f"size = {pair((high[0] - low[0], high[1] - low[1]))}; }}")


def listing(key: str, items: list[str]) -> str:
    return f"{key} = (\n" + ",\n".join(f"  {{ {item} }}" for item in items) + "\n);\n"


def wall(*points: Point) -> str:
    return f'type = "simple"; line = ({", ".join(map(pair, points))});'


def combination(name: str, factors: dict[str, float]) -> str:
    terms = " ".join(f"{case} = {factor};" for case, factor in factors.items())
    return f'name = "{name}"; factors = {{ {terms} }};'


def grid_lines(start: float, bays: int, spans: tuple[float, ...]) -> list[float]:
    return list(accumulate((spans[i % len(spans)] for i in range(bays)), initial=start))


def office(bays: tuple[int, int] = (4, 3), cases: int = 2, combinations: int = 3) -> str:
    """A flat slab on square columns, with walls on three sides of a shaft. Each live case loads
    every so many strips of bays, and each combination has its own choice of them."""
    xs, ys = grid_lines(0.6, bays[0], (7.2, 6.4, 7.8)), grid_lines(0.6, bays[1], (6.6, 7.5))
    low = (xs[bays[0] // 2] + 1.5, ys[bays[1] // 2] + 1.4)
    high = (low[0] + 2.6, low[1] + 3.4)
    supports = [wall(low, (low[0], high[1]), high, (high[0], low[1]))]
    supports += [f'type = "column"; at = {pair(at)}; size = 0.4; k = 1.6e6;'
                 for at in product(xs, ys)]
    loads = ['case = "dead"; type = "weight";',
             'case = "dead"; type = "line"; edge = "all"; value = 5;']
    loads += [f'case = "live{i % cases}"; type = "pressure"; value = 3.5; '
              f"area = {box((xs[i], ys[0]), (xs[i + 1], ys[-1]))};" for i in range(bays[0])]
    patterns = [{f"live{i}": 1.5 for i in range(cases) if (n * 2654435761 + 3) >> i & 1}
                for n in range(combinations)]
    return (CONCRETE
            + f'plate = {{ shape = "rectangle"; size = {pair((xs[-1] + 0.6, ys[-1] + 0.6))}; '
            f"thickness = 0.27; holes = ({box(low, high)}); }};\n"
            + listing("supports", supports) + listing("loads", loads)
            + listing("combinations", [combination(f"ULS {n}", {"dead": 1.35} | pattern)
                                       for n, pattern in enumerate(patterns)]))


def apartments() -> str:
    """An L-shaped slab on its outer walls, and on inner ones that meet and stop at doors."""
    outline = [(0, 0), (17, 0), (17, 8.5), (10.5, 8.5), (10.5, 14), (0, 14)]
    supports = ['type = "simple"; edge = "all";',
                wall((5, 0), (5, 5.5)), wall((5, 6.5), (5, 14)), wall((10.5, 0), (10.5, 3)),
                wall((10.5, 4), (10.5, 8.5)), wall((0, 8.5), (7.5, 8.5)), wall((0, 4), (3.6, 4))]
    loads = ['case = "dead"; type = "weight";', 'case = "dead"; type = "pressure"; value = 1.5;',
             f'case = "west"; type = "pressure"; value = 2; area = {box((0, 0), (5, 14))};',
             f'case = "east"; type = "pressure"; value = 2; area = {box((5, 0), (17, 8.5))};']
    factors = [{"west": 1.5}, {"east": 1.5}, {"west": 1.5, "east": 1.5}]
    return (CONCRETE + 'plate = { shape = "polygon"; thickness = 0.2; '
            f'points = ({", ".join(map(pair, outline))}); }};\n'
            + listing("supports", supports) + listing("loads", loads)
            + listing("combinations", [combination(f"ULS {n}", {"dead": 1.35} | live)
                                       for n, live in enumerate(factors)]))


def raft() -> str:
    """A thick raft on soil, under twelve columns."""
    loads = ['case = "dead"; type = "weight";']
    for x, y in product(grid_lines(1, 3, (6.0,)), grid_lines(1, 2, (6.5,))):
        area = box((x - 0.25, y - 0.25), (x + 0.25, y + 0.25))
        pressures = {"dead": 5000 + 90 * y, "live": 1800, "wind": 150 * (x - 10)}
        loads += [f'case = "{case}"; type = "pressure"; value = {value:g}; area = {area};'
                  for case, value in pressures.items()]
    factors = [{"live": 1.5}, {"live": 1.05, "wind": 1.5}]
    return (CONCRETE
            + 'plate = { shape = "rectangle"; size = [20, 15]; thickness = 1.1; '
            'theory = "thick"; };\n'
            + listing("supports", ['type = "foundation"; k = 4e4;']) + listing("loads", loads)
            + listing("combinations", [combination(f"ULS {n}", {"dead": 1.35} | others)
                                       for n, others in enumerate(factors)]))


def everyday() -> dict[str, str]:
    return {"office": office(), "apartments": apartments(), "raft": raft()}


def large() -> str:
    """300 columns, 20 cases and 50 combinations."""
    return office((19, 14), 19, 50)
