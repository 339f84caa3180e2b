"""A wheel, an sdist and a git URL each give a working package, far from the checkout."""

import os
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
LESSONS = sorted(path.name for path in (ROOT / "notebooks").glob("*.ipynb"))


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def dist(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    run(sys.executable, "-m", "hatchling", "build", "-d", folder, cwd=ROOT)
    return folder


def git_url(dist, folder):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    with tarfile.open(next(dist.glob("*.tar.gz"))) as sdist:
        sdist.extraction_filter = getattr(tarfile, "data_filter", None)
        sdist.extractall(folder)
    repository = next(folder.iterdir())
    (repository / "PKG-INFO").unlink()
    git = ["git", "-c", "user.name=s001", "-c", "user.email=s001@example.org"]
    for words in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "All"]):
        run(*git, *words, cwd=repository)
    return f"git+{repository.as_uri()}"


def test_the_wheel_holds_the_data_the_problem_sets_and_nothing_stray(dist):
    with zipfile.ZipFile(next(dist.glob("*.whl"))) as wheel:
        shipped = set(wheel.namelist())
    sources = [*(ROOT / "deepshear_core").rglob("*"), *(ROOT / "notebooks").rglob("*")]
    expected = {
        "deepshear_core/" + path.relative_to(ROOT).as_posix().removeprefix("deepshear_core/")
        for path in sources
        if path.is_file()
        and not any(p.startswith((".", "__pyc")) for p in path.relative_to(ROOT).parts)
    }
    assert {name for name in shipped if ".dist-info/" not in name} == expected
    assert "deepshear_core/data/published_numbers.csv" in shipped
    assert any(name.endswith("licenses/LICENSE") for name in shipped)


@pytest.mark.parametrize("source", ["*.whl", "*.tar.gz", "git"])
def test_an_installed_copy_works_outside_the_checkout(source, dist, tmp_path):
    origin = git_url(dist, tmp_path / "git") if source == "git" else next(dist.glob(source))
    site = tmp_path / "site"
    offline = ["--no-index", "--no-deps", "--no-build-isolation", "--disable-pip-version-check"]
    run(sys.executable, "-m", "pip", "install", *offline, "--no-compile", "--target", site, origin)
    outside = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}

    script = (
        "from deepshear_core import lessons, strength;"
        "from deepshear_core.data import papers;"
        "print(lessons.lessons_folder());"
        "print(round(strength(papers.specimen('HSUO0'), 'kong-sharp').V_kN, 1))"
    )
    folder, shear = run(sys.executable, "-X", "utf8", "-c", script, **outside).splitlines()
    assert Path(folder).samefile(site / "deepshear_core" / "notebooks")
    assert shear == "208.3"  # the openings paper's Table 7

    run(shutil.which("deepshear", path=site / "bin"), "notebooks", "course", **outside)
    assert sorted(os.listdir(tmp_path / "course")) == sorted([*LESSONS, "glossary.md"])
    assert "01_load_paths.ipynb" in LESSONS
    if source == "*.whl":
        lesson = ["--nbval", "--nbval-current-env", "course/00_start_here.ipynb"]
        run(sys.executable, "-m", "pytest", *lesson, **outside)
