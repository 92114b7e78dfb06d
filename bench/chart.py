"""A bar chart of ratios, as SVG."""
from pathlib import Path
from statistics import median


def write_chart(path: Path, ratios: dict[str, list[float]]) -> None:
    """Each bar is a median, with a line from the least to the most."""
    left, row, width = 290, 22, 400
    scale = width / max(1, *(max(values) for values in ratios.values()))
    height = row * (len(ratios) + 2)
    shapes = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{left + width + 50}" height="{height}" '
              'font-family="sans-serif" font-size="13">', '<rect width="100%" height="100%" fill="white"/>']
    for i, (name, values) in enumerate(ratios.items()):
        y, middle = row * (i + 1), median(values)
        low, high = left + min(values) * scale, left + max(values) * scale
        shapes += [f'<text x="{left - 8}" y="{y + 4}" text-anchor="end">{name}</text>',
                   f'<rect x="{left}" y="{y - 8}" width="{middle * scale:.0f}" height="16" '
                   f'fill="{"#E0A040" if middle >= 1 else "#A0A8B0"}"/>',
                   f'<path d="M{low:.0f} {y}H{high:.0f}" stroke="black"/>',
                   f'<text x="{high + 5:.0f}" y="{y + 4}">{middle:.2f}</text>']
    shapes += [f'<path d="M{left + scale:.0f} 8V{height - row}" stroke="black" stroke-dasharray="3"/>',
               f'<text x="{left + scale:.0f}" y="{height - 6}">1: as fast as the peer</text>', "</svg>\n"]
    path.write_text("\n".join(shapes))
