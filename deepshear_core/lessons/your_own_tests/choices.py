"""What a user has said about a table, kept by its headings so that it outlasts a new upload."""

from typing import Any, NamedTuple

from ...tables.headers import Reading
from ...tables.questions import KEYWORDS, Answer, Guess, keywords

_ABOUT_A_COLUMN = ("column", "unit", "map")


class _Topic(NamedTuple):
    """An `Answer` without its value.

    A column with no heading, or a repeated one, is known only by its place. Its topic then holds
    all the `headings`, so that it does not pass to whichever column next takes that place.
    """

    option: str
    name: str
    headings: tuple[str, ...]


def _column(option: str, name: str) -> str:
    """The label of the column that an answer is about, if any."""
    if option not in _ABOUT_A_COLUMN:
        return ""
    return name.rpartition(":")[0] if option == "map" else name


class Choices:
    """A choice about a column that the present file lacks waits for a file that has it."""

    def __init__(self) -> None:
        self._values: dict[_Topic, str] = {}
        self._labels: list[str] = []
        self._headings: tuple[str, ...] = ()

    def look_at(self, readings: list[Reading]) -> None:
        """Take note of the columns of a newly read file."""
        self._labels = [r.label for r in readings]
        self._headings = tuple(r.header for r in readings)

    def _topic(self, option: str, name: str) -> _Topic:
        column = _column(option, name)
        by_place = bool(column) and column not in self._headings
        return _Topic(option, name, self._headings if by_place else ())

    def _applies(self, topic: _Topic) -> bool:
        column = _column(topic.option, topic.name)
        present = column in self._labels and topic == self._topic(topic.option, topic.name)
        return present or not column

    def _answers(self, *, applying: bool) -> list[Answer]:
        return [
            Answer(topic.option, topic.name, value)
            for topic, value in self._values.items()
            if self._applies(topic) == applying
        ]

    @property
    def answers(self) -> list[Answer]:
        """The choices that apply to the present file."""
        return self._answers(applying=True)

    @property
    def waiting(self) -> list[Answer]:
        """The choices about columns that it does not have."""
        return self._answers(applying=False)

    def get(self, option: str, name: str = "") -> str:
        return self._values.get(self._topic(option, name), "")

    def choose(self, option: str, name: str, value: str) -> None:
        """Record a choice. An empty value withdraws it."""
        topic = self._topic(option, name)
        if value:
            self._values[topic] = value
        else:
            self._values.pop(topic, None)

    def confirm(self) -> None:
        """Make our guesses on how to read the table the user's own. A guessed value stays ours."""
        for option, name, value in self.answers:
            if isinstance(value, Guess) and option != "set":
                self.choose(option, name, str(value))

    def forget(self) -> None:
        self._values.clear()

    def for_reader(self) -> dict[str, Any]:
        """The keywords of `draft`."""
        return keywords([a for a in self.answers if a.option in (*KEYWORDS, "decimal")])
