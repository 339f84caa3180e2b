"""Problem sets with a different beam for each student.

A student's notebook needs only the names here. Handing out and grading need nbgrader, and are
reached through `deepshear assign` and `deepshear grade`.
"""

from .authoring import Given
from .looking import look_over, look_up

__all__ = ["Given", "look_over", "look_up"]
