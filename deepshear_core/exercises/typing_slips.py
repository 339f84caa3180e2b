"""What to say when an answer is written as on paper, and Python cannot read it."""

import ast
import difflib
import math
import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import Any

import sympy as sp

from ..errors import InputError
from .choice import Choice
from .exercise import Exercise
from .formula import Formula
from .reading import comma_advice

Names = Mapping[str, Any]

_TYPED_AS = {
    "×": "*", "·": "*", "÷": "/", "−": "-", "–": "-", "²": "**2", "³": "**3", "。": ".",
    "“": '"', "”": '"', "‘": '"', "’": '"',
}  # fmt: skip
_FUNCTIONS = {"ln": "log", "arctan": "atan", "arcsin": "asin", "arccos": "acos", "π": "pi"}
_IMPORTS = {"math": "import math", "np": "import numpy as np", "sp": "import sympy as sp"}
_IMPORTS |= {"numpy": "import numpy", "sympy": "import sympy"}
_NUMBER = r"(?<![\w.])(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?+"
_UNIT = r"(?:[kM]?N|[kMG]?Pa|[cm]?m|kNm|deg(?:rees)?|rad(?:ians)?|plies|per ?cent)(?![a-z])"
_TEXT_OR_COMMENT = re.compile(r"""("[^"\n]*"|'[^'\n]*')|#.*""")
_TIMES = "Python needs a `*` for every multiplication, as in `2 * x * (y + 1)`."


def listed(names: Iterable[str]) -> str:
    *most, last = (f"`{name}`" for name in names)
    return f"{', '.join(most)} and {last}" if most else last


def _wants(exercise: Exercise) -> str:
    return f"This exercise wants {exercise._wanted()}."


def in_syntax(error: SyntaxError, source: str, exercise: Exercise, names: Names) -> str:
    """Why a cell is not Python. The likeliest causes are tried first."""
    code = _TEXT_OR_COMMENT.sub(lambda found: '""' if found[1] else "", source)
    if isinstance(error, IndentationError):
        return "A line starts with the wrong number of spaces. Start `answer` at the left edge."
    if re.search(r"^answer *= *$", code, re.M):
        return f"There is nothing after `answer =`. {_wants(exercise)}"
    if re.search(r"\.\.\. *[\w\"(]|[\w\")] *\.\.\.", code):
        return "Delete the three dots, so that only your answer is left."
    unit = re.search(rf"{_NUMBER} *({_UNIT}|°|%(?= *[,)]| *$))", code, re.M | re.I)
    if unit and unit[1] not in names:
        return f"Leave out the unit, and type the number alone. {_wants(exercise)}"
    if advice := _foreign_character(code, names):
        return advice
    if code.count('"') % 2 or "'" in code:
        return "A quotation mark has no partner. Text needs one at each end, and a name has none."
    for opening, closing in ("()", "[]", "{}"):
        if code.count(opening) > code.count(closing):
            return f"A bracket `{opening}` is never closed. Add its `{closing}`."
        if code.count(opening) < code.count(closing):
            return f"A bracket `{closing}` was never opened. Delete it, or add its `{opening}`."
    if comma := re.search(r"(?<![\w.])\d+(,\d+)*,0\d+(,\d+)*(\.\d+)?", code):
        return comma_advice(comma[0].split(","))
    if spaced := re.search(r"(?<![\w.])\d+( \d{3})+\b", code):
        return f"Write a number with no spaces in it, as `{spaced[0].replace(' ', '')}`."
    if isinstance(exercise, Choice):
        return _wants(exercise)
    line = "".join(code.splitlines()[(error.lineno or 1) - 1 :][:1])
    if re.search(rf"({_NUMBER}|\)) *[^\W\d]|\w +\w", line) and not re.search(r":|\bimport\b", line):
        return f"Two things stand side by side. {_TIMES} Leave out any words or units."
    shown = f"`{line.strip()}`" if line.strip() else "this cell"
    return f"Python cannot read {shown} ({error.msg}). {_wants(exercise)}"


def _foreign_character(code: str, names: Names) -> str | None:
    """A sign from print, or from a Chinese keyboard, whose brackets and commas are wider."""
    for sign in code:
        if sign.isascii() or sign.isalpha():
            continue
        if sign == "√":
            return f"Python has no `√`. {_function('sqrt', names)}"
        plain = _TYPED_AS.get(sign, unicodedata.normalize("NFKC", sign))
        cure = f"Type `{plain}` in its place." if plain.isascii() else "Leave it out."
        return f"Python cannot read the character `{sign}`. {cure}"
    return None


def answer_not_set(tree: ast.Module) -> str | None:
    """`check` would otherwise judge the answer to the exercise before this one."""
    uses = [node for node in ast.walk(tree) if isinstance(node, ast.Name) and node.id == "answer"]
    if len(tree.body) > 1 and uses and not any(isinstance(use.ctx, ast.Store) for use in uses):
        return "Start your answer's line with `answer =`, in small letters and with one `=`."
    return None


def in_meaning(tree: ast.Module, exercise: Exercise, names: Names) -> str | None:
    """Something that is Python, but does not mean there what it means on paper."""
    for node in ast.walk(tree):
        match node:
            case ast.BinOp(op=ast.BitXor()):
                return "In Python a power is `**`, and not `^`. Write `x**2` for $x^2$."
            case ast.Call(func=ast.Constant() | ast.BinOp()):
                return _TIMES
            case ast.Call(func=ast.Name(name)) if isinstance(
                names.get(name), sp.Expr | float | int
            ):
                return f"`{name}` is not a function. {_TIMES}"
            case ast.BinOp(left=ast.List() | ast.Set()) | ast.BinOp(right=ast.List() | ast.Set()):
                if isinstance(node.op, ast.Div | ast.Pow | ast.Mult):
                    return "Group terms with round brackets only, since `[ ]` makes a list."
            case ast.Assign([ast.Name("answer")], ast.Name(name)) if isinstance(exercise, Choice):
                is_option = exercise.check(name).status != "unreadable"
                if is_option and not isinstance(names.get(name), str | sp.Symbol):
                    return f'A letter needs quotation marks. Write `answer = "{name}"`.'
    return None


def in_running(error: Exception, tree: ast.Module, exercise: Exercise, names: Names) -> str:
    """Why a cell stopped."""
    if isinstance(error, NameError) and error.name:
        return _unknown_name(error.name, exercise, names)
    if isinstance(error, InputError):
        return f"One of your values cannot be used ({error})."
    if isinstance(error, ZeroDivisionError):
        return "That divides by zero. Check each denominator."
    if isinstance(error, AttributeError) and error.name:
        similar = _similar(error.name, dir(error.obj))
        return f"There is no `.{error.name}` there. {similar or 'Check its spelling.'}"
    if isinstance(exercise, Formula) and (name := _numerical_function(tree, names)):
        cure = _function(name, names, symbolic=True)
        return f"That `{name}` takes only numbers, and sympy's takes symbols. {cure}"
    return f"Python could not work that out (`{error}`). {_wants(exercise)}"


def _numerical_function(tree: ast.Module, names: Names) -> str | None:
    """The first of math's or numpy's functions in the cell that sympy also has."""
    for node in ast.walk(tree):
        match node:
            case ast.Attribute(ast.Name("math" | "np" | "numpy"), name):
                if hasattr(sp, name := _FUNCTIONS.get(name, name)):
                    return name
            case ast.Name(name) if hasattr(sp, name) and hasattr(math, name):
                if names.get(name) is getattr(math, name):
                    return name
    return None


def _function(name: str, names: Names, symbolic: bool = False) -> str:
    """How to reach a function or a constant with what this notebook has imported."""
    call = name if name == "pi" else f"{name}(...)"
    module = "sp" if hasattr(sp, name) and (symbolic or "sp" in names) else "math"
    if module in names:
        return f"Write `{module}.{call}`."
    return f"Put `{_IMPORTS[module]}` on a line above your answer, and write `{module}.{call}`."


def _similar(name: str, known: Iterable[str]) -> str:
    spellings = {each.lower().replace("_", ""): each for each in known if each[0] != "_"}
    close = difflib.get_close_matches(name.lower().replace("_", ""), spellings, 1, 0.75)
    return f"Did you mean `{spellings[close[0]]}`?" if close else ""


def _unknown_name(name: str, exercise: Exercise, names: Names) -> str:
    unknown = f"Python does not know the name `{name}`."
    function = _FUNCTIONS.get(name.lower(), name.lower())
    if name in _IMPORTS:
        return f"{unknown} Put `{_IMPORTS[name]}` on a line above your answer."
    if function in ("cot", "sec", "csc") or (len(function) > 1 and hasattr(math, function)):
        symbolic = isinstance(exercise, Formula) or not hasattr(math, function)
        if function != "gamma":  # which is far more often a symbol
            return f"{unknown} {_function(function, names, symbolic)}"
    if isinstance(exercise, Choice):
        return f"{unknown} {_wants(exercise)}"
    if isinstance(exercise, Formula):
        typed = {
            value.name: variable
            for variable, value in names.items()
            if isinstance(value, sp.Symbol) and variable[0] != "_" and variable != "answer"
        }
        if not exercise.symbols.keys() <= typed.keys():
            return f"{unknown} Choose Run ▸ Run All Cells, which makes the lesson's symbols."
        printed = {typed[n]: sp.latex(s) for n, s in sorted(exercise.symbols.items())}
        symbols = (f"`{n}`" if n == tex else f"`{n}` for ${tex}$" for n, tex in printed.items())
        return f"{unknown} The names to use are {', '.join(symbols)}."
    similar = _similar(name, names)
    return (
        f"{unknown} {similar or 'Put its number in its place, and a word in quotation marks.'} "
        "If a cell above sets that name, choose Run ▸ Run All Cells."
    )
