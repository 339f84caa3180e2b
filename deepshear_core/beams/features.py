"""What a beam can have besides its concrete, main bars and plates.

A model declares which of these it counts, so that none is passed over in silence.
"""

from enum import Enum


class Feature(Enum):
    """Each has its name in `words`, and the `columns` that give its amount."""

    OPENING = "an opening", ("opening_width", "opening_height", "opening_diameter")
    SHEET = "a sheet of FRP with horizontal fibres", ("frp_plies",)
    STRIPS = "FRP strips or wraps", ("frp_scheme", "frp_plies")
    STIRRUPS = "stirrups", ("rho_v", "Asv")
    HORIZONTAL_STEEL = "horizontal web steel", ("rho_h",)
    TOP_BARS = "top bars", ("rho_c",)
    WEB_BARS = "a layer of web bars", ("web_bar_area",)
    DIAGONAL_BARS = "diagonal bars", ("diagonal_bar_area",)
    BAR_GROUPS = "further groups of bars", ("bars",)
    LIGHTWEIGHT = "lightweight concrete", ("concrete",)
    PLAIN_BARS = "plain bars", ("bar_surface",)
    UNIFORM_LOAD = "a uniform load", ("loading",)
    SPLITTING_TEST = "a measured splitting strength", ("ft",)
    AXIAL_TEST = "a measured axial tensile strength", ("ft_axial",)

    def __init__(self, words: str, columns: tuple[str, ...]) -> None:
        self.words, self.columns = words, columns


FRP = frozenset({Feature.SHEET, Feature.STRIPS})
