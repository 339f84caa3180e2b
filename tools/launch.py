"""The work behind start.py: keep .venv up to date, then run JupyterLab or pytest in it.

Only the standard library is installed when this runs.
"""

import hashlib
import io
import os
import platform
import re
import shutil
import signal
import subprocess
import sys
import sysconfig
import time
from pathlib import Path
from threading import Thread
from typing import IO

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
MADE_IN = VENV / "made-in.txt"
NEWEST_PINNED = (3, 14)  # the last Python for which every pin has a ready-built wheel

# Why an installation can fail: the sign of each cause in what pip prints, and our advice. pip has
# one exit status for them all. The first sign that is found decides, since a failure to connect
# also ends in "No matching distribution".
CAUSES = {
    r"\[Errno (28|122)\]|\[WinError 112\]|Disk quota exceeded": (
        "The disk is full. Free about 1 GB, here and in the folder for temporary files, and run "
        "the same command again."
    ),
    r"enable-long-paths|\[WinError 206\]": (
        "A file's path is longer than the 260 characters that Windows allows. Move this folder to "
        "a short path, such as C:\\deepshear, and run the same command there."
    ),
    r"\[WinError 32\]": (
        "Another program is using a file in {venv}. Close JupyterLab and any other Python, and "
        "run the same command again."
    ),
    r"\[Errno (13|30)\]|\[WinError 5\]": (
        "You may not write to the file that is named above. Copy this folder to a place of your "
        "own, close any JupyterLab that is running, and run the same command again."
    ),
    r"ensurepip is not\s+available": (
        "This Python lacks its venv module. On Debian or Ubuntu, run "
        "`sudo apt install python3-venv`, then run the same command again."
    ),
    r"CERTIFICATE_VERIFY_FAILED|ssl-verification-failed": (
        "The package server's certificate was not trusted. Check the computer's date. On a campus "
        "or company network, ask for its certificate, and give that file's path in PIP_CERT."
    ),
    # pip tries again after a brief fault, so only its last try is a sign.
    r"Retry\(total=0|Max retries exceeded|incomplete-download|connection-(failed|timeout)|"
    r"urllib3\.exceptions\.(ReadTimeout|Protocol)Error": (
        "pip could not reach the package server, or lost it. Check the connection and any proxy, "
        "and run the same command again."
    ),
    r"satisfies the requirement (?P<package>\S+).* \(from versions: none\)": (
        "pip was offered no version of {package} for {system}. Either no wheel (ready-built "
        "package) is made for this platform, or pip is set to use a server that lacks it."
    ),
    r"No matching distribution found for (?P<package>\S+)": (
        "pip found no wheel (ready-built package) of {package} for {system}. The workbook is "
        "pinned for 64-bit Python 3.11 to 3.14 on Linux, macOS 12 or newer, and Windows. On any "
        "other, try `pip install .` in an environment of your own, which lets pip choose versions."
    ),
}
UNKNOWN_CAUSE = (
    "The reason is in the messages above. Once it is put right, run the same command again. If "
    "that fails too, delete {venv} first."
)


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


def in_editor() -> bool:
    """Whether we print to an editor's window, as in IDLE, which a child process cannot reach."""
    return not isinstance(sys.stdout, io.TextIOWrapper)


def relay(output: IO[str], transcript: list[str]) -> None:
    for line in output:
        transcript.append(line)
        sys.stdout.write(line)


def run(*command: str | Path, cwd: Path = ROOT, transcript: list[str] | None = None) -> int:
    """Run a command to its end, adding the lines that it prints to any `transcript`.

    In a terminal, Ctrl+C reaches the command directly, and it decides when to stop.
    """
    piped = in_editor() or transcript is not None
    with subprocess.Popen(
        command,
        cwd=cwd,
        env=environment() | ({"PYTHONIOENCODING": "utf-8"} if piped else {}),
        stdin=subprocess.DEVNULL if in_editor() else None,
        stdout=subprocess.PIPE if piped else None,
        stderr=subprocess.STDOUT if piped else None,
        encoding="utf-8",
        errors="replace",
    ) as child:
        usual = signal.signal(signal.SIGTERM, lambda *_: child.terminate())
        lines = [] if transcript is None else transcript
        reader = Thread(target=relay, args=(child.stdout or (), lines), daemon=True)
        reader.start()
        while child.poll() is None or reader.is_alive():
            try:
                time.sleep(0.05)  # IDLE's Ctrl+C cannot break into a longer wait
            except KeyboardInterrupt:
                if in_editor():
                    child.terminate()
        signal.signal(signal.SIGTERM, usual)
        return child.returncode


def advice(output: str) -> str:
    """What to do about the failure that this output shows. An unknown cause is not guessed at."""
    system = f"Python {platform.python_version()} on {sysconfig.get_platform()}"
    for sign, text in CAUSES.items():
        if found := re.search(sign, output):
            return text.format(venv=VENV, system=system, **found.groupdict())
    return UNKNOWN_CAUSE.format(venv=VENV)


def set_up(*command: str | Path) -> None:
    """Run one step of the installation, and stop with its cause if it fails."""
    transcript: list[str] = []
    if run(*command, transcript=transcript):
        sys.exit(f"The installation did not finish. {advice(''.join(transcript))}")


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
        set_up(getattr(sys, "_base_executable", sys.executable), "-m", "venv", VENV)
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
    # Without a wheel, pip would try a compiler, and fail late with that compiler's errors.
    set_up(PYTHON, "-u", "-m", "pip", "install", "--only-binary", ":all:", *wanted)
    for stamp, digest in digests.items():
        stamp.write_text(digest, encoding="utf-8")


def main(words: list[str]) -> int:
    testing = words[:1] == ["test"]
    if words and not testing and not words[0].startswith("-"):
        sys.exit(f"Unknown command {words[0]!r}: use `python start.py` or `python start.py test`.")
    try:
        install(testing)
    except OSError as error:
        print(error, file=sys.stderr)
        sys.exit(f"Could not set up {VENV}. {advice(str(error))}")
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
    if in_editor():
        print("Leave this window open. To stop, choose File > Shut Down in JupyterLab.")
    return run(PYTHON, "-m", "jupyterlab", *options, *words, cwd=ROOT / "notebooks")


if __name__ == "__main__":
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True, errors="replace")
    raise SystemExit(main(sys.argv[1:]))
