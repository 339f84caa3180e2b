"""The symbols of the statistics."""

from ...equation import Symbol
from ...views.tables import symbol_table

r = Symbol("r", "r", "", "test/calculated, for one beam")
mu = Symbol("m", r"\mu", "", "mean of the ratios: the model's bias")
delta = Symbol("v", r"\delta", "", "coefficient of variation (COV) of the ratios: its scatter")
r_5 = Symbol("r_5", r"r_{5\%}", "", "5 % fractile, which 95 % of the ratios exceed")
phi = Symbol("k", r"\phi", "", "strength reduction factor")

SYMBOLS = symbol_table(r, mu, delta, r_5, phi)
