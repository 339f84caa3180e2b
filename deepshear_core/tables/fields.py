"""What a column can be: any field of a beam, or one of a few that only tables have."""

from ..beams import Beam
from ..beams.column import Column

LABELS = ("specimen", "series")

# Each of these gives another field in a different form.
STANDS_FOR = {"a/d": "a", "a/h": "a", "2V": "V_test", "frp_pitch": "frp_gap"}

FIELDS: dict[str, Column] = {
    "specimen": Column("", "name of the specimen", None),
    "series": Column("", "authors or series of the test", None),
}
FIELDS |= Beam.columns()
FIELDS |= {
    "a/d": Column("", "shear span over effective depth", None, high=50),
    "a/h": Column("", "shear span over overall depth", None, high=50),
    "frp_pitch": Column("mm", "distance between strip centres", None, zero=True),
    "opening_xc": Column("mm", "distance from the support centre to the opening's centre", None),
    "opening_yc": Column("mm", "height of the opening's centre above the soffit", None),
    "V_test": Column("kN", "shear at failure", None),
    "2V": Column("kN", "total load at failure, twice the shear", None),
}
# An opening's sizes may be fractions of the shear span or of the depth.
FRACTIONS = [f"opening_{n}" for n in ("width/a", "x/a", "xc/a", "height/h", "y/h", "yc/h")]
STANDS_FOR |= {"opening_xc": "opening_x", "opening_yc": "opening_y"}
for _name in FRACTIONS:
    FIELDS[_name] = Column("", f"{FIELDS[_name[:-2]].meaning}, over {_name[-1]}", None, high=1)
    STANDS_FOR[_name] = STANDS_FOR.get(_name[:-2], _name[:-2])


def is_number(name: str) -> bool:
    return name not in LABELS and not FIELDS[name].choices
