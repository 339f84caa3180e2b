"""Finding and downloading the public test databases. Only `fetch` uses the network.

Their authors state no licence, so the workbook holds no copy of any.
"""

import hashlib
import os
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import quote

import pooch

from ..errors import InputError

__all__ = ["database_path", "fetch"]


@dataclass(frozen=True)
class Database:
    """A file at the root of a GitHub repository, pinned to one commit.

    It is saved as `file`. `published_as` is its name in the repository, if that differs.
    """

    title: str
    file: str
    repository: str
    commit: str
    sha256: str
    published_as: str = ""

    @property
    def url(self) -> str:
        return f"{HOST}/{self.repository}/raw/{self.commit}/{quote(self.published_as or self.file)}"


HOST = "https://github.com"
DATABASES = {
    "solid": Database(
        "the database of 840 solid deep beams",
        "deep_beam2222.xlsx",
        "kmegahed/Deep-beam-ML-models",
        "a3bb23fb3f428b82c69376e4ad8d56e21b6b1e17",
        "d9e8be7d8ceb044076fccb476b297dd92e4c2e94193d455a5e9f6d6e873743ee",
    ),
    "frp": Database(
        "the database of 381 beams with bonded FRP",
        "shear_database.mat",
        "cedavidyang/FRP_reliability",
        "a67d1bb10429d866ce4e838ba3bfdcb75285e582",
        "87aef8b4af40373cd11b67c6ca8c084d4e1539522eff50a56fd0e29de9be226c",
    ),
    "earlier": Database(
        "an earlier version of the solid database, with 184 tests that the 840 lack",
        "deep_beam.xlsx",
        "kmegahed/Deep-beam-ML-models",
        "5bb92728a164fcea7567a636a9fc5882869693eb",
        "e8df1bda4e01008e1ffcb5b9aa4edf30064750f38c59e3b9a70f78f7c110c677",
    ),
    "bond": Database(
        "the database of 1,539 pull tests of FRP bonded to concrete",
        "bond_tests.xlsx",
        "GuiqianLi/Predictor-of-FRP-concrete-bond-strength",
        "a47c2a515ced78e7ecb1ef52cf774169f536f6c0",
        "25f8e58ad09664341f4b3d84efc2fbe93e87ef28d849e78b12bd3a85b993d455",
        "Data  for FRP-to-concrete interfacial bond strength-10 Parameters 1539.xlsx",
    ),
}


def _database(name: str) -> Database:
    if name not in DATABASES:
        raise InputError("database", name, f"use {' or '.join(DATABASES)}")
    return DATABASES[name]


def _own_folder() -> Path | None:
    named = os.environ.get("DEEPSHEAR_DATA")
    return Path(named).expanduser() if named else None


def _place(name: str) -> Path:
    return (_own_folder() or Path(pooch.os_cache("deepshear"))) / _database(name).file


def why_missing(name: str) -> str | None:
    """One line on how to get a database, or None if it is here and is the published file."""
    database, path = _database(name), _place(name)
    try:
        content = path.read_bytes()
    except PermissionError:
        cure = "ask whoever fetched it to run `deepshear fetch` again, or to let everyone read it"
        return f"you have no permission to read {path}; {cure}"
    except OSError:
        if _own_folder():
            return (
                f"{database.file} is not in DEEPSHEAR_DATA ({path.parent}); run `deepshear fetch`"
            )
        return f"{database.file} has not been downloaded; run `deepshear fetch`"
    if hashlib.sha256(content).hexdigest() != database.sha256:
        cure = "move it away and run" if _own_folder() else "run"
        return f"{path} is not the published file (its checksum differs); {cure} `deepshear fetch`"
    return None


def database_path(name: str) -> Path:
    """Where `solid`, `frp`, `earlier` or `bond` is: in `DEEPSHEAR_DATA` if set, or the cache."""
    if reason := why_missing(name):
        raise InputError("database", None, reason)
    return _place(name)


def fetch(name: str, progress: Any = True) -> Path:
    """Download `solid`, `frp`, `earlier` or `bond`, unless it is here, and say where it is.

    `progress` is True for a bar on standard error, False for none, or a bar like tqdm's.
    A failure raises `OSError` and leaves no partial file.
    """
    database, path = _database(name), _place(name)
    if why_missing(name) is None:
        return _shared([path])
    folders = [folder for folder in path.parents if not os.path.exists(folder)]
    if _own_folder() and os.path.exists(path):
        return database_path(name)  # raises: it may be the user's edited copy, so it stays
    pooch.get_logger().setLevel("WARNING")
    try:
        pooch.retrieve(
            database.url, f"sha256:{database.sha256}", path.name, path.parent, progressbar=progress
        )
    except (OSError, ValueError) as error:  # requests' errors are OSErrors
        raise OSError(
            f"{database.file} was not downloaded: {_cause(error)}. "
            f"Try again, or save {database.url} as {path}"
        ) from error
    return _shared([path, *folders])


def _shared(paths: list[Path]) -> Path:
    """Let every user of the machine read the file and the new folders. Returns the file."""
    for path in paths:
        with suppress(OSError):  # only its owner can
            mode = path.stat().st_mode
            if (wanted := mode | (0o555 if path.is_dir() else 0o444)) != mode:
                path.chmod(wanted)
    return paths[0]


def _cause(error: Exception) -> str:
    import requests  # slow to import, and needed only after a download

    if isinstance(error, requests.HTTPError) and error.response is not None:
        return f"the server answered {error.response.status_code} {error.response.reason}"
    if isinstance(error, requests.exceptions.ChunkedEncodingError):
        return "the connection was cut"
    if isinstance(error, requests.RequestException):
        return f"the server could not be reached ({type(error).__name__})"
    if isinstance(error, OSError):
        return f"the folder cannot be written to ({error.strerror or 'permission denied'})"
    return "what arrived has the wrong checksum, and was discarded"
