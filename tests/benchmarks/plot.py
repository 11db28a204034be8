"""The picture of the speed-ups."""

import math
from html import escape

COLOURS = ["#0072b2", "#d55e00", "#009e73"]
LEFT, WIDTH, TOP, ROW = 180, 480, 50, 20


def speedups(ratios: dict[str, dict[str, float]]) -> str:
    """An SVG with a row for each workload, and in it a dot for each method."""
    names = list(dict.fromkeys(name for method in ratios.values() for name in method))
    values = [1.0, 10.0, *(value for method in ratios.values() for value in method.values())]
    low, high = math.log(min(values)), math.log(1.2 * max(values))
    bottom = TOP + ROW * len(names)

    def x(value: float) -> str:
        return f"{LEFT + WIDTH * (math.log(value) - low) / (high - low):.1f}"

    parts = [f'<text x="{LEFT}" y="18" font-weight="bold">Times as fast as foma</text>']
    for tick in (base * 10**power for power in range(5) for base in (1, 2, 5)):
        if math.log(tick) <= high:
            parts.append(
                f'<path d="M{x(tick)} {TOP}V{bottom}" '
                f'stroke="{"#ddd" if tick > 1 else "#000"}"/>'
                f'<text x="{x(tick)}" y="{bottom + 16}" text-anchor="middle">{tick}</text>'
            )
    for row, name in enumerate(names):
        parts.append(
            f'<text x="{LEFT - 8}" y="{TOP + ROW * row + 14}" text-anchor="end">'
            f"{escape(name)}</text>"
        )
    for series, (method, by_name) in enumerate(ratios.items()):
        parts.append(
            f'<g fill="{COLOURS[series]}"><text x="{LEFT + 90 * series}" y="38">● {method}</text>'
        )
        parts += [
            f'<circle cx="{x(value)}" cy="{TOP + ROW * names.index(name) + 10}" r="4"/>'
            for name, value in by_name.items()
        ]
        parts.append("</g>")
    size = f'width="{LEFT + WIDTH + 20}" height="{bottom + 26}"'
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" {size}',
            ' font-family="sans-serif" font-size="12">',
            f'<rect {size} fill="#fff"/>',
            *parts,
            "</svg>\n",
        ]
    )
