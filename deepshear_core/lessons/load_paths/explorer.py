"""Lesson 1's explorer: the beam is solved again each time a slider is let go."""

from functools import lru_cache
from typing import Any

from ...beams import OpeningBeam, SolidBeam
from ...data.papers import specimen, specimen_names
from ...fields import StressField, solve
from ...models.concrete import SPLITTING_STRENGTH
from ...views.canvas import Pen
from ...views.explorer import Explorer, Readout, Slider, Toggle, Values
from ...views.opening_presets import web_bar_depth
from ...views.solid_presets import as_solid
from ...views.style import CHAIN, DOTTED, INK, PAPER, SMALL
from . import paths
from .half_beam import MARGINS, left_end, outline
from .strains import strain_chart

HOLE = ("opening_x", "opening_y", "opening_width", "opening_height")
CONTROLS = (
    Slider("a", "Shear span $a$", 90, 900, 2.5, "mm"),
    Slider("section", "Section S at $x/a$", 0.1, 1, 0.05),
    Slider("opening_x", "Opening from support $x_o$", 0, 300, 1, "mm"),
    Slider("opening_y", "Opening above soffit $y_o$", 30, 230, 1, "mm"),
    Slider("opening_width", "Opening width", 10, 150, 1, "mm"),
    Slider("opening_height", "Opening height", 10, 150, 1, "mm"),
    Slider("V", "Shear $V$", 1, 60, 1, "kN"),
    Toggle("opening", "Cut the opening"),
    Toggle("mechanism", "Show strut or cracks"),
)
CELLS = ((0, 0.09, 0.66, 0.91), (0.66, 0.09, 0.34, 0.91), (0, 0, 0.66, 0.09), (0.66, 0, 0.34, 0.09))


def _beam(values: Values) -> SolidBeam | OpeningBeam:
    """The openings paper's section, plates and bars, with the sliders' span and opening."""
    paper = specimen("HSUO0")
    if not values["opening"]:
        return as_solid(paper).replace(a=values["a"])
    bars = web_bar_depth(paper.h, values["opening_y"], values["opening_height"])
    return paper.replace(a=values["a"], web_bar_depth=bars, **{k: values[k] for k in HOLE})


@lru_cache(maxsize=1)  # moving the section needs no new solution
def _solved(beam: SolidBeam | OpeningBeam, V: float) -> StressField:
    return solve(beam, V)


def _two_paths(field: StressField) -> str:
    beam: Any = field.beam
    cut = field.section(beam.opening_x + beam.opening_width / 2)
    below = cut.shear(below=beam.opening_y + beam.opening_height / 2)
    above = cut.shear() - below
    return f"Shear passing the opening: {above / 1e3:.1f} kN above, {below / 1e3:.1f} kN below"


def _view(values: Values, scene: Pen, chart: Pen, scene_key: Pen, chart_key: Pen) -> Readout:
    beam = _beam(values)
    field = _solved(beam, 1000 * values["V"])
    section = field.section(values["section"] * beam.a)
    full = paths.full_shade(field)
    scene.scene((left_end(field), field.midspan), (0, beam.h), MARGINS)
    paths.stresses(scene, field, full)
    outline(scene, field)
    cut = [(section.x, -6 * scene.px), (section.x, beam.h + 6 * scene.px)]
    scene.line(cut, PAPER, 2.4)
    scene.line(cut, INK, 1, CHAIN)
    end, side = (cut[1], "n") if values["section"] <= 0.5 else (cut[0], "s")  # clear of the plate
    scene.text(end, "S", side, gap=1, size=SMALL, bold=True)
    if values["mechanism"]:
        paths.mechanism(scene, field)
    paths.corner_tension(scene, field)
    paths.key(scene_key, full)
    strain_chart(chart, chart_key, section)

    notes = ["elastic, uncracked concrete with no bars"]
    midspan = field.section(field.midspan)
    detail = f"Lever arm at midspan {midspan.lever_arm:.0f} mm"
    pulls = [midspan.stress.sigma_x[0], *(field.corners().values() if values["opening"] else ())]
    if max(pulls) > (cracks := SPLITTING_STRENGTH(fc=beam.fc)):
        notes = [f"the tension is above {cracks:.1f} MPa, so real concrete would have cracked"]
    if isinstance(beam, OpeningBeam):
        detail = _two_paths(field)
        notes.append("corner stresses are read 10 mm out, since at the corner they are infinite")
    elif values.varied.name in HOLE:
        scene.rectangle(*(values[name] for name in HOLE), None, INK, 1.4, DOTTED)
        notes.append("tick “Cut the opening” to make the dotted outline a hole")
    headline = f"a/h = {beam.a / beam.h:.2f}: strains {section.departure:.0%} off the straight line"
    return Readout(headline.replace("%", " %"), detail, notes, beam=beam, result=field)


def load_paths_explorer() -> Explorer:
    """Shear span and opening against the elastic stresses."""
    presets: dict[str, dict[str, Any]] = {
        f"solid, a/h = {ratio:g}": {"a": 300 * ratio, "opening": False} for ratio in (3, 2, 1, 0.5)
    }
    middle = dict(zip(HOLE, (110, 120, 80, 60), strict=True))
    presets["opening, a/h = 1"] = {"a": 300, "opening": True, **middle}
    for name in specimen_names("openings"):
        if not (beam := specimen(name)).frp_plies:
            presets[name] = {k: getattr(beam, k) for k in ("a", *HOLE)} | {"opening": True}
    first = {"section": 0.5, "V": 6, "mechanism": True, **middle, **presets["solid, a/h = 1"]}
    title = "Load paths in an elastic beam"
    return Explorer(title, _view, CONTROLS, first, presets, CELLS, 360, on_release=True)
