"""Each student's feedback and working, and the written answers set out for marking."""

from html import escape
from urllib.parse import quote

from ..storage import write_atomically
from .course import Course
from .marks import Manual
from .markup import inline, markdown, page, picture, quoted
from .results import Reply, Result

_NOT_GRADED = {
    "missing": "No notebook was found. If you did hand one in, please tell your instructor.",
    "unreadable": "{file} could not be read as this problem set. Please hand in the .ipynb file.",
    "failed": "{file} could not be run. Please tell your instructor.",
    "held": "Your instructor has still to confirm which file is yours.",
}


def _verdict(result: Result, reply: Reply) -> str:
    if reply["status"] == "correct":
        return "✓ Correct."
    if not reply["after"]:
        return "✗ " + inline(reply["message"])
    follows = f"follows from your own <code>{escape(reply['after'])}</code>."
    return f"✓ Carried: it {follows}" if result.earned(reply) else f"✗ It {follows}"


def _carried(result: Result) -> str:
    replies = result.marked.all_replies()
    causes = {reply["after"] for reply in replies if result.earned(reply)}
    slips = [reply for reply in replies if reply["name"] in causes and not result.earned(reply)]
    if not slips:
        return ""
    first, *later = (f"<code>{escape(reply['name'])}</code>" for reply in slips)
    more = f" The same goes for {' and '.join(later)}." * bool(later)
    return (
        f"<p>The first slip that you carried forward was in {first}. {inline(slips[0]['message'])}"
        " The answers that follow rightly from it were carried, and keep their marks."
        f"{more}</p>"
    )


def _feedback(course: Course, result: Result) -> str:
    out_of = course.paper.out_of
    waiting = ", with written answers still to be marked" if result.waiting(out_of) else ""
    parts = [f"<p><b>{result.total(out_of):g} out of {sum(out_of.values()):g}</b>{waiting}.</p>"]
    title = f"Feedback on the {course.name} problem set for {result.student}"
    if result.status != "graded":
        name = escape(result.file.rpartition("/")[2])
        parts.append(f"<p>{_NOT_GRADED[result.status].format(file=name)}</p>")
    if result.status == "held":  # not even a comment, which may be on the other student's work
        return page(title, parts[1:])
    parts.append(_carried(result))
    if result.marked.notes:
        notes = "".join(f"<li>{escape(note)}</li>" for note in result.marked.notes)
        parts.append(f"<p>When your notebook was run:</p><ul>{notes}</ul>")
    for task, most in out_of.items():
        mark, manual = result.mark(task), result.manual.get(task, Manual())
        shown = "not yet marked" if mark is None else f"{mark:g} / {most}"
        parts.append(f"<h2>{escape(course.paper.heading(task))}<span>{shown}</span></h2>")
        for note in result.marked.notes:
            if f"(task {task})" in note:
                lost = "Any answer that it did not reach counts as not answered."
                parts.append(f"<p><b>Your {escape(note)}.</b> {lost}</p>")
        rows = [
            f"<tr><td><code>{escape(reply['name'])}</code><td>{escape(reply['shown'])}"
            f"<td>{_verdict(result, reply)}<td>{result.earned(reply):g} / {reply['out_of']:g}"
            for reply in result.marked.replies.get(task, [])
        ]
        if rows:
            parts.append(f'<table class="marks">{"".join(rows)}</table>')
            if manual.mark is not None:
                parts.append("<p>Your instructor set the mark for this task.</p>")
        elif answer := result.marked.written.get(task):
            parts.append(quoted(answer))
        elif task in result.marked.written:
            parts.append("<p>Not answered.</p>")
        if manual.comment:
            parts.append(f"<p><b>Comment:</b> {escape(manual.comment)}</p>")
    return page(title, parts)


def _working(result: Result) -> str:
    parts = [f"<p>{escape(result.file)}, as it ran on this student's own numbers.</p>"]
    for cell in result.marked.working:
        parts += [f"<h3>{escape(cell['place'])}</h3>", quoted(cell["text"], "pre")]
        for output in cell["outputs"]:
            shown = f'<pre class="output">{escape(output.get("text", ""))}</pre>'
            parts.append(picture(output.get("picture", "")) or shown)
    return page(f"The working of {result.student}", parts)


def _written_answers(course: Course, results: list[Result]) -> str:
    paper = course.paper
    names = {r.student: course.file_name(r.student) for r in results if r.status == "graded"}
    links = {s: f'<a href="working/{quote(n)}.html">{escape(n)}</a>' for s, n in names.items()}
    parts = ["<p>Enter each mark in marks.csv, then run <code>deepshear grade</code> again.</p>"]
    for task in paper.written:
        most = paper.out_of[task]
        parts.append(f"<h2>{escape(paper.heading(task))}<span>{most} marks</span></h2>")
        parts.append(markdown(paper.cells[f"task-{task}"].source.partition("\n")[2]))
        parts.append(markdown(paper.cells[f"answer-{task}"].source))
        for result in results:
            if answer := result.marked.written.get(task):
                mark = result.mark(task)
                state = "to mark" if mark is None else f"{mark:g} / {most}"
                parts += [f"<h3>{links[result.student]}: {state}</h3>", quoted(answer)]
    parts += ["<h2>Each student's working, as it ran</h2>", f"<p>{' · '.join(links.values())}</p>"]
    return page(f"Written answers: {course.name}", parts)


def write(course: Course, results: list[Result]) -> None:
    (course.grades / "working").mkdir(exist_ok=True)
    for result in results:
        name = f"{course.file_name(result.student)}.html"
        write_atomically(course.feedback / name, _feedback(course, result))
        if result.status == "graded":
            write_atomically(course.grades / "working" / name, _working(result))
        else:
            (course.grades / "working" / name).unlink(missing_ok=True)
    write_atomically(course.grades / "written_answers.html", _written_answers(course, results))
