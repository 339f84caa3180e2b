"""The README's example runs, and prints what its comment says."""

import re
from pathlib import Path

from deepshear_core.cli import COMMANDS

README = (Path(__file__).resolve().parents[2] / "README.md").read_text(encoding="utf-8")


def test_the_example(capsys):
    (example,) = re.findall(r"```python\n(.*?)```", README, re.DOTALL)
    exec(example, {})
    assert f"# {capsys.readouterr().out.strip()};" in example


def test_it_names_every_command():
    assert set(re.findall(r"`deepshear ([\w-]+)", README)) == set(COMMANDS)
