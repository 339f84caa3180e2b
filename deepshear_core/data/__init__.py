"""The papers' beams and printed figures, and the public databases."""
