"""The Python of the manual, run as it is printed."""

import re
from pathlib import Path

import pytest

REPOSITORY = Path(__file__).resolve().parents[3]


def examples(page):
    return re.findall(r"```python\n(.*?)```", (REPOSITORY / page).read_text(), flags=re.DOTALL)


@pytest.fixture(autouse=True)
def beside_the_examples(tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(REPOSITORY / "examples")
    monkeypatch.chdir(tmp_path)


def test_the_readme(capsys):
    [example] = examples("README.md")
    exec(example, {})
    assert f"# {capsys.readouterr().out}" in example


@pytest.mark.parametrize("place, library", enumerate(["anndata", "geopandas", "sklearn"]))
def test_a_worked_example_prints_what_it_says(place, library, capsys):
    pytest.importorskip(library)
    example = examples("docs/python.md")[place]
    exec(example, {})
    promised = re.findall(r"^print\(.*\) +# (.*)$", example, flags=re.MULTILINE)
    assert capsys.readouterr().out.splitlines() == promised != []
