"""Bytes to text. Unicode announces itself; a legacy code page has to be told from its rivals."""

import codecs
import re
from collections.abc import Callable
from contextlib import suppress

from ...errors import InputError
from ..messages import Message, sentence

_IN_BOX = "type its encoding in the Encoding box"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LEGACY = {"windows-1252": "cp1252", "gbk": "gb18030", "big5": "cp950"}
_SAMPLE = 20_000  # characters
_CLEAR_LEAD = 1.5  # the likeliest reading must beat the next by this, a factor of about four
# The cost of a character at which a reading is no language at all.
_NONSENSE = {"cp1252": 8, "gb18030": 10.5, "cp950": 10.5}

# Characters that tables of beams and class lists often hold.
_FAMILIAR = set(
    "梁樑试試件验驗组組号號编編深加固对對比照标標准準开開孔洞修复復补補强強无無有普通高混凝土钢鋼筋"
    "剪切破坏壞备備注註表数數据據平均值甲乙丙丁一二三四五姓名学學王李张張刘劉陈陳林黄黃吴吳杨楊"
    "ρλγαθφ²³°×′—－（）％，"
)
_WESTERN_LETTERS = set("àáâãäåæçèéêëìíîïñòóôõöøùúûüýßšžœÀÁÂÄÅÆÇÈÉÍÑÓÖØÚÜŠŽ")
_WESTERN_SIGNS = set("²³°±×·µ‰–—‘’“”´€£§½\xa0")


def _chinese_cost(char: str, codec: str) -> float:
    """Roughly −ln of a character's chance. Both code pages put their common characters first."""
    if char in _FAMILIAR:
        return 5
    simplified = codec == "gb18030"
    code = char.encode("gb2312" if simplified else "big5", "ignore")
    first, last = (b"\xb0\xa1", b"\xd7\xf9") if simplified else (b"\xa4\x40", b"\xc6\x7e")
    if first <= code <= last:
        # Big5 is in order of strokes, and characters of few strokes are the more frequent.
        return 8.3 if simplified else 8 if code < b"\xb3" else 9.3
    return 13 if code else 17


def _cost(text: str, codec: str) -> float:
    """How unlikely it is that somebody typed this text."""
    total = 0.0
    for word in set(re.findall(r"[@-~\x80-\U0010ffff]+", text)):
        for i, char in enumerate(word):
            if char.isascii():  # these can also be the second byte of a Chinese character
                total += 2 if char.isalpha() else 7
            elif codec != "cp1252":
                total += _chinese_cost(char, codec)
            else:
                usual = char in _WESTERN_LETTERS or char in _WESTERN_SIGNS
                total += (4 if usual else 10) + (5 if i and not word[i - 1].isascii() else 0)
    return total


def _example(text: str) -> str:
    """The first cell that is not plain ASCII."""
    found = re.search(r"[^,;\t\r\n\"]{0,12}[^\x00-\x7f][^,;\t\r\n\"]{0,12}", text)
    return found[0] if found else ""


def _legacy(data: bytes, recognised: Callable[[str], int]) -> tuple[str, str]:
    """The likeliest code page, by the column names that it yields and then by its characters."""
    if re.search(rb"[A-Za-z]\xc3[\x9f-\xbc][a-z]", data):  # an accent in UTF-8, within a word
        raise InputError("file", None, "it mixes UTF-8 with another encoding; save it as UTF-8")
    readings = []
    for name, codec in _LEGACY.items():
        with suppress(UnicodeError):
            text = data.decode(codec)
            foreign = "\n".join(line for line in text.splitlines() if not line.isascii())
            foreign = foreign[:_SAMPLE]
            words = " ".join(set(re.findall(r"[^\x00-\x7f]+", foreign)))
            letters = len(words.replace(" ", ""))
            if letters < 6 or _cost(words, codec) < _NONSENSE[codec] * letters:
                cost = _cost(foreign, codec) - 100 * recognised(text)
                readings.append((cost, name, _example(foreign)))
    if not readings:
        text = "it is not wholly in UTF-8, Windows-1252, GBK or Big5"
        again = "or save it again as UTF-8"
        cure = Message(text, f"name its encoding with --encoding, {again}", f"{_IN_BOX}, {again}")
        raise InputError("file", None, cure)
    (cost, name, example), *others = sorted(readings)
    if rivals := [f"{e!r} in {n}" for c, n, e in others if c - cost < _CLEAR_LEAD]:
        choices = " or ".join([f"{example!r} in {name}", *rivals])
        options = f"say which, as in --encoding {name}, or save as UTF-8"
        raise InputError(
            "encoding", None, Message(f"one cell could be {choices}", options, _IN_BOX)
        )
    text, wrong = f"Read as {name}, which gives {example!r}", "if that is wrong"
    note = sentence(text, f"{wrong}, use --encoding", f"{wrong}, {_IN_BOX}")
    return data.decode(_LEGACY[name]), note


def _declared(data: bytes) -> str | None:
    for mark, codec in _MARKS:
        if data.startswith(mark):
            return codec
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > len(data[:2000]) / 8:  # UTF-16 with no mark: digits have a zero byte
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def decode(
    data: bytes, encoding: str | None, recognised: Callable[[str], int]
) -> tuple[str, list[str]]:
    """The text, and a note if its encoding was inferred. `recognised` counts known headers."""
    codec = encoding or _declared(data)
    notes = []
    try:
        text = data.decode(_LEGACY.get(codec.lower(), codec) if codec else "utf-8")
    except LookupError:
        cure = "no such encoding; try utf-8, utf-16, windows-1252, gbk or big5"
        raise InputError("encoding", encoding, cure) from None
    except UnicodeError:
        if codec:
            damaged = "the file is damaged or in another encoding"
            cure = Message(damaged, "name that with --encoding", _IN_BOX)
            raise InputError("encoding", codec, cure) from None
        text = "\0"
        if b"\0" not in data:
            text, note = _legacy(data, recognised)
            notes.append(note)
    text = text.rstrip("\x1a")  # the end-of-file mark of old Windows programs
    if "\0" in text:
        raise InputError("file", None, "it is not a table; save it as CSV or xlsx")
    return text.replace("\ufeff", ""), notes
