"""The fields that `make bench` times."""

import random
from pathlib import Path

RECTANGLE = (
    "--length 200m --width 200m --row-spacing 1.5m --downhill 1% --cross-downhill 0.5% "
    '--pipe "Dripline 16" --source-flow 6L/s --need 6mm/day --distance 50m'
)
_PRICES = Path(__file__).resolve().parent.parent / "examples" / "prices.csv"


def field_file(count: int) -> str:
    """Blocks of about 4,000 emitters, no two alike, each at its own junction of a seeded tree."""
    draw = random.Random(count)
    lines = [f"catalog = '{_PRICES}'", "[source]", f'flow = "{count / 8 + 2}L/s"']
    lines += ["[crop]", 'need = "4mm/day"', "[energy]", "price = 0.2"]
    for number in range(count):
        start = f"J{draw.randrange(number // 2, number)}" if number else "source"
        lines += ["[[mains]]", f'from = "{start}"', f'to = "J{number}"']
        lines += [f'length = "{draw.randint(50, 150)}m"', f'rise = "{draw.random():.2f}m"']
        lines += ["[[blocks]]", f'name = "B{number}"', f'at = "J{number}"', 'pipe = "Line 16"']
        lines += [f"rows = {draw.randint(20, 34)}", 'row-spacing = "1.5m"', 'head = "1bar"']
        lines += [f'length = "{draw.uniform(45, 68):.2f}m"', f'downhill = "{draw.random():.2f}%"']
    path = Path(f"field-{count}.toml")
    path.write_text("\n".join(lines), encoding="utf-8")
    return str(path)
