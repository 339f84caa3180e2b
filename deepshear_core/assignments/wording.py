"""How a problem set heads its tasks and writes its marks, in whatever language it is written.

Nothing is translated. The words are learnt from the set: its tasks are the series of numbered
headings that have the solutions under them, and its word for marks is the one in its guides.
"""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

from nbformat import NotebookNode

SOLUTION = "BEGIN SOLUTION"  # nbgrader's own marker
_HAN = "一二三四五六七八九"
_NUMBER = rf"\d+|[{_HAN}]?十[{_HAN}]?|[{_HAN}]"
_AMOUNT = r"\d+(?:[.,]\d+)?"
_NUMBERED = re.compile(rf"(?P<level>#+) +(?P<word>[^\d\n]*?) *(?:{_NUMBER})")
_ENGLISH_POINT = r"^ *[-*] +\*\*(\d+(?:\.\d+)?) marks?\b"
_POINT = r"^ *(?:(?:[-*+]|\d+\.) +)?\*\*[(（]?({amount}) ?({word})[^\w\n*]*\*\*"
_BRACKETED = r" *[(（] *{amount} *({word}) *[)）] *$"
_ANY_WORD = r"[^\W\d_]+"


class Heading(NamedTuple):
    """`title` is the heading without its # signs and its marks."""

    task: str
    title: str


def _task(number: str) -> str:
    if number.isdecimal():
        return number if number.isascii() else str(int(number))
    tens, ten, units = number.rpartition("十")
    value = 10 * (_HAN.index(tens) + 1) if ten else 0  # a bare 十 is one ten
    return str(value + (_HAN.index(units) + 1 if units else 0))


@dataclass(frozen=True)
class Wording:
    """`opening` matches what stands before a task's number, and `units` are the words for marks."""

    opening: str = "#+ Task "
    units: tuple[str, ...] = ()

    @classmethod
    def of(cls, cells: Sequence[NotebookNode], automatic: Collection[str]) -> Self:
        """The wording of a set's cells. The tasks that are not `automatic` are written ones."""
        wording = cls()
        if not wording._sections(cells):
            found = (_NUMBERED.match(c.source.strip()) for c in cells[1:] if c.cell_type != "code")
            series = dict.fromkeys(
                rf"{its['level']} +{re.escape(its['word'])} *" for its in found if its
            )
            candidates = [cls(opening) for opening in series]
            wording = max(candidates, key=lambda each: each._fit(cells, automatic), default=wording)
        sections, units = wording._sections(cells), []
        for task, (_, *below) in sections.items():
            texts = [cell.source for cell in below if cell.cell_type != "code"]
            if task not in automatic and not any(map(wording.points, texts)):
                pattern = _POINT.format(amount=_AMOUNT, word=_ANY_WORD)
                guides = [points for text in texts if (points := re.findall(pattern, text, re.M))]
                units += [unit for guide in guides[-1:] for _, unit in guide]
        if not units and wording != cls():  # with no guide, the headings may all give their marks
            pattern = _BRACKETED.format(amount=_AMOUNT, word=_ANY_WORD)
            ends = [re.search(pattern, _first_line(its[0].source)) for its in sections.values()]
            units = [end[1] for end in ends if end] if all(ends) else []
        return cls(wording.opening, tuple(dict.fromkeys(units)))

    def _sections(self, cells: Sequence[NotebookNode]) -> dict[str, list[NotebookNode]]:
        """Each task's cells, from its heading on."""
        sections: dict[str, list[NotebookNode]] = {}
        current: list[NotebookNode] = []
        for cell in cells:
            if cell.cell_type != "code" and (heading := self.heading(cell.source.strip())):
                current = sections.setdefault(heading.task, [])
            current.append(cell)
        return sections

    def _fit(self, cells: Sequence[NotebookNode], automatic: Collection[str]) -> tuple[int, int]:
        """How many of these headings have the scheme's solutions under them, then guides."""
        guide = re.compile(_POINT.format(amount=_AMOUNT, word=_ANY_WORD), re.M)
        texts = {t: "\n".join(c.source for c in its) for t, its in self._sections(cells).items()}
        solved = sum(SOLUTION in text for task, text in texts.items() if task in automatic)
        return solved, sum(bool(guide.search(texts[t])) for t in texts if t not in automatic)

    @property
    def _unit(self) -> str:
        return "|".join([*map(re.escape, self.units), "marks?"])

    def heading(self, text: str) -> Heading | None:
        """The task that a cell's first line begins, if any."""
        line = _first_line(text)
        if not (found := re.match(rf"{self.opening}({_NUMBER})(?![A-Za-z\d])", line)):
            return None
        title = re.sub(_BRACKETED.format(amount=_AMOUNT, word=self._unit), "", line)
        return Heading(_task(found[1]), title.lstrip("#").strip())

    def below_heading(self, text: str) -> str:
        """A question's cell from the end of its heading's marks, after which a student may type."""
        return re.sub(rf"\A## .*\({_AMOUNT} (?:{self._unit})\)", "", text)

    def points(self, text: str) -> list[float]:
        """The marks for each point of a marking guide."""
        patterns = [_ENGLISH_POINT]
        if self.units:
            patterns.append(_POINT.format(amount=_AMOUNT, word=self._unit))
        lines = ([re.match(pattern, line) for pattern in patterns] for line in text.split("\n"))
        amounts = (next(filter(None, found))[1] for found in lines if any(found))
        return [float(amount.replace(",", ".")) for amount in amounts]

    def marks(self, marks: float) -> str:
        """The longest word is taken for the plural."""
        return f"{marks:g} {max(self.units, key=len, default='marks')}"

    def with_total(self, title: str, total: float) -> str:
        stated = rf"\*\*{_AMOUNT}(?= ?(?:{self._unit})\b)"
        return re.sub(stated, f"**{total:g}", title)


def _first_line(text: str) -> str:
    return text.strip().partition("\n")[0].rstrip()
