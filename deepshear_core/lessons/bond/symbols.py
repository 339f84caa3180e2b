"""Symbols that only the lesson's derivation needs."""

from ...equation import Symbol

x = Symbol("x", "x", "mm", "distance from the far end", "real")
omega = Symbol("omega", r"\omega", "1/mm", "rate at which the bond stress dies away")
sigma = Symbol("sigma", r"\sigma", "MPa", "tensile stress in the strip", "nonnegative")
sigma_A = Symbol("sigma_A", r"\sigma_A", "MPa", "stress in the strip at A", "nonnegative")
sigma_B = Symbol("sigma_B", r"\sigma_B", "MPa", "stress in the strip at B")
