"""A truss editor as a person sees it."""

OPENING = """
from deepshear_core.data.trusses import example_truss
from deepshear_core.truss import rectangle
from deepshear_core.views.editor import TrussEditor

truss = example_truss("sp208_opening").replace(
    outline=[(-350, 0), (12350, 0), (12350, 3500), (8250, 3500), (8250, 6000), (-350, 6000)],
    openings=[rectangle(2000, 2000, 4000, 2000)], plates=dict(B=400, C=400, A1=300, A2=300),
    b=305, fc=31, fy=414, rho_v=0.003, rho_h=0.003,
)
editor = TrussEditor(truss)
editor
"""


class Editor:
    def __init__(self, notebook, index, name="editor"):
        self.notebook, self.page, self.name = notebook, notebook.page, name
        self.root = notebook.output(index).locator(".ds-editor")
        self.svg, self.status = self.root.locator("svg"), self.root.get_by_role("status")
        self.svg.wait_for()
        self.svg.scroll_into_view_if_needed()

    def ask(self, expression):
        """Once every event has been answered."""
        self.root.and_(self.page.locator("[aria-busy=false]")).wait_for()
        return self.notebook.ask(expression)

    def on_screen(self, x, y):
        px, py = self.ask(f"{self.name}._board.pen.to_pixels({x, y}).tolist()")
        self.svg.scroll_into_view_if_needed()
        box = self.svg.bounding_box()
        return box["x"] + px * box["width"] / 880, box["y"] + py * box["width"] / 880

    def click(self, x, y):
        self.page.mouse.click(*self.on_screen(x, y))

    def drag(self, start, end):
        start, end = self.on_screen(*start), self.on_screen(*end)
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=12)
        self.page.mouse.up()

    def touch(self, *points):
        """Put a finger down at the first point, slide it through the rest, and lift it."""
        places = [dict(zip("xy", self.on_screen(*point), strict=True)) for point in points]
        session = self.page.context.new_cdp_session(self.page)
        kinds = ["touchStart", *["touchMove"] * (len(places) - 1)]
        for kind, place in zip(kinds, places, strict=True):
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [place]})
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        session.detach()

    def type(self, label, text):
        self.root.get_by_label(label, exact=True).fill(text)
        self.page.keyboard.press("Enter")

    def press(self, name):
        self.root.get_by_role("button", name=name, exact=True).click()
