"""Check that every pin has a wheel on each supported platform, so that nobody needs a compiler.

    python tools/check_wheels.py [FILE ...]

Run it whenever the pins change. It asks the package index through uv, so it needs the network,
and uv's own settings choose the index. The exit status is 0 if nothing is missing, 1 if a wheel
is, and 2 if the check could not be made.
"""

import argparse
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from packaging.requirements import Requirement
from uv import find_uv_bin

ROOT = Path(__file__).resolve().parents[1]
FILES = ("requirements.txt", "requirements-test.txt")
PYTHONS = ("3.11", "3.12", "3.13", "3.14")
UNRESOLVED = 1  # uv's exit status when no set of wheels fits; any other failure gives 2


class Platform(NamedTuple):
    """`target` is uv's name for it, and `macos` the oldest version of macOS that must work."""

    name: str
    target: str
    macos: str = ""


PLATFORMS = (
    Platform("Linux on x86-64", "x86_64-manylinux_2_28"),
    Platform("Linux on Arm", "aarch64-manylinux_2_28"),
    Platform("macOS on Intel", "x86_64-apple-darwin", macos="12.0"),
    Platform("macOS on Arm", "aarch64-apple-darwin", macos="12.0"),
    Platform("Windows on x86-64", "x86_64-pc-windows-msvc"),
)


class NotChecked(Exception):
    """uv could not give an answer, as when there is no connection."""


def pins_in(path: Path) -> list[str]:
    return [line for line in path.read_text(encoding="utf-8").splitlines() if line[:1].isalpha()]


def resolves(pins: Sequence[str], platform: Platform, python: str) -> bool:
    """Whether each pin that applies to this platform has a wheel for it."""
    command = [find_uv_bin(), "pip", "compile", "-", "--quiet", "--no-deps"]
    command += ["--only-binary", ":all:", "--python", sys.executable]
    command += ["--python-platform", platform.target, "--python-version", python]
    env = os.environ | ({"MACOSX_DEPLOYMENT_TARGET": platform.macos} if platform.macos else {})
    done = subprocess.run(command, input="\n".join(pins), env=env, capture_output=True, text=True)
    if done.returncode not in (0, UNRESOLVED):
        raise NotChecked(done.stderr.strip())
    return done.returncode == 0


def without_wheels(pins: Sequence[str], platform: Platform, python: str) -> list[str]:
    """Every pin that has no wheel. uv stops at the first, so a list that fails is halved."""
    if resolves(pins, platform, python):
        return []
    if len(pins) == 1:
        pin = Requirement(pins[0])
        return [f"{pin.name}{pin.specifier}"]
    halves = pins[: len(pins) // 2], pins[len(pins) // 2 :]
    return [pin for half in halves for pin in without_wheels(half, platform, python)]


def gaps(path: Path, platform: Platform) -> dict[str, list[str]]:
    """Each pin of a file that lacks a wheel for a platform, and under which Pythons."""
    found: dict[str, list[str]] = {}
    for python in PYTHONS:
        for pin in without_wheels(pins_in(path), platform, python):
            found.setdefault(pin, []).append(python)
    return found


def main(words: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument(
        "files", nargs="*", type=Path, metavar="FILE", help=f"default: {' and '.join(FILES)}"
    )
    status = 0
    try:
        for path in parser.parse_args(words).files or [ROOT / name for name in FILES]:
            for platform in PLATFORMS:
                missing = gaps(path, platform)
                print(f"{path.name}, {platform.name}: {'INCOMPLETE' if missing else 'complete'}")
                for pin, pythons in missing.items():
                    print(f"    {pin} has no wheel for Python {', '.join(pythons)}")
                    status = 1
    except (NotChecked, OSError) as error:
        print(f"The check could not be made.\n{error}", file=sys.stderr)
        return 2
    return status


if __name__ == "__main__":
    raise SystemExit(main())
