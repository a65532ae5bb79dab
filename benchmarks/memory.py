"""The peak memory of a process together with its descendants, as Linux's /proc shows it.

`ru_maxrss` would not do: it starts from the size of the process that forked, and never adds two processes up.
"""

import os
import subprocess
import time
from contextlib import suppress
from pathlib import Path

MEGABYTE = 10**6
_PAUSE = 0.001


def watch(process: subprocess.Popen[bytes]) -> int | None:
    """Wait for the end, and give the peak in bytes. Watching takes processor time, so such a run is never timed.

    The peak is the highest resident size of any one process, which the kernel records, or the highest sum of
    proportional sizes if that is more. In the sum, a page that forked processes share counts once.
    """
    if not Path(f"/proc/self/task/{os.getpid()}/children").exists():
        process.wait()
        return None
    peak = last_sum = 0
    while process.poll() is None:
        tree = _tree(process.pid)
        this_sum = sum(_size(pid, "smaps_rollup", "Pss:") for pid in tree) if len(tree) > 1 else 0
        # A sum must last for two samples, since between vfork and exec a child shows its parent's pages again.
        peak = max(peak, min(last_sum, this_sum), *(_size(pid, "status", "VmHWM:") for pid in tree))
        last_sum = this_sum
        time.sleep(_PAUSE)
    return peak


def _tree(root: int) -> list[int]:
    found = [root]
    for pid in found:
        with suppress(OSError):  # it has just ended
            for thread in Path(f"/proc/{pid}/task").iterdir():
                found += map(int, (thread / "children").read_text().split())
    return found


def _size(pid: int, file: str, label: str) -> int:
    with suppress(OSError):
        for line in Path(f"/proc/{pid}/{file}").read_text(errors="replace").splitlines():
            if line.startswith(label):
                return int(line.split()[1]) * 1024
    return 0
