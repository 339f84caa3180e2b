"""What a column can be: any field of a beam, or one of a few that only tables have."""

from ..beams import Beam
from ..beams.base import Column

LABELS = ("specimen", "series")

# Each of these gives another field in a different form.
STANDS_FOR = {"a/d": "a", "a/h": "a", "2V": "V_test", "frp_pitch": "frp_gap"}

FIELDS: dict[str, Column] = {
    "specimen": Column("", "name of the specimen", None),
    "series": Column("", "authors or series of the test", None),
}
for _kind in Beam.__subclasses__():
    FIELDS |= {name: spec for name, spec in _kind.columns().items() if name not in FIELDS}
FIELDS |= {
    "a/d": Column("", "shear span over effective depth", None, high=50),
    "a/h": Column("", "shear span over overall depth", None, high=50),
    "frp_pitch": Column("mm", "distance between strip centres", None, zero=True),
    "V_test": Column("kN", "shear at failure", None),
    "2V": Column("kN", "total load at failure, twice the shear", None),
}


def is_number(name: str) -> bool:
    return name not in LABELS and not FIELDS[name].choices
