"""`deepshear notebooks DIR`: copy the lessons out, leaving every existing file as it is."""

import argparse
from pathlib import Path

from ..errors import InputError
from ..lessons import FIRST_LESSON, lessons_folder


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path, help="made if it does not exist")


def _copy_if_absent(lesson: Path, target: Path) -> bool:
    content = lesson.read_bytes()
    if target.is_symlink() or target.exists():
        return False
    file = target.open("xb")
    try:
        with file:
            file.write(content)
    except BaseException:
        target.unlink()  # or the next run would keep half a lesson as somebody's work
        raise
    return True


def run(args: argparse.Namespace) -> int:
    folder: Path = args.folder.expanduser()
    if folder.exists() and not folder.is_dir():
        raise InputError("DIR", str(folder), "this is a file; name a folder")
    folder.mkdir(parents=True, exist_ok=True)
    lessons = sorted(lessons_folder().glob("*.ipynb"))
    kept = [lesson for lesson in lessons if not _copy_if_absent(lesson, folder / lesson.name)]
    for page in lessons_folder().glob("*.md"):  # the glossary, to which the lessons link
        _copy_if_absent(page, folder / page.name)
    print(f"Copied {len(lessons) - len(kept)} of {len(lessons)} notebooks to {folder}")
    if kept:
        print("These were there already and are untouched; rename one to get a fresh copy:")
        print(*(f"  {lesson.name}" for lesson in kept), sep="\n")
    print(f'Start with: jupyter lab "{folder / FIRST_LESSON}"')
    return 0
