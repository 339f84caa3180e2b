"""The work behind start.py: keep .venv up to date, then run JupyterLab or pytest in it.

Only the standard library is installed when this runs.
"""

import hashlib
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
MADE_IN = VENV / "made-in.txt"
NEWEST_PINNED = (3, 14)  # the last Python for which every pin has a ready-built wheel


def environment() -> dict[str, str]:
    """Variables under which .venv's packages and kernel come before any of the user's own."""
    env = {k: v for k, v in os.environ.items() if k not in ("PYTHONHOME", "PYTHONPATH")}
    first = {
        "PATH": SCRIPTS,
        "JUPYTER_PATH": VENV / "share" / "jupyter",
        "JUPYTER_CONFIG_PATH": ROOT / "tools" / "jupyter",
    }
    for name, folder in first.items():
        env[name] = os.pathsep.join(filter(None, [str(folder), env.get(name)]))
    return env | {"VIRTUAL_ENV": str(VENV), "PIP_DISABLE_PIP_VERSION_CHECK": "1", "PIP_USER": "0"}


def run(*command: str | Path, cwd: Path = ROOT) -> int:
    """Run a command to its end. Ctrl+C reaches it directly, and it decides when to stop."""
    with subprocess.Popen(command, cwd=cwd, env=environment()) as child:
        signal.signal(signal.SIGTERM, lambda *_: child.terminate())
        while True:
            try:
                return child.wait()
            except KeyboardInterrupt:
                continue


def read(path: Path) -> str | None:
    return path.read_text(encoding="utf-8", errors="replace") if path.is_file() else None


def venv_version() -> tuple[int, ...]:
    """The version of .venv's Python, or () if that Python or its pip does not run."""
    probe = [str(PYTHON), "-c", "import pip.__main__, sys; print(*sys.version_info[:2])"]
    try:
        return tuple(
            map(int, subprocess.run(probe, capture_output=True, env=environment()).stdout.split())
        )
    except (OSError, ValueError):
        return ()


def make_venv() -> tuple[int, ...]:
    """Make .venv unless a sound one is there, and return the version of its Python."""
    moved = read(MADE_IN) not in (None, str(ROOT))  # its scripts would point to the old place
    version = () if moved else venv_version()
    if version < (3, 11):
        if (VENV / "pyvenv.cfg").is_file():
            print(".venv was moved, unfinished or made by another Python: making it again.")
            shutil.rmtree(VENV)
        if run(getattr(sys, "_base_executable", sys.executable), "-m", "venv", VENV):
            sys.exit(
                f"Could not make {VENV}; the reason is above.\n"
                "On Debian or Ubuntu, run `sudo apt install python3-venv` and try again."
            )
        version = sys.version_info[:2]
    MADE_IN.write_text(str(ROOT), encoding="utf-8")
    return version


def install(testing: bool) -> None:
    """Install the pins and the package, unless these very ones were installed last time."""
    version = make_venv()
    # The test pins include the others, so installing them answers for both files.
    files = ["requirements.txt", "requirements-test.txt"][: 1 + testing]
    project = (ROOT / "pyproject.toml").read_bytes()
    digests = {
        VENV / f"{name}.sha256": hashlib.sha256(project + (ROOT / name).read_bytes()).hexdigest()
        for name in files
    }
    if all(read(stamp) == digest for stamp, digest in digests.items()):
        return
    for stamp in VENV.glob("requirements*.sha256"):
        stamp.unlink()
    print("Installing into .venv. The first time, this needs the internet and a few minutes.")
    wanted = ["-r", files[-1], "-e", "."]
    if version > NEWEST_PINNED:
        print("This Python is newer than the tested versions, so pip will choose the packages.")
        wanted = ["-e", ".[test]" if testing else "."]
    if run(PYTHON, "-m", "pip", "install", *wanted):
        sys.exit(
            "The installation did not finish; the reason is above. Check the connection and "
            f"run the same command again.\nIf it keeps failing, delete {VENV} first."
        )
    for stamp, digest in digests.items():
        stamp.write_text(digest, encoding="utf-8")


def main(words: list[str]) -> int:
    testing = words[:1] == ["test"]
    if words and not testing and not words[0].startswith("-"):
        sys.exit(f"Unknown command {words[0]!r}: use `python start.py` or `python start.py test`.")
    try:
        install(testing)
    except OSError as error:
        sys.exit(f"Could not set up {VENV}: {error}")
    if testing:
        # One process takes a whole file, since a notebook's cells must run in order.
        parallel = ["-n", "auto", "--maxprocesses", "4", "--dist", "loadfile"]
        # The slow browser tests are few, and must not be left until last. Each process has a core.
        parallel.append("--no-loadscope-reorder")
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        return run(PYTHON, "-m", "pytest", "--nbval", *parallel, *words[1:])
    options = ["--LabApp.default_url=/lab/tree/00_start_here.ipynb"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in a container
        options.append("--allow-root")
    return run(PYTHON, "-m", "jupyterlab", *options, *words, cwd=ROOT / "notebooks")


if __name__ == "__main__":
    sys.stdout.reconfigure(line_buffering=True)  # type: ignore[union-attr]
    raise SystemExit(main(sys.argv[1:]))
