"""Writing a file, or several, all or nothing, so that a failure loses no earlier one."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import BinaryIO

from .errors import InputError

# Within `together`, the finished drafts by the files that they will replace.
_drafts: ContextVar[dict[Path, Path] | None] = ContextVar("drafts", default=None)


def is_out_of_room(error: BaseException) -> bool:
    return isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


@contextmanager
def explained(path: str | os.PathLike[str]) -> Iterator[None]:
    """Turn a failure to write into an error that names the file and the cure."""
    try:
        yield
    except OSError as error:
        cure = "check its folder, and close it if it is open"
        if is_out_of_room(error):
            cure = "earlier files are as they were, so free some disk space and run this again"
        cure = f"cannot be written ({error.strerror}); {cure}"
        raise InputError("output", os.fspath(path), cure) from None


def _beside(target: Path) -> Path:
    return target.with_name(f".deepshear-{secrets.token_hex(6)}.tmp")


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` only once it has been written in full."""
    with explained(path), ExitStack() as cleanup:
        if Path(path).exists() and not Path(path).is_file():  # a device or a pipe is not replaced
            with open(path, "wb") as file:
                yield file
            return
        target = Path(path).resolve()
        draft = _beside(target)
        cleanup.callback(draft.unlink, missing_ok=True)
        with draft.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        if (drafts := _drafts.get()) is None:
            os.replace(draft, target)
        elif target in drafts:
            os.replace(draft, drafts[target])
        else:
            drafts[target] = draft
            cleanup.pop_all()


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Write text as UTF-8, or bytes. A failure leaves an existing file as it was."""
    with replacing(path) as file:
        file.write(content.encode() if isinstance(content, str) else content)


@contextmanager
def together() -> Iterator[None]:
    """The files that this thread writes meanwhile all take their places at the end, or none do."""
    drafts: dict[Path, Path] = {}
    token = _drafts.set(drafts)
    try:
        yield
        _put_in_place(drafts)
    finally:
        _drafts.reset(token)
        for draft in drafts.values():
            draft.unlink(missing_ok=True)


def as_written(path: Path) -> bytes:
    """What a file holds, or will hold at the end of `together`."""
    return (_drafts.get() or {}).get(path.resolve(), path).read_bytes()


def _put_in_place(drafts: dict[Path, Path]) -> None:
    """A file that is open in a spreadsheet may not be replaced, and then the others go back."""
    with ExitStack() as cleanup, ExitStack() as undo:
        for target, draft in drafts.items():
            with explained(target):
                if target.exists():
                    old = _beside(target)
                    cleanup.callback(old.unlink, missing_ok=True)
                    shutil.copy2(target, old)
                    os.replace(draft, target)
                    undo.callback(os.replace, old, target)
                else:
                    os.replace(draft, target)
                    undo.callback(target.unlink)
        undo.pop_all()
