"""A set in its instructor's language. The translations are model-written."""

import pytest
from assignments.classroom import Copy, assign, by_id
from assignments.test_own_sets import edit, own  # noqa: F401

from deepshear_core.cli import main


def translate(folder, headings, point):
    path = folder / "week_3.ipynb"
    for number, heading in enumerate(headings, 1):
        edit(path, f"## Task {number}", heading)
    edit(path, "- **2 marks.**", point)
    edit(path, "Find the total load", "- **200 mm.** Find the total load")
    return folder / "week_3.py"


@pytest.mark.parametrize(
    ("heading", "numbers", "point", "marks"),
    [
        ("## 第 {} 題", "123", "- **2 分。**", "4 分"),
        ("## 第{}题", "一二三", "**（2分）**", "4 分"),
        ("## {}、", "一二三", "1. **2 分：**", "4 分"),
        ("## 問{}", "１２３", "- **2点**", "4 点"),
        ("## Aufgabe {}", "123", "- **2,0 Punkte.**", "4 Punkte"),
        ("## {}.", "123", "- **2 marks.**", "4 marks"),
    ],
)
def test_the_words_for_a_task_and_its_marks_are_the_sets_own(own, heading, numbers, point, marks):  # noqa: F811
    from deepshear_core.assignments.paper import Paper

    paper = Paper(translate(own, [heading.format(n) for n in numbers], point))
    assert (paper.out_of, paper.written) == ({"1": 4, "2": 2, "3": 4}, ["3"])
    first_line = paper.cells["task-3"].source.splitlines()[0]
    assert first_line == f"{heading.format(numbers[2])}: what else could fail? ({marks})"
    assert "200 mm" in paper.cells["task-2"].source


def test_a_point_counts_once_when_the_sets_own_word_is_the_english_one():
    from deepshear_core.assignments.wording import Wording

    assert Wording(units=("marks",)).points("- **2 marks.** This.\n**1 mark.** That.") == [2, 1]


def test_other_numbered_headings_are_no_tasks_and_later_numerals_are_read():
    from nbformat.v4 import new_code_cell, new_markdown_cell

    from deepshear_core.assignments.wording import Wording

    texts = ["# 作業 2", "## 圖 1", "## 第十題", "### 步驟 1", None, "## 第二十一題", None]
    cells = [new_markdown_cell(t) if t else new_code_cell("### BEGIN SOLUTION") for t in texts]
    headings = map(Wording.of(cells, ["10", "21"]).heading, filter(None, texts))
    assert [heading and heading.task for heading in headings] == [None, None, "10", None, "21"]


def test_a_chinese_set_is_graded_even_when_an_editor_has_dropped_the_cells_ids(own, tmp_path):  # noqa: F811
    translate(own, [f"## 第 {n} 題" for n in "123"], "- **2 分。**")
    edit(own / "week_3.ipynb", "**10 marks.**", "**99 分。**")
    assert assign(tmp_path, ["s001"], str(own)) == 0
    course = tmp_path / "course"
    copy = Copy(course, "s001", "week_3")
    assert "**10 分" in str(copy.json) and "anchorage" not in str(copy.json)
    copy.solve(1).write(3, "拉桿與支承。")
    copy.cell("task-3")["source"] = "".join(copy.cell("task-3")["source"]).replace("4 分", "5 分")
    copy.cells[:] = [{"cell_type": c["cell_type"], "source": c["source"]} for c in copy.cells]
    copy.submit()
    assert main(["grade", str(course)]) == 0
    row = by_id(course / "grades" / "gradebook.csv")["s001"]
    assert (row["total"], row["to_mark"]) == ("4", "1")
    page = (course / "feedback" / "week_3_s001.html").read_text(encoding="utf-8")
    assert "第 3 題" in page and "<blockquote>拉桿與支承。</blockquote>" in page
