"""Each student's feedback, and the written answers set out for marking: plain, offline HTML."""

import re
from html import escape

from latex2mathml.converter import convert

from ..tables.files import write_atomically
from . import copies
from .course import Course
from .marks import Manual
from .results import Result

_PAGE = """<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
body {{ font: 16px/1.45 system-ui, sans-serif; max-width: 52em; margin: 2em auto; padding: 0 1em }}
h2 {{ font-size: 1.1em; margin: 1.6em 0 .4em; border-bottom: 1px solid #bbb }}
h2 span {{ float: right }} h3 {{ font-size: 1em; margin-bottom: 0 }}
table {{ width: 100%; table-layout: fixed; border-collapse: collapse }}
td {{ padding: .2em .6em .2em 0; vertical-align: top; overflow-wrap: anywhere }}
td:nth-child(-n+2) {{ width: 10em }}
td:last-child {{ width: 3em; text-align: right; padding-right: 0 }}
blockquote {{ margin: .5em 0; padding: .4em .8em; background: #f3f3f3; white-space: pre-wrap }}
</style>
<h1>{title}</h1>
{body}
</html>
"""
_NOT_GRADED = {
    "missing": "No notebook was found. If you did hand one in, please tell your instructor.",
    "unreadable": "{file} could not be read as this problem set. Please hand in the .ipynb file.",
    "failed": "{file} could not be run. Please tell your instructor.",
}


def _inline(text: str, maths: bool = True) -> str:
    """Markdown's code, emphasis and mathematics. Any HTML in the text stays text."""

    def piece(found: re.Match[str]) -> str:
        code, formula, bold, italic, other = found.groups()
        if formula:
            return convert(formula) if maths else escape(formula)
        for tag, inner in (("code", code), ("b", bold), ("i", italic)):
            if inner:
                return f"<{tag}>{escape(inner)}</{tag}>"
        return escape(other)

    return re.sub(r"`([^`]+)`|\$([^$]+)\$|\*\*(.+?)\*\*|\*(\S[^*]*)\*|([<>&])", piece, text)


def _heading(course: Course, task: str) -> str:
    question = copies.cells_by_id(copies.source(course.name))[f"task-{task}"].source
    return escape(question.splitlines()[0].removeprefix("## ").rpartition(" (")[0])


def _feedback(course: Course, result: Result) -> str:
    out_of = copies.out_of(course.name)
    waiting = ", with written answers still to be marked" if result.waiting(out_of) else ""
    parts = [f"<p><b>{result.total(out_of):g} out of {sum(out_of.values())}</b>{waiting}.</p>"]
    if result.status != "graded":
        parts.append(f"<p>{_NOT_GRADED[result.status].format(file=escape(result.file))}</p>")
    if result.marked.notes:
        notes = "".join(f"<li>{escape(note)}</li>" for note in result.marked.notes)
        parts.append(f"<p>When your notebook was run:</p><ul>{notes}</ul>")
    for task, most in out_of.items():
        mark, manual = result.mark(task), result.manual.get(task, Manual())
        shown = "not yet marked" if mark is None else f"{mark:g} / {most}"
        parts.append(f"<h2>{_heading(course, task)}<span>{shown}</span></h2>")
        for note in result.marked.notes:
            if f"(task {task})" in note:
                lost = "Any answer that it did not reach counts as not answered."
                parts.append(f"<p><b>Your {escape(note)}.</b> {lost}</p>")
        rows = [
            f"<tr><td><code>{escape(reply['name'])}</code><td>{escape(reply['shown'])}"
            f"<td>{'✓ Correct.' if reply['marks'] else '✗ ' + _inline(reply['message'], False)}"
            f"<td>{reply['marks']:g} / {reply['out_of']:g}"
            for reply in result.marked.replies.get(task, [])
        ]
        if rows:
            parts.append(f"<table>{''.join(rows)}</table>")
            if manual.mark is not None:
                parts.append("<p>Your instructor set the mark for this task.</p>")
        elif answer := result.marked.written.get(task):
            parts.append(f"<blockquote>{escape(answer)}</blockquote>")
        elif task in result.marked.written:
            parts.append("<p>Not answered.</p>")
        if manual.comment:
            parts.append(f"<p><b>Comment:</b> {escape(manual.comment)}</p>")
    title = f"Feedback on the {course.name} problem set for {escape(result.student)}"
    return _PAGE.format(title=title, body="\n".join(parts))


def _written_answers(course: Course, results: list[Result]) -> str:
    cells = copies.cells_by_id(copies.source(course.name))
    parts = ["<p>Enter each mark in marks.csv, then run <code>deepshear grade</code> again.</p>"]
    for task in copies.written_tasks(course.name):
        most = copies.out_of(course.name)[task]
        question = cells[f"task-{task}"].source.partition("\n")[2]
        guide = re.split(r"(?m)^- ", cells[f"answer-{task}"].source)[1:]
        parts.append(f"<h2>{_heading(course, task)}<span>{most} marks</span></h2>")
        parts.append(f"<p>{_inline(question)}</p>")
        parts.append(f"<ul>{''.join(f'<li>{_inline(point)}</li>' for point in guide)}</ul>")
        for result in results:
            if answer := result.marked.written.get(task):
                mark = result.mark(task)
                state = "to mark" if mark is None else f"{mark:g} / {most}"
                parts.append(f"<h3>{escape(course.file_name(result.student))}: {state}</h3>")
                parts.append(f"<blockquote>{escape(answer)}</blockquote>")
    return _PAGE.format(title=f"Written answers: {course.name}", body="\n".join(parts))


def write(course: Course, results: list[Result]) -> None:
    for result in results:
        path = course.feedback / f"{course.file_name(result.student)}.html"
        write_atomically(path, _feedback(course, result))
    write_atomically(course.grades / "written_answers.html", _written_answers(course, results))
