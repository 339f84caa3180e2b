"""The frame that every explorer is built on: controls, a live picture and a readout."""

from .controls import Choice as Choice
from .controls import Control as Control
from .controls import Slider as Slider
from .controls import Toggle as Toggle
from .explorer import Explorer as Explorer
from .readout import Readout as Readout
from .values import Values as Values
