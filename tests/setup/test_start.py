"""start.py, on a toy project whose packages come from a local folder."""

import ast
import json
import os
import runpy
import shutil
import socket
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]

# Stands in for JupyterLab and for pytest, and reports how it was started.
REPORTER = """
import json, os, sys
print(json.dumps(dict(tool=__spec__.name, version=VERSION, args=sys.argv[1:], cwd=os.getcwd(),
                      prefix=sys.prefix)))
sys.exit(3 if "--fail" in sys.argv else 0)
"""
# Runs start.py as IDLE does: what is printed goes to an object that is no file, and whatever a
# child process writes to the real standard output is lost.
EDITOR = """
import io, os, runpy, sys
window = os.fdopen(os.dup(1), "w")
os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
class Shell(io.TextIOBase):
    def write(self, text):
        print(text, end="", file=window, flush=True)
sys.stdout, sys.argv = Shell(), sys.argv[1:]
runpy.run_path(sys.argv[0], run_name="__main__")
"""
BACKEND = """
import glob, os, shutil
def build_editable(wheel_directory, config_settings=None, metadata_directory=None):
    return os.path.basename(shutil.copy(glob.glob("wheels/toy-*")[0], wheel_directory))
"""


def write_wheel(folder, name, version):
    info = f"{name}-{version}.dist-info"
    with zipfile.ZipFile(folder / f"{name}-{version}-py3-none-any.whl", "w") as wheel:
        wheel.writestr(f"{name}.py", f"VERSION = {version}\n{REPORTER}")
        wheel.writestr(
            f"{info}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n"
        )
        wheel.writestr(
            f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
        )
        wheel.writestr(f"{info}/RECORD", "")


@pytest.fixture
def project(tmp_path):
    root = tmp_path / "my course"
    for folder in ("tools", "notebooks", "wheels"):
        (root / folder).mkdir(parents=True)
    for name in ("start.py", "tools/launch.py"):
        shutil.copy(ROOT / name, root / name)
    for name, version in (("toy", 1), ("jupyterlab", 1), ("jupyterlab", 2), ("pytest", 1)):
        write_wheel(root / "wheels", name, version)
    files = {
        "pack.py": BACKEND,
        "pyproject.toml": '[build-system]\nrequires=[]\nbuild-backend="pack"\nbackend-path=["."]',
        "requirements.txt": "jupyterlab==1",
        "requirements-test.txt": "jupyterlab==1\npytest==1",
    }
    for name, text in files.items():
        (root / name).write_text(text, encoding="utf-8")
    return root


def start(root, *words, under=(), **settings):
    env = {k: v for k, v in os.environ.items() if not k.startswith("PIP_")}
    env |= {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": "wheels", "PIP_CONFIG_FILE": os.devnull}
    command = [sys.executable, *under, root / "start.py", *words]
    env |= settings
    return subprocess.run(command, cwd=root.parent, env=env, capture_output=True, text=True)


def report(done):
    assert done.returncode == 0, done.stdout + done.stderr
    return json.loads(done.stdout.splitlines()[-1]) | {"installed": "Installing" in done.stdout}


def test_it_installs_only_when_the_requirements_change(project):
    first = report(start(project, "--no-browser"))
    assert (first["tool"], first["version"], first["installed"]) == ("jupyterlab", 1, True)
    assert Path(first["prefix"]).samefile(project / ".venv")
    assert Path(first["cwd"]).samefile(project / "notebooks")
    assert first["args"][0].endswith("/lab/tree/00_start_here.ipynb")
    assert first["args"][-1] == "--no-browser"
    assert not list((project / ".venv").rglob("pytest.py")), "students get no test tools"
    assert not report(start(project))["installed"]

    tested = report(start(project, "test", "-k", "strut"))
    assert (tested["tool"], tested["installed"]) == ("pytest", True)
    assert tested["args"][0] == "--nbval" and tested["args"][-2:] == ["-k", "strut"]
    assert not report(start(project, "test"))["installed"]
    assert not report(start(project))["installed"]
    assert start(project, "test", "--fail").returncode == 3

    (project / "requirements.txt").write_text("jupyterlab==2", encoding="utf-8")
    changed = report(start(project, under=("-c", EDITOR)))
    assert (changed["version"], changed["installed"]) == (2, True)


def test_it_recovers_from_a_half_made_venv_a_failed_install_and_a_move(project):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", project / ".venv"], check=True)
    wheel = project / "wheels" / "jupyterlab-1-py3-none-any.whl"
    wheel.rename(wheel.with_name("jupyterlab-1-cp27-cp27m-win32.whl"))
    failed = start(project)
    assert "making it again" in failed.stdout
    assert (
        failed.returncode == 1 and "no wheel (ready-built package) of jupyterlab" in failed.stderr
    )
    assert "connection" not in failed.stderr and "Traceback" not in failed.stderr

    with socket.socket() as deaf:  # it holds a port, and takes no calls
        deaf.bind(("127.0.0.1", 0))
        index = f"http://127.0.0.1:{deaf.getsockname()[1]}"
        failed = start(
            project, PIP_NO_INDEX="0", PIP_INDEX_URL=index, PIP_RETRIES="1", no_proxy="*"
        )
    assert "Check the connection" in failed.stderr and "wheel" not in failed.stderr

    write_wheel(wheel.parent, "jupyterlab", 1)
    assert report(start(project))["installed"]

    moved = project.rename(project.with_name("elsewhere"))
    after = report(start(moved))
    assert after["installed"] and Path(after["prefix"]).samefile(moved / ".venv")


OS_ERROR = "ERROR: Could not install packages due to an OSError: "
NOTHING_FOUND = (
    "ERROR: Could not find a version that satisfies the requirement scipy==1.17.1 "
    "(from versions: none)\nERROR: No matching distribution found for scipy==1.17.1\n"
)


@pytest.mark.parametrize(
    ("output", "cause"),
    [
        (OS_ERROR + "[Errno 28] No space left on device", "disk is full"),
        (OS_ERROR + "[Errno 13] Permission denied: 'x'", "may not write"),
        (OS_ERROR + "[WinError 32] 另一个程序正在使用此文件", "Another program"),
        (OS_ERROR + "[Errno 2] 'C:'\nHINT: see /warnings/enable-long-paths", "260 characters"),
        (OS_ERROR + "[WinError 206] The filename or extension is too long", "260 characters"),
        ("because ensurepip is not\navailable.  On Debian", "python3-venv"),
        ("Retrying (Retry(total=0, [SSL: CERTIFICATE_VERIFY_FAILED]\n" + NOTHING_FOUND, "trusted"),
        ("error: connection-timeout", "could not reach"),
        (NOTHING_FOUND, "no version of scipy==1.17.1 for Python 3"),
        ("WARNING: Retrying (Retry(total=4, ...\nERROR: {something} new", "messages above"),
    ],
)
def test_a_failure_is_named_by_its_cause_or_not_at_all(output, cause):
    said = runpy.run_path(str(ROOT / "tools" / "launch.py"))["advice"](output)
    assert cause in said and ("connection" in said) == (cause == "could not reach")


def test_help_and_a_mistyped_command_install_nothing(project):
    assert "python start.py test" in start(project, "--help").stdout
    mistyped = start(project, "tests")
    assert mistyped.returncode == 1 and "Unknown command 'tests'" in mistyped.stderr
    assert not (project / ".venv").exists()


def test_an_old_python_gets_a_clear_message(project):
    tree = ast.parse((ROOT / "start.py").read_text(encoding="ascii"))
    too_new = (ast.JoinedStr, ast.AnnAssign, ast.NamedExpr, ast.Starred, ast.arg)
    assert not [node for node in ast.walk(tree) if isinstance(node, too_new)]
    pretend = (
        "import runpy, sys; sys.version_info = (3, 10, 4); sys.version = '3.10.4 (main)';"
        "runpy.run_path('start.py', run_name='__main__')"
    )
    done = subprocess.run([sys.executable, "-c", pretend], cwd=project, capture_output=True)
    assert done.returncode == 1
    assert b"needs Python 3.11 or newer, and this is Python 3.10.4" in done.stderr
    assert not (project / ".venv").exists()
