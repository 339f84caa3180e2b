"""tools/check_wheels.py, with a local folder of wheels in place of the package index."""

import os
import runpy
import socket
import zipfile
from pathlib import Path

import pytest

TOOLS = Path(__file__).resolve().parents[2] / "tools"
TOOL = runpy.run_path(str(TOOLS / "check_wheels.py"))
WHEELS = [
    "pure-1-py3-none-any",
    "windows-1-cp311-abi3-win_amd64",
    "patchy-1-cp311-abi3-manylinux_2_28_x86_64.manylinux_2_28_aarch64.macosx_11_0_arm64",
    "patchy-1-cp311-abi3-macosx_14_0_x86_64",  # too new a macOS
    *(f"patchy-1-cp{v}-cp{v}-win_amd64" for v in (311, 312, 313)),
]


@pytest.fixture
def check(tmp_path, monkeypatch, capsys):
    for name in [name for name in os.environ if name.startswith("UV_")]:
        monkeypatch.delenv(name)
    for wheel in WHEELS:
        name = wheel.partition("-")[0]
        with zipfile.ZipFile(tmp_path / f"{wheel}.whl", "w") as file:
            metadata = f"Metadata-Version: 2.1\nName: {name}\nVersion: 1\n"
            file.writestr(f"{name}-1.dist-info/METADATA", metadata)

    def call(pins, **settings):
        local = {"UV_FIND_LINKS": tmp_path, "UV_DEFAULT_INDEX": tmp_path.as_uri()}
        local |= {"UV_NO_CONFIG": 1, "UV_CACHE_DIR": tmp_path / "cache"}
        for name, value in (local | settings).items():
            monkeypatch.setenv(name, str(value))
        (tmp_path / "pins.txt").write_text(pins, encoding="utf-8")
        return TOOL["main"]([str(tmp_path / "pins.txt")]), *capsys.readouterr()

    return call


def test_each_missing_wheel_is_named_with_its_platform_and_pythons(check):
    status, out, _ = check("# pins\npure==1\nwindows==1 ; sys_platform == 'win32'\npatchy==1\n")
    assert status == 1
    assert out.replace("pins.txt, ", "").splitlines() == [
        "Linux on x86-64: complete",
        "Linux on Arm: complete",
        "macOS on Intel: INCOMPLETE",
        "    patchy==1 has no wheel for Python 3.11, 3.12, 3.13, 3.14",
        "macOS on Arm: complete",
        "Windows on x86-64: INCOMPLETE",
        "    patchy==1 has no wheel for Python 3.14",
    ]


def test_no_connection_is_not_taken_for_no_wheel(check):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        index = f"http://127.0.0.1:{deaf.getsockname()[1]}"
        status, out, err = check("pure==1", UV_DEFAULT_INDEX=index, UV_HTTP_RETRIES=0, no_proxy="*")
    assert (status, out) == (2, "") and "could not be made" in err


def test_it_checks_every_python_that_gets_the_pins():
    newest = runpy.run_path(str(TOOLS / "launch.py"))["NEWEST_PINNED"]
    assert TOOL["PYTHONS"] == tuple(f"3.{minor}" for minor in range(11, newest[1] + 1))
