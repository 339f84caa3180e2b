"""One table as the tool holds it: its file, the user's choices, and what comes of the two."""

from collections.abc import Sequence

from ...errors import InputError
from ...tables import Results, evaluate
from ...tables.columns import name_columns
from ...tables.files import Cells, read_cells
from ...tables.headers import Reading, is_known
from ...tables.questions import IGNORE, Ambiguous, Answer, Guess, Question, guesses_in
from ...tables.reader import AlreadyGiven, draft
from .choices import Choices


def _is_utf8(data: bytes) -> bool:
    return data.decode("utf-8", "replace").encode() == data


class Session:
    """`outcome` is the results, or why there are none.

    `dropped` holds each choice that the last change put an end to, with the reason.
    """

    def __init__(self) -> None:
        self.name, self._data = "", b""
        self.choices = Choices()
        self.readings: list[Reading] = []
        self.outcome: Results | InputError = InputError("table", None, "choose or upload one")
        self.dropped: list[tuple[Answer, str]] = []
        self._cells: Cells | None = None

    @property
    def questions(self) -> Sequence[Question]:
        return self.outcome.questions if isinstance(self.outcome, Results | Ambiguous) else ()

    def load(self, name: str, data: bytes) -> None:
        """Take a new file, and go on with every choice that suits it."""
        self.name, self._data, self.dropped = name, data, []
        if _is_utf8(data) and not data.isascii():  # another encoding would garble it silently
            self._drop("encoding", "", "this file is in UTF-8")
        self._read()
        for option in ("sheet", "encoding"):
            error = self.outcome if self._cells is None else None
            if isinstance(error, InputError) and error.field == option:
                self._drop(option, "", "it does not suit this file")
                self._read()

    def choose(self, answer: Answer) -> None:
        """Act on a change that the user has made."""
        option, name, value = answer
        self.dropped = []
        if option == "column":
            for other in self.choices.answers:  # a field has one column, and a unit one field
                rival = other.option == "column" and other.value == value != IGNORE
                if rival and other.name != name:
                    self._drop("column", other.name, f"{name!r} is now {value}")
                elif other.option == "unit" and other.name == name:
                    self._drop("unit", name, "the column's meaning has changed")
                elif other.option == "map" and other.name.rpartition(":")[0] == name:
                    self._drop("map", other.name, "the column's meaning has changed")
        self.choices.choose(*answer)
        if option in ("sheet", "encoding"):
            self._read()
        else:
            self._compute()

    def use_guesses(self) -> None:
        self.dropped = []
        for option, name, value in guesses_in([*self.questions]):
            self.choices.choose(option, name, value if option == "model" else Guess(value))
        self._compute()

    def confirm(self) -> None:
        self.choices.confirm()
        self._compute()

    def forget(self) -> None:
        self.choices.forget()
        self.load(self.name, self._data)

    def _drop(self, option: str, name: str, reason: str) -> None:
        if value := self.choices.get(option, name):
            self.dropped.append((Answer(option, name, value), reason))
            self.choices.choose(option, name, "")

    def _read(self) -> None:
        settings = {option: self.choices.get(option) or None for option in ("encoding", "sheet")}
        try:
            self._cells = read_cells(self._data, is_known, **settings)
        except InputError as error:
            self._cells, self.readings, self.outcome = None, [], error
        else:
            self.choices.look_at(name_columns(self._cells, {}))
            self._compute()

    def _compute(self) -> None:
        if self._cells is None:
            return
        reading = self.choices.for_reader()
        # These stand if the reader gives up, so that the menus never go away.
        self.readings = name_columns(self._cells, reading.get("columns", {}))
        try:
            table = draft(self._cells, **reading)
            self.readings = table.readings
            self.outcome = evaluate(table, self.choices.get("model") or None)
        except AlreadyGiven as error:
            self._drop("set", error.field, "every row of the table has its own")
            self._compute()
        except InputError as error:
            self.outcome = error
