"""The two shell scripts, with stand-ins for the commands that they call."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]

pytestmark = pytest.mark.skipif(os.name == "nt", reason="Binder and CI run on Linux")


def run_script(name, folder, **commands):
    stand_ins = folder / ".venv" / "bin"
    stand_ins.mkdir(parents=True)
    for command, body in commands.items():
        (stand_ins / command).write_text(f"#!/bin/sh\n{body}\n", encoding="utf-8")
        (stand_ins / command).chmod(0o755)
    (folder / name).parent.mkdir()
    shutil.copy(ROOT / name, folder / name)
    env = {"PATH": f"{stand_ins}:{os.environ['PATH']}", "HOME": str(folder)}
    return subprocess.run(["bash", folder / name], env=env, capture_output=True, text=True)


@pytest.mark.parametrize("status", [0, 2])
def test_postbuild_fetches_and_survives_a_failure(status, tmp_path):
    shutil.copytree(ROOT / "tools" / "jupyter", tmp_path / "tools" / "jupyter")
    done = run_script("binder/postBuild", tmp_path, deepshear=f'echo "asked: $*"; exit {status}')
    assert done.returncode == 0 and "asked: fetch\n" in done.stdout
    assert ("not downloaded" in done.stdout) == bool(status)
    assert (tmp_path / ".jupyter" / "jupyter_server_config.py").is_file()


def run_ci(folder, summary="== 9 passed ==", status=0, **commands):
    python = (
        f'[ "$3" = --version ] && exit; echo "$DEEPSHEAR_DATA"; echo "{summary}"; exit {status}'
    )
    quiet = dict.fromkeys(["chromium", "git", "ruff", "mypy"], "true")
    return run_script(".ci/run", folder, python3=python, **quiet | commands)


@pytest.mark.parametrize(
    ("summary", "status", "verdict"),
    [("== 9 passed ==", 0, 0), ("== 1 failed ==", 1, 1), ("== 8 passed, 1 skipped ==", 0, 1)],
)
def test_ci_fails_on_a_failure_or_a_skip_and_ends_with_the_summary(
    summary, status, verdict, tmp_path
):
    done = run_ci(tmp_path, summary, status)
    assert done.returncode == verdict
    assert done.stdout.splitlines()[0] == str(tmp_path.parent / "shared" / "data")
    assert done.stdout.splitlines()[-1] == summary


@pytest.mark.parametrize("tool", ["ruff", "mypy"])
def test_ci_fails_on_lint(tool, tmp_path):
    assert run_ci(tmp_path, **{tool: "false"}).returncode == 1
