"""A private JupyterLab on loopback, driven by Playwright in the Chromium on PATH.

The server has its own configuration and serves copies of notebooks from a temporary folder.
Neither it nor the browser is allowed to reach any other host.
"""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path

import nbformat

ROOT = Path(__file__).resolve().parents[2]
LAPTOP = {"width": 1366, "height": 768}
PATIENCE = 180  # seconds; only a failure waits this long, so a busy machine does no harm

CHROMIUM_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--disable-gpu",
    "--no-first-run",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
SERVER_FLAGS = [
    "--no-browser",
    "--allow-root",
    "--ServerApp.ip=127.0.0.1",
    "--ServerApp.port=0",
    "--ServerApp.terminals_enabled=False",
    "--LabApp.expose_app_in_browser=True",
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]
SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "docmanager-extension/plugin": {"autosave": False},
}


def chromium():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    return next(filter(None, map(shutil.which, names)), None)


def why_no_browser():
    """The reason that browser tests cannot run here, or None."""
    if not find_spec("playwright"):
        return "browser tests need Playwright: pip install -r requirements-test.txt"
    return None if chromium() else "browser tests need Chromium, and there is none on PATH"


def _environment(home):
    """Jupyter's folders, all under `home`, with a kernel that is this interpreter."""
    files = {
        f"settings/@jupyterlab/{plugin}.jupyterlab-settings": settings
        for plugin, settings in SETTINGS.items()
    }
    files["data/kernels/python3/kernel.json"] = {
        "argv": [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"],
        "display_name": "Python 3",
        "language": "python",
    }
    for name, content in files.items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(json.dumps(content), encoding="utf-8")
    return os.environ | {
        "JUPYTER_CONFIG_PATH": str(ROOT / "tools" / "jupyter"),  # as start.py does
        "JUPYTER_CONFIG_DIR": str(home / "config"),
        "JUPYTER_DATA_DIR": str(home / "data"),
        "JUPYTER_PATH": str(home / "data"),
        "JUPYTER_RUNTIME_DIR": str(home / "runtime"),
        "JUPYTERLAB_SETTINGS_DIR": str(home / "settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(home / "workspaces"),
        "IPYTHONDIR": str(home / "ipython"),
        "JUPYTER_TOKEN": secrets.token_hex(16),
    }


def _address(server, home):
    """The server's address, once it is listening there."""
    deadline = time.monotonic() + PATIENCE
    while server.poll() is None and time.monotonic() < deadline:
        for file in (home / "runtime").glob("jpserver-*.json"):
            with suppress(ValueError, ConnectionError):  # half written, or not listening yet
                port = json.loads(file.read_text(encoding="utf-8"))["port"]
                socket.create_connection(("127.0.0.1", port)).close()
                return f"http://127.0.0.1:{port}"
        time.sleep(0.1)
    raise RuntimeError("JupyterLab did not start:\n" + (home / "log").read_text(encoding="utf-8"))


@contextmanager
def running_lab(home):
    """Start JupyterLab and a browser with their files in the folder `home`, and yield a `Lab`."""
    import psutil
    from playwright.sync_api import sync_playwright

    folder = home / "notebooks"
    folder.mkdir(parents=True)
    environment = _environment(home)
    command = [sys.executable, "-m", "jupyterlab", *SERVER_FLAGS]
    with (home / "log").open("wb") as log:
        server = subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
    try:
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=chromium(), args=CHROMIUM_FLAGS)
            page = browser.new_page(viewport=LAPTOP)
            page.set_default_timeout(PATIENCE * 1000)
            page.goto(f"{_address(server, home)}/lab?token={environment['JUPYTER_TOKEN']}")
            page.wait_for_function("window.jupyterapp")
            page.evaluate("jupyterapp.restored.then(() => null)")
            page.locator("#jupyterlab-splash").wait_for(state="detached")
            yield Lab(page, folder)
            browser.close()
    finally:
        if server.poll() is None:
            for kernel in psutil.Process(server.pid).children(recursive=True):
                with suppress(psutil.NoSuchProcess):
                    kernel.kill()
            server.kill()
        server.wait()


class Lab:
    """One browser tab. `page` is Playwright's, and `folder` is what the server shows."""

    def __init__(self, page, folder):
        self.page, self.folder = page, folder
        self._count = 0

    def command(self, name, **arguments):
        """Run one of JupyterLab's commands and wait for it."""
        script = "([name, args]) => jupyterapp.commands.execute(name, args).then(() => null)"
        self.page.evaluate(script, [name, arguments])

    def theme(self, name):
        """Change to the "Light" or "Dark" theme."""
        self.command("apputils:change-theme", theme=f"JupyterLab {name}")
        self.page.locator(f'body[data-jp-theme-name="JupyterLab {name}"]').wait_for(
            state="attached"
        )
        self.page.locator("#jupyterlab-splash").wait_for(state="detached")

    @contextmanager
    def open(self, source):
        """Open a copy of a notebook file, or a new notebook from a list of code cells."""
        self._count += 1
        name = source.name if isinstance(source, Path) else f"scratch{self._count}.ipynb"
        if isinstance(source, Path):
            if source.parent != self.folder:  # a file that is there already is opened again
                shutil.copyfile(source, self.folder / name)
        else:
            kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
            cells = [nbformat.v4.new_code_cell(code) for code in source]
            nbformat.write(
                nbformat.v4.new_notebook(cells=cells, metadata=kernel), self.folder / name
            )
        panel = self.page.evaluate_handle(
            """async path => {
                const panel = await jupyterapp.commands.execute('docmanager:open', {path});
                await Promise.all([panel.revealed, panel.sessionContext.ready]);
                await panel.sessionContext.session.kernel.info;
                return panel;
            }""",
            name,
        )
        try:
            yield Notebook(self, panel, self.folder / name)
        finally:
            panel.evaluate("async p => { await p.sessionContext.shutdown(); p.dispose(); }")


class Notebook:
    """An open notebook with its kernel."""

    def __init__(self, lab, panel, path):
        self.lab, self.page, self._panel, self.path = lab, lab.page, panel, path

    def restart(self):
        self._panel.evaluate("p => p.sessionContext.restartKernel().then(() => null)")

    def wait_until_saved(self):
        self.page.wait_for_function("p => !p.context.model.dirty", arg=self._panel)

    def run(self, index, source=None):
        """Run one cell with Shift+Enter, after typing `source` over what it holds."""
        self.output(index)
        self.page.locator(f'[data-test-cell="{index}"] .cm-content').click()
        if source is not None:
            self.page.keyboard.press("Control+a")
            self.page.keyboard.insert_text(source)
        self.page.keyboard.press("Shift+Enter")

    def run_all(self):
        self.lab.command("notebook:run-all-cells")
        self.ask("None")

    def cells(self):
        """The cells as they would be saved, outputs included."""
        return self._panel.evaluate("p => p.model.toJSON().cells")

    def errors(self):
        """Every traceback, and everything written to standard error."""
        return [
            output.get("text") or f"{output['ename']}: {output['evalue']}"
            for cell in self.cells()
            for output in cell.get("outputs", [])
            if output["output_type"] == "error" or output.get("name") == "stderr"
        ]

    def cells_showing(self, text):
        """The indices of the cells with `text` in the plain form of an output."""
        return [
            index
            for index, cell in enumerate(self.cells())
            if any(
                text in "".join(o.get("data", {}).get("text/plain", ""))
                for o in cell.get("outputs", [])
            )
        ]

    def output(self, index):
        """Scroll to a cell, since JupyterLab draws only those in view, and locate its output."""
        self._panel.evaluate(
            """async (p, index) => {
                p.content.activeCellIndex = index;
                await p.content.scrollToItem(index, 'start');
                p.content.widgets[index].node.dataset.testCell = index;
            }""",
            index,
        )
        return self.page.locator(f'[data-test-cell="{index}"] .jp-OutputArea')

    def ask(self, expression):
        """The value of a Python expression in the kernel, which must be JSON-serialisable."""
        reply = self._panel.evaluate(
            """async (p, answer) => (await p.sessionContext.session.kernel.requestExecute(
                {code: '', silent: true, user_expressions: {answer}}).done).content""",
            f"__import__('json').dumps({expression}).encode().hex()",
        )
        answer = reply["user_expressions"]["answer"]
        assert answer["status"] == "ok", f"{answer['ename']}: {answer['evalue']}"
        return json.loads(bytes.fromhex(answer["data"]["text/plain"].strip("'")))
