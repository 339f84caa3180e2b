"""Writing a file all or nothing, so that a failure loses no earlier one."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from .errors import InputError


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` only once it has been written in full."""
    try:
        if Path(path).exists() and not Path(path).is_file():  # a device or a pipe is not replaced
            with open(path, "wb") as file:
                yield file
            return
        target = Path(path).resolve()
        draft = target.with_name(f".deepshear-{secrets.token_hex(6)}.tmp")
        try:
            with draft.open("xb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            os.replace(draft, target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        cure = f"cannot be written ({error.strerror}); check its folder, and close it if it is open"
        raise InputError("output", os.fspath(path), cure) from None


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Write text as UTF-8, or bytes. A failure leaves an existing file as it was."""
    with replacing(path) as file:
        file.write(content.encode() if isinstance(content, str) else content)
