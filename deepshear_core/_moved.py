"""Import paths of earlier releases, which go on working. New code uses the homes on the right."""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Each old module, with the homes of the names that it offered.
MOVED = {
    "calibration": {
        "scoring.calibration": "FINAL_LAW FIRST_LAW Calibration Coefficient Law calibrate"
    },
    "comparison": {"scoring.comparison": "Comparison frp_comparisons solid_comparisons"},
    "data.tables": {"tables": "Problem Results Table evaluate read_table"},
    "fields.field": {"fields.elastic.field": "Section", "fields.stress": "Stress"},
    "plane_stress": {"fields": "StressField solve"},
    "plane_stress.equations": {
        "fields.equations": "BEAM_BENDING BEAM_SHEAR DIRECTION MAJOR MINOR STRAIN E M V epsilon_x "
        "nu phi sigma_1 sigma_2 sigma_x sigma_y tau x y"
    },
    "plane_stress.field": {"fields.elastic.field": "Section", "fields.stress": "Stress"},
    "views": {
        "views.drawing": "draw",
        "lessons.force_equilibrium": "strut_explorer",
        "lessons.strut_area": "strut_area_explorer",
        "lessons.web_openings": "opening_explorer",
        "lessons.cfrp_repair": "repair_explorer",
        "lessons.gb50608": "strips_explorer",
    },
    "views.against_tests": {
        "lessons.models_against_tests": "frp_scores_explorer parity_plots ratio_diagram "
        "residual_plots solid_scores_explorer"
    },
    "views.calibration": {"lessons.calibration": "fitting_explorer parity_plots residual_plots"},
    "views.design_codes": {
        "lessons.design_codes": "codes_explorer node_depth_chart truss_diagram trusses"
    },
    "views.diagrams": {
        "lessons.start_here": "three_questions",
        "lessons.force_equilibrium": "free_body",
        "lessons.strut_area": "cracked_section strut_node",
        "lessons.web_openings": "opening_geometry opening_tests",
        "lessons.cfrp_repair": "repair_indices repair_sheet",
        "lessons.gb50608": "anchorage_tests stress_limits strip_schemes strips_across_crack",
        "lessons.published_numbers": "printed_against_ours",
    },
    "views.frp_models": {"lessons.design_codes": "frp_models_explorer strip_measures"},
    "views.load_paths": {
        "lessons.load_paths": "draw_departure draw_free_bodies draw_load_paths draw_strains "
        "draw_two_beams load_paths_explorer"
    },
    "views.openings": {
        "lessons.web_openings": "opening_explorer",
        "lessons.cfrp_repair": "repair_explorer",
    },
    "views.problem_sets": {"assignments.sets.figures": "draw_problem"},
    "views.report": {"report": "calculation_sheet latex_steps parity_plot"},
    "views.softening": {
        "lessons.softening": "mohr_circle softening_curves softening_explorer three_paths"
    },
    "views.strips": {"lessons.gb50608": "strips_explorer"},
    "views.strut": {"lessons.force_equilibrium": "strut_explorer"},
    "views.strut_area": {"lessons.strut_area": "strut_area_explorer"},
    "views.upload": {"lessons.your_own_tests": "table_tool"},
}
_PACKAGE = __name__.removesuffix("_moved")


def forward(name: str) -> None:
    """Make the module `name` offer its old names. Each loads from its home on first use."""
    module, moved = sys.modules[name], MOVED[name.removeprefix(_PACKAGE)]
    homes = {each: _PACKAGE + home for home, names in moved.items() for each in names.split()}

    def look_up(wanted: str) -> Any:
        if wanted in homes:
            return getattr(import_module(homes[wanted]), wanted)
        if f"{name}.{wanted}".removeprefix(_PACKAGE) in MOVED:
            return import_module(f"{name}.{wanted}")
        raise AttributeError(f"module {name!r} has no attribute {wanted!r}")

    names = {"__all__": [*homes], "__dir__": lambda: [*vars(module), *homes]}
    vars(module).update(names, __getattr__=look_up)


class OldPaths(MetaPathFinder, Loader):
    """Supplies each old module that no longer has a file."""

    def find_spec(self, name: str, *_: Any, **__: Any) -> ModuleSpec | None:
        if name.startswith(_PACKAGE) and name.removeprefix(_PACKAGE) in MOVED:
            return ModuleSpec(name, self, is_package=True)
        return None

    def exec_module(self, module: ModuleType) -> None:
        forward(module.__name__)
