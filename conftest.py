"""How pytest runs the lessons."""

import pytest

from deepshear_core.data.databases import why_missing

# The stored outputs of these lessons come from the public databases.
DATABASES_NEEDED = {
    "09_calibration.ipynb": ["solid", "earlier"],
    "10_models_against_tests.ipynb": ["solid", "frp", "earlier"],
    "11_your_own_tests.ipynb": ["solid"],
    "12_no_strut.ipynb": ["solid", "earlier"],
    "16_bond.ipynb": ["bond"],
}


def pytest_configure(config: pytest.Config) -> None:
    """Run lessons in this interpreter, whatever other "python3" kernel the user has installed."""
    if hasattr(config.option, "nbval_current_env") and not config.option.nbval_kernel_name:
        config.option.nbval_current_env = True


def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    for lesson, names in DATABASES_NEEDED.items():
        if reason := next(filter(None, map(why_missing, names)), None):
            for item in items:
                if item.path.name == lesson:
                    item.add_marker(pytest.mark.skip(reason=f"{lesson}: {reason}"))
