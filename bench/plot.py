"""Draws ratios as horizontal bars on a logarithmic scale, as SVG."""
import math
from html import escape

WIDTH, LABELS, ROW, TOP, MARGIN = 760, 300, 26, 40, 56


def bars(title: str, ratios: dict[str, float]) -> str:
    """A bar starts at 1, so a ratio below that has none."""
    most = max(10.0, *ratios.values())
    bottom = TOP + ROW * len(ratios)

    def x(ratio: float) -> float:
        return LABELS + (WIDTH - LABELS - MARGIN) * math.log(max(ratio, 1)) / math.log(most)

    shapes = [f'<rect width="{WIDTH}" height="{bottom + 28}" fill="#fff"/>',
              f'<text x="12" y="24" font-weight="bold">{escape(title)}</text>']
    for tick in (n * 10 ** power for power in range(4) for n in (1, 2, 5)):
        if tick <= most:
            shapes += [f'<path d="M{x(tick):.0f} {TOP}V{bottom}" stroke="#ddd"/>',
                       f'<text x="{x(tick):.0f}" y="{bottom + 16}" text-anchor="middle" '
                       f'fill="#666">{tick}</text>']
    for row, (name, ratio) in enumerate(ratios.items()):
        y = TOP + ROW * row
        shapes += [f'<text x="{LABELS - 8}" y="{y + 17}" text-anchor="end">{escape(name)}</text>',
                   f'<rect x="{LABELS}" y="{y + 4}" width="{x(ratio) - LABELS:.0f}" height="18" '
                   'fill="#3b6ea5"/>',
                   f'<text x="{x(ratio) + 6:.0f}" y="{y + 17}">{ratio:.1f}</text>']
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom + 28}" '
            'font-family="sans-serif" font-size="13" fill="#222">\n'
            + "\n".join(shapes) + "\n</svg>\n")
