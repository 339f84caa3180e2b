"""`deepshear links`. The addresses are only printed, never visited."""

from urllib.parse import parse_qs, urlsplit

import pytest

from deepshear_core.cli import main

OPENS = "?urlpath=lab%2Ftree%2Fnotebooks%2F00_start_here.ipynb"


@pytest.fixture
def links(capsys):
    def printed(*words):
        assert main(["links", *words]) == 0
        return [part.splitlines()[1] for part in capsys.readouterr().out.split("\n\n")]

    return printed


@pytest.mark.parametrize(
    ("repository", "spec"),
    [
        ("https://github.com/owner/name", "gh/owner/name"),
        ("https://www.GitHub.com/owner/name.git/", "gh/owner/name"),
        ("github.com/owner/name?tab=readme#top", "gh/owner/name"),
        ("git@github.com:owner/name.git", "gh/owner/name"),
        ("git+ssh://git@github.com:22/owner/name.git", "gh/owner/name"),
        ("https://gitlab.com/group/sub/name.git", "gl/group%2Fsub%2Fname"),
        ("https://example.org:8443/a/b.git", "git/https%3A%2F%2Fexample.org%3A8443%2Fa%2Fb.git"),
        ("ssh://git@example.org:2222/a/b", "git/https%3A%2F%2Fexample.org%2Fa%2Fb"),
    ],
)
def test_binder_link_and_badge(links, repository, spec):
    binder, badge, _ = links(repository)
    assert binder == f"https://mybinder.org/v2/{spec}/HEAD{OPENS}"
    assert badge == f"[![Open in Binder](https://mybinder.org/badge_logo.svg)]({binder})"


@pytest.mark.parametrize("hub", ["", "/", "/hub/login", "/user/s001/lab"])
def test_a_hub_a_branch_and_a_lesson(links, hub):
    options = ["--hub", f"https://example.org/jupyter{hub}", "--ref", "term/2", "--lesson", "01"]
    binder, _, pull = links("git@example.org:a/b.git", *options)
    assert binder.endswith("/term%2F2?urlpath=lab%2Ftree%2Fnotebooks%2F01_load_paths.ipynb")
    assert pull.startswith("https://example.org/jupyter/hub/user-redirect/git-pull?")
    # nbgitpuller names its folder after the last part of the address, ".git" and all.
    assert parse_qs(urlsplit(pull).query) == {
        "repo": ["https://example.org/a/b.git"],
        "urlpath": ["lab/tree/b.git/notebooks/01_load_paths.ipynb"],
        "branch": ["term/2"],
    }


def test_without_a_hub_no_address_is_invented(links):
    pull = links("https://github.com/owner/name.git")[2]
    assert pull.startswith("https://YOUR-JUPYTERHUB/")
    assert parse_qs(urlsplit(pull).query) == {
        "repo": ["https://github.com/owner/name"],
        "urlpath": ["lab/tree/name/notebooks/00_start_here.ipynb"],
    }


def test_a_password_in_the_address_stays_out_of_the_links(links):
    assert "hush" not in "".join(links("https://s001:hush@example.org/a/b"))


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["owner/name"], "public address"),
        (["."], "public address"),
        (["file:///home/course"], "public address"),
        (["https://github.com/owner"], "public address"),
        (["https://example.org:port/a"], "public address"),
        (["https://github.com/owner/name/tree/main"], "--ref"),
        (["https://gitlab.com/group/name/-/tree/main"], "--ref"),
        (["https://example.org/a", "--ref", "two words"], "branch or tag"),
        (["https://example.org/a", "--hub", "my hub"], "--hub = 'my hub'"),
        (["https://example.org/a", "--lesson", "99"], "00_start_here.ipynb"),
    ],
)
def test_bad_input_is_explained(words, said, capsys):
    assert main(["links", *words]) == 2
    out, err = capsys.readouterr()
    assert said in err and not out


def test_a_lesson_may_be_given_by_its_plain_number(links):
    assert links("https://example.org/a", "--lesson", "5")[0].endswith("05_web_openings.ipynb")


@pytest.mark.parametrize("tag", ["1.3.0", "v2", "autumn-2.1", "f4447c4"])
def test_nbgitpuller_is_never_pointed_at_a_tag(links, tag):
    binder, _, pull = links("https://example.org/a", "--ref", tag)
    assert f"/{tag}?" in binder and "--branch" in pull and "git-pull" not in pull
    assert links("https://example.org/a", "--ref", tag, "--branch", "term")[2].endswith("=term")
