"""The figures as Markdown."""

import os
import platform
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from statistics import median

from .comparison import Comparison
from .memory import MEGABYTE

HEAD = """\
| Row | Work | Peer | Our time | Its time | Ratio | Target | Holds | Our memory | Its memory |
|---|---|---|--:|--:|--:|--:|---|--:|--:|"""


def line(comparison: Comparison) -> str:
    row, peer, sides = comparison.row, comparison.peer, (comparison.ours, comparison.theirs)
    targets: dict[str, bool | None] = {}
    if peer.target is not None:
        targets[f"{peer.target:g}"] = comparison.ratio <= peer.target
    if row.memory_target is not None:
        peak = comparison.ours.peak_memory
        targets[_megabytes(row.memory_target)] = None if peak is None else peak <= row.memory_target
    cells = [
        f"`{row.name}`",
        row.work,
        peer.name,
        *(f"{median(side.seconds):.3f} s" for side in sides),
        f"{comparison.ratio:.2f}",
        ", ".join(targets),
        ", ".join({True: "yes", False: "no", None: "unknown"}[holds] for holds in targets.values()),
        *(_megabytes(side.peak_memory) for side in sides),
    ]
    return f"| {' | '.join(cells)} |"


def circumstances(comparisons: Iterable[Comparison], runs: int) -> str:
    tools = {each.peer.command.tool.name: each.peer.command.tool for each in comparisons}
    versions = [f"Python {platform.python_version()}", *(f"{name} {tool.version()}" for name, tool in tools.items())]
    machine = f"{_processor()}, {os.cpu_count()} cores, {platform.system()}"
    return f"Medians of {runs} run{'s' * (runs > 1)} on {machine}, with {', '.join(versions)}."


def _megabytes(size: int | None) -> str:
    return "unknown" if size is None else f"{size / MEGABYTE:.0f} MB"


def _processor() -> str:
    with suppress(OSError):
        if model := re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text()):
            return model[1]
    return platform.machine()
