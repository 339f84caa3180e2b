"""Models against tests: comparisons, and the fitting of a law."""
