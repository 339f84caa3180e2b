"""Text for cells that a workbook or a DataFrame stored as something other than text."""

UNCALCULATED = "#UNCALCULATED!"  # a formula whose value was never saved


class Stored(str):
    """The text of a stored number, whose point is a decimal point even in 1.234."""

    __slots__ = ()


def stored_number(value: str | float) -> str:
    """A number to the 15 digits that a spreadsheet keeps."""
    if isinstance(value, str) and value.isdigit():
        return value
    return Stored(f"{float(value):.15g}")
