"""What the reader says, worded for the command, for the upload tool and for a printed sheet."""

from collections.abc import Hashable
from typing import Self


class Message(str):
    """A finding and its cure. As a `str`, it gives the cure by the command's `options`.

    `in_tool` gives it by the upload tool's `menus`, and `finding` leaves it out. Faults of one
    `kind` differ only in a value. A fault is `asked` if a question about its column covers it.
    """

    finding: str
    in_tool: str
    kind: Hashable
    asked: bool

    def __new__(
        cls,
        finding: str,
        options: str = "",
        menus: str = "",
        *,
        kind: Hashable = None,
        asked: bool = False,
    ) -> Self:
        self = super().__new__(cls, f"{finding}; {options}" if options else finding)
        self.finding, self.in_tool = finding, f"{finding}; {menus}" if menus else finding
        self.kind, self.asked = kind or finding, asked
        return self

    def framed(self, before: str = "", after: str = "", *, about: Hashable = None) -> "Message":
        """The same, between two pieces of text. Faults `about` other things are other kinds."""
        whole = Message(f"{before}{self}{after}", kind=(about, self.kind), asked=self.asked)
        whole.finding = f"{before}{self.finding}{after}"
        whole.in_tool = f"{before}{self.in_tool}{after}"
        return whole


def message(text: str) -> Message:
    """Any text as a `Message`. A plain one reads the same everywhere."""
    return text if isinstance(text, Message) else Message(text)


def sentence(finding: str, options: str = "", menus: str = "") -> Message:
    return Message(finding, options, menus).framed(after=".")
