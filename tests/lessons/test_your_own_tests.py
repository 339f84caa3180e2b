"""The templates that lesson 11 offers read back as the tables that they were made from."""

import pytest

from deepshear_core import evaluate
from deepshear_core.data.papers import TABLES, table_path
from deepshear_core.lessons.your_own_tests.links import template


@pytest.mark.parametrize("name", TABLES)
def test_a_template_has_every_column_and_gives_its_tables_results(name):
    results = evaluate(template(name))
    read = [reading.field for reading in results.table.readings]
    assert read == ["specimen", *TABLES[name].columns(), "V_test"]
    assert results.problems == []
    shipped = evaluate(table_path(name)).frame.head(len(results.frame))
    assert results.frame["V_calc"].tolist() == pytest.approx(shipped["V_calc"].tolist())
