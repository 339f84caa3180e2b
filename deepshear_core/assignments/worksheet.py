"""Moodle's grading worksheet, in any language. Its columns are told by their order and contents."""

import re

from ..tables.files import Cells

_DATE = re.compile(r"-|(?=.*\d{4}).*\d[:.h]\d\d.*")  # with its time, or Moodle's dash for none


def headings_of(cells: Cells) -> dict[str, str]:
    """The worksheet's own heading for each of Moodle's English ones, or {} for any other table.

    The order is: identifier, name, other ids, status, grade, maximum grade, whether the grade
    can be changed, the submission's date and the grade's date. Settings may add columns between.
    """
    columns = [cells.column(place) for place in range(len(cells.header))]
    dates = [n for n, column in enumerate(columns) if all(map(_DATE.fullmatch, column))]
    if not cells.rows or len(dates) < 2 or not participant(columns[0]):
        return {}
    constants = [
        n
        for n, column in enumerate(columns[: dates[-2]])
        if n > 2 and len(set(column)) == 1 and re.fullmatch(r"\d+([.,]\d+)?", column[0])
    ]
    if not constants or dates[-2] == constants[-1] + 1:  # a yes or no must stand between
        return {}
    grade = constants[-1] - 1
    between = [n for n in range(2, grade) if n not in dates]
    places = {"Identifier": 0, "Grade": grade, "Maximum Grade": grade + 1}
    places["Last modified (grade)"] = dates[-1]
    if between:  # with blind marking there is only a status
        several = (n for n in between if any(" - " in cell for cell in columns[n]))
        places |= {"Full name": 1, "Status": next(several, between[-1])}
    for place in between[::-1]:
        if any("@" in cell for cell in columns[place]):
            places["Email address"] = place
    return {ours: cells.header[place] for ours, place in places.items()}


def participant(identifiers: list[str]) -> str:
    """What stands before the number in every identifier, such as "Participant ", or else ""."""
    found = [re.fullmatch(r"(\D{3,})\d+", text) for text in identifiers]
    words = {its[1] if its else "" for its in found}
    return words.pop() if len(words) == 1 else ""


def is_late(status: str) -> bool:
    """Moodle follows the state of late work with a dash and a length of time, in any language.

    The only other number in a status is the date of an extension, which has a year.
    """
    remarks = status.split(" - ")[1:]
    return any(re.search(r"\d", text) and not re.search(r"\d{4}", text) for text in remarks)
