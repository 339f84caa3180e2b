"""The audit of the three papers."""

from .figures import printed_against_ours
