"""What the reader must ask about a table, each question with our best guess at its answer."""

from shlex import quote
from typing import Any, NamedTuple

from ..errors import InputError
from .fields import FIELDS
from .messages import Message

KEYWORDS = {"column": "columns", "unit": "units", "set": "values", "map": "maps"}
IGNORE = "ignore"  # in place of a field, for a column that is not to be used


class Guess(str):
    """An answer of ours that the user has let stand. Whatever comes of it is marked as ours."""


class Answer(NamedTuple):
    """An option of the command, as in --unit rho=%. A `map` is named COLUMN:CODE."""

    option: str
    name: str
    value: str

    @property
    def words(self) -> list[str]:
        return [f"--{self.option}", f"{self.name}={self.value}" if self.name else self.value]

    @property
    def meaning(self) -> str:
        """What it says, with no option named."""
        option, name, value = self
        match option:
            case "column":
                return f"{name!r} is {'not used' if value == IGNORE else value}"
            case "unit":
                return f"{name!r} is {'a fraction' if value == 'fraction' else f'in {value}'}"
            case "set":
                bare = value[-1:].isdigit()
                return f"{name} is {value} {FIELDS[name].unit if bare else ''}".rstrip()
            case "map":
                column, _, code = name.rpartition(":")
                return f"{code!r} in {column!r} means {value}"
            case "decimal":
                return f"the decimal mark is a {value}"
        return f"the {option} is {value}"

    def __str__(self) -> str:
        return " ".join(map(quote, self.words))


class Question(NamedTuple):
    """Unless it `stops` the run, the rows that it concerns are refused or carry a note.

    `lacking` is the field that it asks for, if the table has no column for that.
    """

    text: Message
    guesses: tuple[Answer, ...] = ()
    stops: bool = False
    lacking: str = ""


def keywords(answers: list[Answer]) -> dict[str, Any]:
    """The same answers as keywords of `evaluate`."""
    found: dict[str, Any] = {}
    for option, name, value in answers:
        if option == "map":
            column, _, code = name.rpartition(":")
            found.setdefault("maps", {}).setdefault(column, {})[code] = value
        elif name:
            found.setdefault(KEYWORDS[option], {})[name] = value
        else:
            found[option] = value
    return found


def guesses_in(questions: list[Question]) -> list[Answer]:
    return list(dict.fromkeys(guess for question in questions for guess in question.guesses))


def in_python(questions: list[Question]) -> list[str]:
    """A line for each question, and a last one to copy."""
    given = ", ".join(f"{k}={v!r}" for k, v in keywords(guesses_in(questions)).items())
    lines: list[str] = [question.text for question in questions]
    return [*lines, f"Check our guesses, then add: {given}"] if given else lines


class Ambiguous(InputError):
    """A table that cannot be used until the user has answered."""

    def __init__(self, questions: list[Question]) -> None:
        super().__init__("table", None, "\n".join(in_python(questions)))
        self.questions = questions

    def describe(self, row: int = 0) -> str:
        return self.cure
