"""A file whose name, uploader and contents disagree needs attention, and costs no classmate."""

import io
import os
import shutil
import zipfile

import pytest
from assignments.classroom import Copy, assign, zipped

A, B, C = "2031040101", "2031040102", "b1090"
NAMES = {A: "張三", B: "某某", C: "Émile Family3"}


@pytest.fixture(scope="module")
def assigned(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    assign(folder, [f"{id},{name}" for id, name in NAMES.items()], header="學號,姓名")
    return folder / "course"


@pytest.fixture
def course(assigned, tmp_path):
    return shutil.copytree(assigned, tmp_path / "course")


def sorted_out(course):
    """The file that is graded for each student, and all that needs attention."""
    from deepshear_core.assignments.course import Course
    from deepshear_core.assignments.owners import collect

    piles, strays = collect(Course.load(course))
    graded = {s: pile.files[0].path for s, pile in piles.items() if pile.files and pile.sure}
    doubts = [doubt for pile in piles.values() for doubt in pile.doubts]
    return graded, " ".join([*doubts, *(file.path for file in strays)])


def own_work(course, name=f"strut_{A}.ipynb"):
    os.utime(Copy(course, A).solve(1, 2).submit(name), (1e9, 1e9))
    return name


@pytest.mark.parametrize("own", [f"strut_{A}.ipynb", f"{A}張三.ipynb", "張三.ipynb"])
@pytest.mark.parametrize(
    "name",
    [
        f"{B}某某.ipynb",
        f"某某{B}.ipynb",
        f"moumou{B}final.ipynb",
        f"Иван{B}.ipynb",
        f"strut_{A}{B}.ipynb",
        f"strut_{A}某某.ipynb",
        "２０３１０４０１０２.ipynb",
        "٢٠٣١٠٤٠١٠٢.ipynb",
        "某某的作業.ipynb",
        "familyB1090.ipynb",
        "Family3_Emile.ipynb",
        "某某/work.ipynb",
        "2031040199.ipynb",  # nobody's id
        "homework.ipynb",
    ],
)
def test_newer_work_in_a_classmates_copy_never_displaces_the_classmates_own(course, own, name):
    own_work(course, own)
    Copy(course, A).solve(1, 2, 3).submit(name)
    graded, attention = sorted_out(course)
    assert graded == {A: own} and name in attention


@pytest.mark.parametrize("name", [f"{B}某某.ipynb", "2031040199.ipynb", f"{A}_{B}.ipynb"])
def test_a_disputed_file_earns_nobody_anything_even_when_it_is_the_only_one(course, name):
    Copy(course, A).solve(1).submit(name)
    graded, attention = sorted_out(course)
    assert graded == {} and name in attention


@pytest.mark.parametrize(
    "name",
    [f"{A}張三.ipynb", "張三 2026-12-21 (1).ipynb", "week2/final_v10.ipynb", "20261221.ipynb"],
)
def test_a_name_that_agrees_or_says_nothing_needs_no_attention(course, name):
    assert (own_work(course, name), sorted_out(course)) == (name, ({A: name}, ""))


@pytest.mark.parametrize("change", ["id", "all of given"])
def test_contents_that_disagree_with_themselves_are_disputed(course, change):
    copy = Copy(course, A).solve(1)
    if change == "id":  # the numbers are still the classmate's
        copy.json["metadata"] = {}
        copy.cell("given")["source"] = "".join(copy.cell("given")["source"]).replace(A, B)
    else:
        copy.cell("given")["source"] = Copy(course, B).cell("given")["source"]
    copy.submit(f"strut_{B}.ipynb")
    graded, attention = sorted_out(course)
    assert graded == {} and f"made for {A}" in attention


@pytest.mark.parametrize(("name", "made_for"), [(f"strut_{A}", B), ("work", A), (f"strut_{A}", A)])
def test_a_known_uploader_is_graded_and_is_in_doubt_until_the_file_is_placed(
    course, name, made_for
):
    own, path = own_work(course), f"某某_72_assignsubmission_file/{name}.ipynb"
    copy = Copy(course, made_for).solve(1)
    copy.submit(path)
    graded, attention = sorted_out(course)
    assert graded == {A: own, B: path} and f"uploaded by {B}" in attention
    copy.submit(f"{B}/work.ipynb")
    assert sorted_out(course) == ({A: own, B: f"{B}/work.ipynb"}, "")


def test_one_unknown_uploader_does_not_hand_in_for_two_students(tmp_path):
    assign(tmp_path, ["s001", "s002"])
    for student in ("s001", "s002"):
        Copy(tmp_path / "course", student).submit(f"X_7_assignsubmission_file/{student}.ipynb")
    graded, attention = sorted_out(tmp_path / "course")
    assert graded == {} and "s001.ipynb" in attention and "s002.ipynb" in attention


def test_placing_an_exact_copy_does_not_take_the_original_from_its_owner(course):
    own = own_work(course)
    own_work(course, f"{B}/copy.ipynb")
    graded, attention = sorted_out(course)
    assert graded == {A: own, B: f"{B}/copy.ipynb"} and "has been placed" in attention


def legacy_zip(name, codec, copy):
    """zipfile would write UTF-8, so a stand-in name of the same length is swapped afterwards."""
    raw = name.encode(codec)
    content = zipped({"x" * len(raw): copy}).replace(b"x" * len(raw), raw)
    assert zipfile.ZipFile(io.BytesIO(content)).namelist() != [name] or codec == "cp437"
    return content


@pytest.mark.parametrize(
    ("name", "codec"),
    [
        ("張三.ipynb", "gbk"),
        ("張三.ipynb", "big5"),
        ("第二周作业/深梁.ipynb", "gbk"),
        ("第二週作業/許功蓋.ipynb", "big5"),  # whose second bytes are backslashes
        ("作業.ipynb", "utf-8"),
        ("Übung für März.ipynb", "cp437"),
    ],
)
def test_a_zips_names_are_read_in_their_own_encoding(course, name, codec):
    (course / "submitted" / "all.zip").write_bytes(legacy_zip(name, codec, Copy(course, A)))
    assert sorted_out(course) == ({A: f"all.zip/{name}"}, "")
