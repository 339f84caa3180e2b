"""The worked steps as a LaTeX document."""

import re
import unicodedata
from collections.abc import Sequence

from ..equation import Step
from ..tables import Results
from .calculations import Calculation, calculations, preamble

_ESCAPES = {char: "\\" + char for char in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "`": r"\texttt{\char18}",
    "[": "{[}",
    "*": "{*}",
    "–": "--",
    "—": "---",
    "’": "'",
    "“": "``",
    "”": "''",
}
_IN_MATHS = {
    "²": "^2", "³": "^3", "°": r"^\circ", "′": "'", "·": r"\cdot", "×": r"\times", "−": "-",
    "≤": r"\le", "≥": r"\ge", "√": r"\surd", "±": r"\pm", "≈": r"\approx", "…": r"\ldots",
"Δ": r"\Delta", "Σ": r"\Sigma", "Φ": r"\Phi", "Ω": r"\Omega", "ℓ": r"\ell",
} | {char: f"_{digit}" for digit, char in enumerate("₀₁₂₃₄₅₆₇₈₉")}  # fmt: skip
_GREEK = re.compile(r"GREEK SMALL LETTER (?!OMICRON)(\w+)")
_NO_GLYPH = re.compile(r"[^\x00-\u017f]")  # pdfLaTeX knows only Latin letters
_HEAD = r"""\documentclass{article}
\usepackage[margin=20mm]{geometry}
\usepackage[fleqn]{amsmath}
"""
_WITH_CHINESE = r"""% Some names need a Unicode engine: compile this file with xelatex.
\usepackage{xeCJK}
"""


def _character(char: str) -> str:
    if greek := _GREEK.fullmatch(unicodedata.name(char, "")):
        return f"$\\{greek[1].lower().replace('lamda', 'lambda')}$"
    if char in _IN_MATHS:
        return f"${{}}{_IN_MATHS[char]}$"
    return _ESCAPES.get(char, char if char.isprintable() else " ")


def text(plain: str) -> str:
    """Any text, made to print as itself."""
    pieces = re.split("(?<=-)(?=-)", unicodedata.normalize("NFC", plain))  # -- would be a dash
    return "{}".join("".join(map(_character, piece)) for piece in pieces)


def _step(step: Step) -> str:
    symbol, *rest = step.pieces
    lines = " \\\\\n    ".join(f"&= {piece}" for piece in rest)
    return (
        f"\\item {text(step.title)} \\emph{{({text(step.equation.citation)})}}\n"
        f"  \\begin{{align*}}\n    {symbol} {lines}\n  \\end{{align*}}"
    )


def _tabular(columns: str, rows: Sequence[Sequence[str]]) -> str:
    body = " \\\\\n".join("  " + " & ".join(map(text, row)) for row in rows)
    return f"\\medskip\\noindent\\begin{{tabular}}{{{columns}}}\n{body}\n\\end{{tabular}}"


def _section(results: Results, c: Calculation) -> str:
    parts = [f"\\section*{{{text(c.specimen)}}}", f"Row {c.row}. {text(c.heading)}."]
    if c.result:
        steps = "\n".join(map(_step, c.result.steps))
        parts += [
            _tabular("lll", list(c.inputs(results))),
            f"\\begin{{enumerate}}\n{steps}\n\\end{{enumerate}}" * bool(steps),
            _tabular("ll", list(c.outcome(results))),
        ]
    if c.note:
        parts.append(f"\\medskip\\noindent Notes: {text(c.note)}.")
    if c.supplied:
        parts.append(f"\\medskip\\noindent Not from the table: {text(c.supplied)}.")
    return "\n\n".join(parts)


def document(results: Results, chosen: list[Calculation]) -> str:
    body = "\n\n".join(_section(results, c) for c in chosen)
    body = f"\\noindent {text(preamble(chosen))}\n\n{body}"
    head = _HEAD + (_WITH_CHINESE if _NO_GLYPH.search(body) else "")
    return f"{head}\\begin{{document}}\n\n{body}\n\n\\end{{document}}\n"


def latex_steps(results: Results, specimens: Sequence[str | int] | None = None) -> str:
    """A LaTeX document of each calculation's inputs and steps. The steps need only amsmath."""
    return document(results, calculations(results, specimens))
