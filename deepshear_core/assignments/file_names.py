"""File names that were stored with no word of their encoding, as Windows does in a zip."""

import unicodedata
from collections.abc import Collection, Sequence
from contextlib import suppress

# The first and last of the everyday characters, which each code page keeps together.
_EVERYDAY = {"gbk": (b"\xb0\xa1", b"\xd7\xf9"), "cp950": (b"\xa4\x40", b"\xc6\x7e")}
_WESTERN = "cp437"  # what the zip format itself assumes


def _is_everyday(letter: str, codec: str) -> bool:
    if codec == _WESTERN:
        return unicodedata.name(letter, "").startswith("LATIN")
    code = letter.encode("gb2312" if codec == "gbk" else codec, "ignore")
    first, last = _EVERYDAY[codec]
    return first <= code <= last or (bool(code) and not letter.isalpha() and code < b"\xa4")


def decoded(names: Sequence[bytes], expected: Collection[str] = ()) -> list[str]:
    """Names that share an encoding, as UTF-8 if they can be, or else as Western, GBK or Big5.

    The best reading holds the most `expected` words, such as the students' names, and then has
    the greatest share of everyday characters.
    """
    with suppress(UnicodeError):
        return [name.decode() for name in names]

    def merit(codec: str) -> tuple[int, float]:
        text = "/".join(name.decode(codec, "replace") for name in names)
        foreign = [letter for letter in text if not letter.isascii()]
        found = sum(word in text for word in expected if not word.isascii())
        return found, sum(_is_everyday(letter, codec) for letter in foreign) / len(foreign)

    best = max((_WESTERN, *_EVERYDAY), key=merit)
    return [name.decode(best, "replace") for name in names]
