"""Finding and downloading the databases, against a server on this machine."""

import dataclasses
import hashlib
import os
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pooch
import pytest

from deepshear_core import InputError
from deepshear_core.cli import main
from deepshear_core.data import databases
from deepshear_core.data.databases import DATABASES, database_path, fetch
from deepshear_core.views import download

CONTENT = bytes(range(256)) * 40


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        fault = self.server.faults.get(self.path.rpartition("/")[2])
        if fault == "absent":
            self.send_error(404)
            return
        if fault == "silent":
            return
        self.send_response(200)
        if fault != "cut, no length":
            self.send_header("Content-Length", str(len(CONTENT)))
        self.end_headers()
        self.wfile.write({None: CONTENT, "altered": CONTENT[::-1]}.get(fault, CONTENT[:3000]))

    def log_message(self, *args):
        pass


@pytest.fixture(autouse=True)
def server(monkeypatch, tmp_path):
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.faults, server.cache = [], {}, tmp_path / "cache"
        monkeypatch.setattr(databases, "HOST", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setattr(pooch, "os_cache", lambda project: server.cache)
        monkeypatch.delenv("DEEPSHEAR_DATA", raising=False)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        for name, database in DATABASES.items():
            served = dataclasses.replace(database, sha256=hashlib.sha256(CONTENT).hexdigest())
            monkeypatch.setitem(DATABASES, name, served)
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


def test_the_files_come_from_their_pinned_commits_once(server, capsys):
    assert main(["fetch"]) == 0
    out, err = capsys.readouterr()
    names = ("solid", "frp", "earlier", "bond")
    assert out.splitlines() == [str(database_path(name)) for name in names]
    assert "100%" in err
    assert database_path("solid").read_bytes() == CONTENT
    assert main(["fetch"]) == 0
    assert server.requests == [
        "/kmegahed/Deep-beam-ML-models/raw/a3bb23fb3f428b82c69376e4ad8d56e21b6b1e17/deep_beam2222.xlsx",
        "/cedavidyang/FRP_reliability/raw/a67d1bb10429d866ce4e838ba3bfdcb75285e582/shear_database.mat",
        "/kmegahed/Deep-beam-ML-models/raw/5bb92728a164fcea7567a636a9fc5882869693eb/deep_beam.xlsx",
        "/GuiqianLi/Predictor-of-FRP-concrete-bond-strength/raw/a47c2a515ced78e7ecb1ef52cf774169f536f6c0/"
        "Data%20%20for%20FRP-to-concrete%20interfacial%20bond%20strength-10%20Parameters%201539.xlsx",
    ]


def test_a_file_with_another_published_name_says_what_to_save_it_as(server):
    server.faults[DATABASES["bond"].url.rpartition("/")[2]] = "absent"
    with pytest.raises(OSError, match=r"save http\S+1539\.xlsx as .*bond_tests\.xlsx"):
        fetch("bond", progress=False)


def test_nothing_downloads_by_itself(server, capsys):
    with pytest.raises(InputError, match="run `deepshear fetch`"):
        database_path("solid")
    assert not download.database_ready("solid", "frp")
    (line,) = capsys.readouterr().out.splitlines()
    assert "deep_beam2222.xlsx and shear_database.mat" in line and "deepshear fetch" in line
    assert server.requests == [] and not server.cache.exists()


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("altered", "wrong checksum"),
        ("cut", "connection was cut"),
        ("cut, no length", "wrong checksum"),
        ("absent", "answered 404"),
        ("silent", "could not be reached"),
    ],
)
def test_a_failure_leaves_nothing_and_spares_the_other_file(server, capsys, fault, cause):
    server.faults["deep_beam2222.xlsx"] = fault
    assert main(["fetch"]) == 1
    assert cause in capsys.readouterr().err
    spared = {"shear_database.mat", "deep_beam.xlsx", "bond_tests.xlsx"}
    assert {p.name for p in server.cache.iterdir()} == spared
    assert main(["fetch", "solid"]) == 2
    server.faults.clear()
    assert main(["fetch"]) == 0


def test_a_damaged_cache_is_refused_then_mended():
    fetch("solid", progress=False).write_bytes(b"damaged")
    with pytest.raises(InputError, match="checksum"):
        database_path("solid")
    assert fetch("solid", progress=False).read_bytes() == CONTENT


def test_a_named_folder_replaces_the_cache(server, no_databases):
    with pytest.raises(InputError, match="not in DEEPSHEAR_DATA"):
        database_path("solid")
    (no_databases / "deep_beam2222.xlsx").write_bytes(CONTENT)
    assert fetch("solid") == database_path("solid") == no_databases / "deep_beam2222.xlsx"
    assert server.requests == []
    assert fetch("frp", progress=False).parent == no_databases
    assert not server.cache.exists()


def test_an_edited_file_in_a_named_folder_is_never_overwritten(no_databases):
    edited = no_databases / "deep_beam2222.xlsx"
    edited.write_bytes(b"my corrections")
    with pytest.raises(InputError, match="move it away"):
        fetch("solid")
    assert edited.read_bytes() == b"my corrections"


def test_a_folder_that_cannot_be_made(monkeypatch, tmp_path):
    (tmp_path / "file").touch()
    monkeypatch.setenv("DEEPSHEAR_DATA", str(tmp_path / "file" / "data"))
    with pytest.raises(OSError, match="cannot be written"):
        fetch("solid", progress=False)


def test_an_unknown_database():
    with pytest.raises(InputError, match="use solid or frp"):
        fetch("slabs")


def test_the_button_reports_a_failure_and_can_be_pressed_again(server, capsys):
    panel = download.DownloadButton(["solid"])
    server.faults["deep_beam2222.xlsx"] = "cut"
    panel.button.click()
    assert "connection was cut" in panel.message.value and not panel.button.disabled
    server.faults.clear()
    panel.button.click()
    assert "Run All" in panel.message.value and panel.bar.widget.value == 1
    assert download.database_ready("solid")
    assert capsys.readouterr().out == ""


def test_a_download_can_be_read_by_every_user(server):
    before = os.umask(0o077)
    try:
        path = databases.fetch("solid", progress=False)
    finally:
        os.umask(before)
    assert path.stat().st_mode & 0o044 == 0o044 and path.parent.stat().st_mode & 0o055 == 0o055


def test_an_unreadable_database_gets_a_clear_message(server, monkeypatch):
    def refuse(path):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(Path, "read_bytes", refuse)  # no mode would stop the superuser
    with pytest.raises(InputError, match="no permission to read.*deepshear fetch"):
        database_path("solid")
