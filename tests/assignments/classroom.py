"""Shorthand for playing the instructor and the students."""

import csv
import io
import json
import zipfile

from deepshear_core.cli import main

SECRET = "a secret for the tests only"


def assign(folder, ids, name="strut", secret=SECRET, header="id"):
    """Hand a set out into folder/course, and return the exit status."""
    (folder / "roster.csv").write_text("\n".join([header, *ids]) + "\n", encoding="utf-8")
    words = [
        "assign",
        name,
        "--roster",
        str(folder / "roster.csv"),
        "--out",
        str(folder / "course"),
    ]
    if secret:
        (folder / "secret.txt").write_text(secret, encoding="utf-8")
        words += ["--secret", str(folder / "secret.txt")]
    return main(words)


# Made-up class lists in each platform's layout.
ROSTERS = {
    "participants": '\ufeff"First name","Last name","ID number","Email address",Groups\n'
    "Given1,Family1,s001,s001@example.edu,\nGiven2,Family2,s002,s002@example.edu,\n",
    "worksheet": 'Identifier,"Full name","Email address",Status,Grade,"Maximum Grade",'
    '"Last modified (grade)"\n'
    '"Participant 71","Given1 Family1",s001@example.edu,"Submitted - 2 hours late",,100.00,-\n'
    '"Participant 72","Given2 Family2",s002@example.edu,Submitted,,100.00,-\n',
    "canvas": "Student,ID,SIS User ID,SIS Login ID,Section,Essay (5),Strut set (6)\n"
    '    Points Possible,,,,,10.00,50.00\n"Family1, Given1",901,s001,u_1,A,7,\n'
    '"Family2, Given2",902,s002,u_2,A,8,\n"Student, Test",999,,f00,A,,\n',
    "blackboard": "Last Name\tFirst Name\tUsername\tStudent ID\tStrut [Total Pts: 50 Score] |8\n"
    "Family1\tGiven1\tu_1\ts001\t\nFamily2\tGiven2\tu_2\ts002\t\n",
}


def roster(folder, kind):
    path = folder / ("list.xls" if kind == "blackboard" else f"{kind}.csv")
    path.write_text(ROSTERS[kind], encoding="utf-16" if kind == "blackboard" else "utf-8")
    return str(path)


def assign_from(folder, kind, *options):
    """Hand `strut` out to a platform's class list, and return the course's folder."""
    course = folder / "course"
    assert (
        main(["assign", "strut", "--roster", roster(folder, kind), "--out", str(course), *options])
        == 0
    )
    return course


def zipped(files):
    """A zip of texts, bytes and copies, by their names, all with the same time."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, file in files.items():
            data = json.dumps(file.json) if isinstance(file, Copy) else file
            archive.writestr(
                zipfile.ZipInfo(name, (2026, 1, 1, 0, 0, 0)), data, zipfile.ZIP_DEFLATED
            )
    return content.getvalue()


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def by_id(path):
    return {row["id"]: row for row in rows(path)}


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


class Copy:
    """A student's notebook, to fill in and hand back."""

    def __init__(self, course, student, name="strut"):
        self.course, self.file = course, f"{name}_{student}.ipynb"
        self.json = json.loads((course / "handout" / self.file).read_text(encoding="utf-8"))
        self.cells = self.json["cells"]

    def cell(self, id):
        return next(cell for cell in self.cells if cell.get("id") == id)

    def write(self, task, text):
        cell = self.cell(f"answer-{task}")
        before = "".join(cell["source"]) + "\n" if cell["cell_type"] == "code" else ""
        cell["source"] = before + text
        return self

    def add(self, after, text, kind="code"):
        cell = {"cell_type": kind, "metadata": {}, "source": text}
        self.cells.insert(self.cells.index(self.cell(after)) + 1, cell)
        return self

    def solve(self, *tasks):
        path = self.course / "instructor-only" / "solutions" / f"SOLUTION_{self.file}"
        for cell in json.loads(path.read_text(encoding="utf-8"))["cells"]:
            if cell["id"] in [f"answer-{task}" for task in tasks]:
                self.cell(cell["id"])["source"] = cell["source"]
        return self

    def submit(self, name=None):
        path = self.course / "submitted" / (name or self.file)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(self.json), encoding="utf-8")
        return path
