"""Fits the dependencies to the machine that installs, where no marker can: by its C library, bits or macOS release."""

import re
from collections.abc import Iterable
from typing import Any

from hatchling.metadata.plugin.interface import MetadataHookInterface
from packaging.tags import platform_tags

_PLATFORMS_OF_SAXON = re.compile(r"manylinux.*_(?:x86_64|aarch64)|macosx_.*|win_amd64")


def installable(requirements: Iterable[str], platforms: Iterable[str]) -> list[str]:
    """Saxon is left out where it has no wheel. ICU is needed, and so comes from conda-forge or from its source."""
    tags = set(platforms)
    macs_of_icu = {"macosx_15_0_x86_64", "macosx_15_0_arm64"}
    has_icu = bool(tags & macs_of_icu) or not any(tag.startswith("macosx") for tag in tags)
    has_saxon = any(map(_PLATFORMS_OF_SAXON.fullmatch, tags))
    kept = (each for each in requirements if has_saxon or not each.startswith("saxonche"))
    return [each if has_icu else each.replace("pyicu-wheels", "pyicu") for each in kept]


class Hook(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        metadata["dependencies"] = installable(metadata["dependencies"], platform_tags())
