"""Checks that bibxml with the extra serve resolves to wheels on each platform that docs/installing.md names.

pip would judge the markers by this machine, so they are judged here. Run it from the project's folder.
"""

import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from packaging.requirements import Requirement
from packaging.tags import mac_platforms

from hatch_build import installable

PROJECT = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["project"]
PYTHON = Path(".python-version").read_text("utf-8").strip()


class Platform(NamedTuple):
    system: str
    machine: str
    tags: list[str]


def mac(release: int, machine: str) -> Platform:
    return Platform("darwin", machine, list(mac_platforms((release, 0), machine)))


def glibc(machine: str) -> Platform:
    tags = [f"manylinux_2_{minor}_{machine}" for minor in range(28, 16, -1)]
    return Platform("linux", machine, [*tags, f"manylinux2014_{machine}"])


# A later macOS takes the wheels of an earlier one.
PLATFORMS = [
    *(mac(15, "x86_64"), mac(15, "arm64")),
    *(Platform("win32", machine, [f"win_{machine.lower()}"]) for machine in ("AMD64", "ARM64")),
    *map(glibc, ("x86_64", "aarch64")),
    *(Platform("linux", machine, [f"musllinux_1_2_{machine}"]) for machine in ("x86_64", "aarch64")),
]


def needed(requirements: list[str], environment: dict[str, str]) -> Iterator[str]:
    for each in map(Requirement, requirements):
        if each.name == PROJECT["name"]:
            for extra in each.extras:
                yield from needed(PROJECT["optional-dependencies"][extra], environment)
        elif not each.marker or each.marker.evaluate(environment):
            yield f"{each.name}{each.specifier}"


def resolves(platform: Platform) -> bool:
    environment = {"sys_platform": platform.system, "platform_machine": platform.machine, "python_version": PYTHON}
    wanted = [*installable(PROJECT["dependencies"], platform.tags), f"{PROJECT['name']}[serve]"]
    # pip adds the older releases of macOS by itself.
    tags = platform.tags[:1] if platform.system == "darwin" else platform.tags
    options = ["--only-binary=:all:", f"--python-version={PYTHON}", *(f"--platform={tag}" for tag in tags)]
    with tempfile.TemporaryDirectory() as folder:
        pip = [sys.executable, "-m", "pip", "download", "-q", "-d", folder]
        done = subprocess.run([*pip, *options, *needed(wanted, environment)], capture_output=True, text=True)
    print(f"{tags[0]}, Python {PYTHON}: {done.stderr[-2000:] if done.returncode else 'wheels'}", flush=True)
    return not done.returncode


if __name__ == "__main__":
    with ThreadPoolExecutor(2) as pool:
        sys.exit(not all(list(pool.map(resolves, PLATFORMS))))
