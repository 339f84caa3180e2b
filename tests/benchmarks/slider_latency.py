"""Key press to new picture: `python tests/benchmarks/slider_latency.py [EXPLORER ...]`.

Each explorer runs in real JupyterLab, in headless Chromium at 1366×768. The page's own clock
runs from the arrow key's event to the first animation frame after the new image is decoded.
Times are medians in ms.

The baseline is stock `ipywidgets.interact` with pyplot's inline backend, redrawing the same
figure by the same drawing code in the same kernel, in rounds that alternate with ours so that
both meet the same noise. It has the easier task: 100 dpi to our 150, no readout, no typed box
to update, and it shares our cached curve. Much of its time goes on typesetting labels, so the
first line also gives `interact` with a bare one-line plot, the least that it can take.

  ours, interact, ratio   the first slider, stepped to and fro
  steps open              the same, with the worked steps unfolded
  new slider              the first press on each other slider, which needs new axes and curves
  drag                    from letting go of a fast 120-event drag to the last picture
  growth                  the kernel's resident memory, in MB, over 500 moves after 200 to warm up

`editor` drags a node of the 23-member example, from each mouse move to the first frame after the
new SVG with Python's forces and checks. "its node" is to the first frame in which the browser has
drawn the node under the pointer. The baseline redraws that truss with its checks, over trajectories
that are already found.

The last line is the worst ratio of the closed-form explorers. Those that solve numerically
update on release; they are listed, marked *, and left out of it.
"""

import sys
import tempfile
from pathlib import Path
from statistics import median

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from browser.editor import OPENING, Editor  # noqa: E402
from browser.lab import running_lab, why_no_browser  # noqa: E402
from browser.shown import Shown  # noqa: E402
from explorers import FACTORIES, code_to_show, make, sliders  # noqa: E402

ROUNDS, PRESSES = 3, 8

BASELINE = """
import ipywidgets, matplotlib.pyplot as plt
from deepshear_core.views.canvas import Pen

slider = explorer.controls[{name!r}]
start = explorer._settings()

def redraw(value):
    figure = plt.figure(figsize=(explorer._screen.width / 100, explorer._screen.height / 100))
    pens = [Pen(figure, cell) for cell in explorer._cells]
    explorer._view(start.changed(**{{slider.name: value / slider.factor}}), *pens)
    plt.show()

low, high, step = map(slider.shown, (slider.low, slider.high, slider.step))
value = slider.shown(start[slider.name])
ipywidgets.interact(redraw, value=ipywidgets.FloatSlider(value, min=low, max=high, step=step));
"""

BARE = """
import ipywidgets, matplotlib.pyplot as plt

@ipywidgets.interact(slope=(0, 20))
def redraw(slope):
    plt.plot([0, slope])
    plt.show()
"""

TRUSS_BASELINE = """
import ipywidgets, matplotlib.pyplot as plt
from deepshear_core.views import truss_drawing as drawing
from deepshear_core.views.canvas import Pen

@ipywidgets.interact(x=(9000, 11000, 100))
def redraw(x=10000):
    moved = truss.replace(nodes=truss.nodes | {"U4": (x, 1900)})
    pen = Pen(plt.figure(figsize=editor._board.pen.size / 100))
    drawing.draw_on(pen, *drawing.analysed(moved, None), paths=True)
    plt.show()
"""

WATCH_THE_SVG = """frame => {
    addEventListener('pointermove', event => { watch.start = event.timeStamp; }, true);
    new MutationObserver(() => requestAnimationFrame(() => {
        watch.laps.push(performance.now() - watch.start);
        watch.done?.();
    })).observe(frame, {childList: true});
    window.followed = [];
    addEventListener('pointermove', event => event.buttons && requestAnimationFrame(() => {
        const drawn = frame.parentNode.querySelector('.ds-ghost');
        followed.push(drawn ? performance.now() - event.timeStamp : Infinity);
    }));
}"""

GROWTH = """
import gc, psutil, random

def resident_after(moves, chance=random.Random(0)):
    for _ in range(moves // 20):
        moved = explorer.controls[chance.choice({names!r})]
        between = chance.randint if moved.whole else chance.uniform
        for _ in range(20):
            explorer.set(**{{moved.name: between(moved.low, moved.high)}})
        explorer.reset()
    gc.collect()
    return psutil.Process().memory_info().rss / 1e6
"""

STOPWATCH = """() => {
    window.watch = {start: 0, laps: []};
    for (const type of ['keydown', 'mouseup'])
        addEventListener(type, event => { watch.start = event.timeStamp; }, true);
    document.addEventListener('load', event => {
        if (event.target.tagName === 'IMG') event.target.decode().then(
            () => requestAnimationFrame(() => {
                watch.last = performance.now();
                watch.laps.push(watch.last - watch.start);
                watch.done?.();
            }), () => {});
    }, true);
}"""
NEXT_LAP = """patience => new Promise(resolve => {
    watch.done = () => resolve(watch.laps[0]);
    if (watch.laps.length) watch.done();
    setTimeout(resolve, patience, null);
})"""
ARMED = "() => { watch.laps = []; watch.done = null; }"


def settle(notebook):
    notebook.ask("None")
    notebook.page.wait_for_timeout(60)


def press(notebook, handle, key, patience=5000):
    """The time to the new picture, or None if that move does not change it."""
    handle.focus()
    settle(notebook)
    notebook.page.evaluate(ARMED)
    notebook.page.keyboard.press(key)
    notebook.page.wait_for_timeout(20)  # leave the page alone while it works
    return notebook.page.evaluate(NEXT_LAP, patience)


def keys(slider, value, count):
    """Arrow keys that walk toward the slider's middle and back again."""
    out, back = ("ArrowRight", "ArrowLeft")[:: 1 if 2 * value < slider.low + slider.high else -1]
    reach = max(1, min(count // 2, int((slider.high - slider.low) / slider.step / 2)))
    return ([out] * reach + [back] * reach) * max(1, count // (2 * reach))


def measure(lab, name, explorer):
    first, *others = sliders(explorer)
    walk = keys(first, explorer.values[first.name], PRESSES)
    names = [slider.name for slider in sliders(explorer)]
    cells = [code_to_show(name), BASELINE.format(name=first.name), GROWTH.format(names=names)]
    with lab.open(cells) as notebook:
        notebook.run_all()
        assert not notebook.errors(), notebook.errors()

        def timed(handle):
            return [lap for key in walk if (lap := press(notebook, handle, key))]

        ours, stock = [], []
        for _ in range(ROUNDS):
            stock += timed(notebook.output(1).locator(".noUi-handle"))
            shown = Shown(notebook, 0)
            ours += timed(shown.handle(first.name))

        fresh = []
        for slider in others:
            key = keys(slider, explorer.values[slider.name], 2)[0]
            fresh.append(press(notebook, shown.handle(slider.name), key, 2000))
        shown.root.get_by_role("button", name="Reset").click()

        unfolded = []
        if (button := shown.root.get_by_role("button", name="Worked steps")).count():
            button.click()
            unfolded = timed(shown.handle(first.name))
            button.click()

        settle(notebook)
        shown.drag(first.name, 0.7, 0.1, 0.6, steps=40)
        lab.page.wait_for_function("performance.now() - Math.max(watch.start, watch.last) > 2000")
        drag = lab.page.evaluate("Math.max(0, watch.last - watch.start)")

        before = notebook.ask("resident_after(200)")
        growth = notebook.ask("resident_after(500)") - before
    middle = [median(laps) if laps else float("nan") for laps in (unfolded, [*filter(None, fresh)])]
    return median(ours), median(stock), *middle, drag, growth


def bare_plot(lab):
    with lab.open([BARE]) as notebook:
        notebook.run_all()
        handle = notebook.output(0).locator(".noUi-handle")
        walk = (["ArrowRight"] * 4 + ["ArrowLeft"] * 4) * ROUNDS
        return median(filter(None, (press(notebook, handle, key) for key in walk)))


def measure_editor(lab):
    ours, stock, page = [], [], lab.page
    with lab.open([OPENING, TRUSS_BASELINE]) as notebook:
        notebook.run_all()
        for _ in range(ROUNDS):
            handle = notebook.output(1).locator(".noUi-handle")
            stock += [press(notebook, handle, key) for key in ["ArrowRight", "ArrowLeft"] * 4]
            editor = Editor(notebook, 0)
            editor.svg.locator("[name=frame]").evaluate(WATCH_THE_SVG)
            x, y = editor.on_screen(10000, 1900)
            page.mouse.move(x, y)
            page.mouse.down()
            for step in (8, 16, 24, 32, 24, 16, 8, 0):
                settle(notebook)
                page.evaluate(ARMED)
                page.mouse.move(x + step, y)
                page.wait_for_timeout(60)
                ours.append(page.evaluate(NEXT_LAP, 5000))
            page.mouse.up()
        followed = median(page.evaluate("followed"))
    return median(ours), followed, median(stock)


def main(names):
    if reason := why_no_browser():
        sys.exit(reason)
    columns = ("ours", "interact", "ratio", "steps open", "new slider", "drag", "growth")
    ratios = []
    with tempfile.TemporaryDirectory() as home, running_lab(Path(home)) as lab:
        lab.page.evaluate(STOPWATCH)
        print(f"interact with a bare plot: {bare_plot(lab):.0f} ms")
        print(f"{'explorer':26}" + "".join(f"{column:>11}" for column in columns))
        for name in names or [*FACTORIES, "editor"]:
            if name == "editor":
                ours, followed, stock = measure_editor(lab)
                for label, lap in ((name, ours), ("  its node", followed)):
                    print(f"{label:26}{lap:11.0f}{stock:11.0f}{lap / stock:11.2f}")
                continue
            explorer = make(name)
            if explorer is None or not sliders(explorer):
                print(f"{name:26} left out: {'no slider' if explorer else 'no database'}")
                continue
            ours, stock, unfolded, fresh, drag, growth = measure(lab, name, explorer)
            ratios += [] if explorer.on_release else [ours / stock]
            row = f"{ours:11.0f}{stock:11.0f}{ours / stock:11.2f}{unfolded:11.0f}{fresh:11.0f}"
            row += f"{drag:11.0f}{growth:11.1f}"
            print(f"{name + ' *' * explorer.on_release:26}{row.replace('nan', '  -')}", flush=True)
    print(f"worst ratio {max(ratios, default=float('nan')):.2f}")


if __name__ == "__main__":
    main(sys.argv[1:])
