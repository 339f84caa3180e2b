"""The law's fit to the 840 public tests. Written by `python tools/refit_law.py`; do not edit."""

COEFFICIENTS: dict[str, float] = {
    "c1": 20.1,
    "c2": 0.785,
    "c3": 0.112,
    "c4": 0.231,
    "c5": 77.8,
    "c6": 0.291,
    "c7": 0.192,
}
LOWER_BOUND = 0.74  # 95 % of the tests exceed this times their unseen-series prediction
