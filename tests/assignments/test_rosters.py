"""Class lists in other layouts and languages. Every name is made up."""

import pytest
from assignments.classroom import Copy, rows

from deepshear_core.cli import main

SPLIT = (
    "LastName,FirstName,ID,SIS User ID,SIS Login ID,Section,strut (501),Current Score\n"
    "    Points Possible,,,,,,20.00,(read only)\nFamily1,Given1,101,s001,u1,A,,\n"
    f"Family2,Given2,102,s002,u2,A,,\nÉtudiant,Essai,999,,{'0a' * 20},A,,\n"
)
# The worksheets' headings are model-written, and are told only by their places.
CHINESE = (
    "识别码,全名,电子邮件地址,状态,成绩,最高成绩,可以修改成绩,最后修改（学生）,最后修改（教师）,反馈评语\n"
    '参与者71,甲一,s001@example.edu,已提交 - 2 小时之后,,100.00,是,"2026年12月1日 09:30",-,\n'
    "参与者72,乙二,s002@example.edu,已提交 - 宽限到：2026年12月9日 09:30,,100.00,是,"
    '"2026年12月2日 09:30",-,\n'
)
GERMAN = (
    "ID,Vollständiger Name,E-Mail-Adresse,Status,Gruppe,Bewertung,Bestwertung,Änderbar,"
    "Zuletzt geändert (Abgabe),Texteingabe,Zuletzt geändert (Bewertung)\n"
    'Teilnehmer/in71,Given1 Family1,s001@example.edu,Abgegeben,A,"5,00","20,00",Ja,-,,-\n'
    'Teilnehmer/in72,Given2 Family2,s002@example.edu,Abgegeben,A,"5,00","20,00",Ja,-,,-\n'
)


def read(tmp_path, text, encoding="utf-8", enrolled=None):
    from deepshear_core.assignments.roster import Reading, read_roster

    (tmp_path / "list.csv").write_text(text, encoding=encoding)
    return read_roster(Reading(tmp_path / "list.csv"), "strut", enrolled or {})


def names(roster):
    return {id: entry["name"] for id, entry in roster.entries.items()}


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("序号,学号,姓名,班级\n1,007,王甲,土木1\n", "gbk"),
        ("學號,姓名\n007,王甲\n", "big5"),
        ("點名單（依學號排序）\n系級,姓　名,學 號\n土木三,王甲,007\n", "utf-8"),
        ("学号 (Student No.),姓,名\n007,王,甲\n", "utf-16"),
        ("id,学号,姓名\n007,1,王甲\n", "utf-8"),
    ],
)
def test_a_roster_headed_in_chinese_needs_no_flags(tmp_path, text, encoding):
    assert names(read(tmp_path, text, encoding)) == {"007": "王甲"}


def test_canvas_with_split_names_is_canvas(tmp_path):
    roster = read(tmp_path, SPLIT)
    assert names(roster) == {"s001": "Family1, Given1", "s002": "Family2, Given2"}
    assert (roster.platform, roster.column) == ("canvas", {"heading": "strut (501)", "most": 20})


def test_a_course_that_took_canvass_own_numbers_for_ids_keeps_them(tmp_path):
    assert list(read(tmp_path, SPLIT, enrolled={"101": {"name": ""}}).entries) == ["101", "102"]


def test_a_worksheet_is_known_by_its_layout_even_when_its_first_heading_is_id(tmp_path):
    roster = read(tmp_path, GERMAN)
    assert names(roster) == {"s001": "Given1 Family1", "s002": "Given2 Family2"}
    assert (roster.column["most"], roster.column["headings"]["Grade"]) == (20, "Bewertung")
    assert roster.column["headings"]["Last modified (grade)"] == "Zuletzt geändert (Bewertung)"
    earlier = {f"Teilnehmer/in{n}": {"name": ""} for n in (71, 72)}  # as it used to be read
    assert list(read(tmp_path, GERMAN, enrolled=earlier).entries) == list(earlier)


def test_a_plain_list_with_dashes_in_it_is_no_worksheet(tmp_path):
    assert (
        read(tmp_path, "id,name,group,year,credits,a,b\nstudent1,A B,x,3,20,-,-\n").platform == ""
    )


def test_the_upload_to_moodle_has_the_worksheets_own_headings(tmp_path, capsys, monkeypatch):
    from deepshear_core.assignments.running import Outcome

    monkeypatch.setattr("deepshear_core.assignments.running.run", lambda *_: Outcome())
    (tmp_path / "list.csv").write_text(CHINESE, encoding="utf-8-sig")
    course = tmp_path / "course"
    words = ["--roster", str(tmp_path / "list.csv"), "--out", str(course)]
    assert main(["assign", "strut", *words]) == 0
    for student in ("s001", "s002"):
        Copy(course, student).submit()
    assert main(["grade", str(course)]) == 0
    assert "always tick" in capsys.readouterr().out
    first, _ = rows(course / "grades" / "upload_to_moodle.csv")
    assert first == {"识别码": "参与者71", "全名": "甲一", "最后修改（教师）": "-", "成绩": "0.0"}
    assert [row["late"] for row in rows(course / "grades" / "gradebook.csv")] == ["late", ""]
