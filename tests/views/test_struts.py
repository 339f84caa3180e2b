"""Struts sit on their plates, inside the concrete, and every truss that is drawn can stand."""

import numpy as np
import pytest

from deepshear_core import strength
from deepshear_core.data.papers import specimen
from deepshear_core.panels.from_beam import strip_feet
from deepshear_core.views import draw, elevation
from deepshear_core.views.struts import shape, width_at_support
from deepshear_core.views.trusses import path_members

BEAM = specimen("example-stirrups")  # h = 600, d = 540, and both plates 150 mm


@pytest.mark.parametrize("a", [200, 540, 900])
@pytest.mark.parametrize("model", ["softened-strut", "calibrated-strut", "aci318", "ec2"])
def test_a_strut_runs_between_nodes_that_sit_on_the_plates(model, a):
    result = strength(BEAM.replace(a=a), model)
    its = shape(result)
    assert its.bottom.tolist() == [[-75, 0], [-75, 120], [75, 0]]
    assert its.top[:2].tolist() == [[a + 75, 600], [a - 75, 600]]
    assert (its.strut[:, 1] >= 0).all() and (its.strut[:, 1] <= 600).all()
    run, rise = its.head - its.foot
    assert np.arctan2(rise, run) == pytest.approx(result["theta"])


def test_the_top_face_is_as_long_as_the_models_strut_is_deep():
    result = strength(BEAM, "softened-strut")
    assert np.linalg.norm(np.subtract(*shape(result).top[1:])) == pytest.approx(result["a_s"])


@pytest.mark.parametrize(("plate", "warned"), [(150, True), (350, False)])
def test_a_support_node_that_is_narrower_than_the_strut_is_marked(plate, warned):
    result = strength(BEAM.replace(a=540, support_plate=plate), "softened-strut")
    assert width_at_support(result) == pytest.approx(0.658 * plate + 0.753 * 120, rel=2e-3)
    words = [text.get_text() for ax in draw(result).axes for text in ax.texts]
    assert ("only 189 mm" in words) == warned


@pytest.mark.parametrize("a", [300, 900])
@pytest.mark.parametrize("path", ["direct", "h", "v"])
def test_each_load_path_balances_with_struts_pushing_and_ties_pulling(path, a):
    result = strength(BEAM.replace(a=a), "softened-strut")
    members, its = path_members(result, path), shape(result)
    cut = elevation.ends(result.beam)[1]
    joints = sorted({tuple(end) for m in members for end in m[1:] if end[0] < cut})
    pulls, loads = np.zeros((len(joints), 2, len(members))), np.zeros((len(joints), 2))
    for column, (_, start, end) in enumerate(members):
        for here, there in ((start, end), (end, start)):
            if tuple(here) in joints:
                along = np.subtract(there, here)
                pulls[joints.index(tuple(here)), :, column] = along / np.linalg.norm(along)
    loads[joints.index(tuple(its.foot)), 1], loads[joints.index(tuple(its.head)), 1] = 1, -1
    matrix = pulls.reshape(-1, len(members))
    forces = np.linalg.lstsq(matrix, -loads.ravel(), rcond=None)[0]
    assert matrix @ forces == pytest.approx(-loads.ravel(), abs=1e-9)
    assert [force < 0 for force in forces] == [m.kind == "strut" for m in members]


def test_the_anchorage_papers_beams_have_four_strips_in_a_span():
    feet, length, _ = strip_feet(specimen("B2"))
    assert length == 100 and np.diff(feet).tolist() == [200] * 3
