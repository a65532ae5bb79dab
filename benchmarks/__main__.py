"""The command. It ends with 1 if outputs disagree or a side cannot run; a missed target only shows in the table."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from . import table
from .comparison import Comparison, Row, compare
from .rows import ROWS
from .tools import Failure


def main() -> int:
    rows = {row.name: row for row in ROWS}
    parser = argparse.ArgumentParser("python -m benchmarks", description="Measure bibxml beside its peers.")
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"by default all: {', '.join(rows)}")
    parser.add_argument("--runs", type=int, default=5, metavar="N", help="timed runs of each side (5)")
    options = parser.parse_args()
    if unknown := [name for name in options.rows if name not in rows]:
        parser.error(f"there is no row {unknown[0]}; use any of {', '.join(rows)}")
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    return report([rows[name] for name in options.rows or rows], options.runs)


def report(rows: Sequence[Row], runs: int) -> int:
    measured: list[Comparison] = []
    failures: list[str] = []
    print(table.HEAD, flush=True)
    with TemporaryDirectory(prefix="bibxml-benchmarks-") as scratch:
        for row in rows:
            try:
                comparisons = compare(row, runs, Path(scratch))
            except Failure as problem:
                failures.append(f"{row.name} failed: {problem}")
            else:
                measured += comparisons
                print(*map(table.line, comparisons), sep="\n", flush=True)
    print(f"\n{table.circumstances(measured, runs)}", flush=True)
    for failure in failures:
        print(failure, file=sys.stderr)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
