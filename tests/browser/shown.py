"""An explorer as the browser shows it, worked with the keyboard and the mouse."""

import re
from hashlib import sha256
from html import unescape

from browser.lab import PATIENCE

from deepshear_core.views.explorer.markup import html

_OVERFLOWING = """root => [root, ...root.querySelectorAll('.ds-label, .ds-toggle, .ds-tools')]
    .filter(node => node.scrollWidth > node.clientWidth + 12).map(node => node.textContent)"""
_DIGEST = """async image => {
    try {
        await image.decode();
        const bytes = await (await fetch(image.src)).arrayBuffer();
        const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
        return Array.from(digest, byte => byte.toString(16).padStart(2, '0')).join('');
    } catch {
        return null;  // a newer picture took its place
    }
}"""


def digest(explorer):
    """The checksum of the picture that an explorer in this process would send."""
    return sha256(explorer._picture.value).hexdigest()


def words(text):
    """Text with `$symbols$`, as the page's own text has it."""
    return unescape(re.sub(r"<[^>]*>", "", html(text)))


class Shown:
    """The explorer in one cell of an open notebook."""

    def __init__(self, notebook, index):
        self.notebook, self.page = notebook, notebook.page
        self.root = notebook.output(index).locator(".ds-explorer")
        self.picture = self.root.locator("img.ds-picture")
        self.headline = self.root.locator(".ds-headline")
        self.refusal = self.root.locator(".ds-refusal")
        self.root.locator(".ds-tools").wait_for()
        self.picture.evaluate("image => image.decode().catch(() => {})")
        self.root.evaluate("node => node.scrollIntoView({block: 'center'})")

    def assert_fits(self):
        """All of it can be seen at once beside the open file browser, with no label cut short."""
        assert self.page.locator("#filebrowser").is_visible()
        window = self.page.locator(".jp-Notebook:visible .jp-WindowedPanel-outer").bounding_box()
        own = self.root.bounding_box()
        assert own["height"] <= window["height"], (own, window)
        assert own["x"] + own["width"] <= window["x"] + window["width"], (own, window)
        assert self.picture.bounding_box()["width"] >= 860
        assert self.root.evaluate(_OVERFLOWING) == []
        readout = self.root.locator(".ds-readout")
        assert readout.evaluate("node => node.scrollHeight <= node.clientHeight")

    def handle(self, name):
        return self.root.locator(f".ds-control-{name} .noUi-handle")

    def box(self, name):
        return self.root.locator(f".ds-control-{name} input")

    def type(self, name, text):
        self.box(name).fill(text)
        self.box(name).press("Enter")

    def drag(self, name, *shares, steps=20):
        """Drag a slider, as fast as the mouse goes, through shares of its length."""
        self.handle(name).hover()
        track = self.root.locator(f".ds-control-{name} .noUi-base").bounding_box()
        self.page.mouse.down()
        for share in shares:
            self.page.mouse.move(track["x"] + share * track["width"], track["y"], steps=steps)
        self.page.mouse.up()

    def digest(self):
        return self.picture.evaluate(_DIGEST)

    def wait_for_picture(self, explorer):
        """Wait until the picture is, byte for byte, that of an explorer in this process."""
        for _ in range(PATIENCE * 5):
            if self.digest() == digest(explorer):
                return
            self.page.wait_for_timeout(50)
        raise AssertionError(f"the browser never showed the picture of {explorer!r}")
