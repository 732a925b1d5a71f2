import csv
import re
import subprocess
import sys
import warnings
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import sparse

REPOSITORY = Path(__file__).resolve().parents[3]
SIDE = 12


@pytest.fixture(scope="session")
def grid():
    """A lattice with three stripes."""
    random = np.random.default_rng(0)
    nodes = np.arange(SIDE * SIDE)
    x, y = nodes % SIDE, nodes // SIDE
    truth = x // 4
    right, below = nodes[x < SIDE - 1], nodes[y < SIDE - 1]
    edges = np.concatenate([np.column_stack([right, right + 1]), np.column_stack([below, below + SIDE])])
    return SimpleNamespace(
        truth=truth,
        values=random.normal(size=(3, 8))[truth] + random.normal(size=(len(nodes), 8)),
        counts=random.poisson(3 * random.gamma(0.5, size=(3, 40))[truth]),
        edges=edges,
        matrix=sparse.csr_matrix((np.ones(len(edges)), tuple(edges.T)), shape=(len(nodes), len(nodes))),
        points=np.column_stack([x, y]) + random.uniform(-0.1, 0.1, size=(len(nodes), 2)),
        names=[f"spot {len(nodes) - node}" for node in nodes],
    )


@pytest.fixture
def table(grid):
    return pytest.importorskip("pandas").DataFrame(grid.values.copy(), index=grid.names, columns=list("abcdefgh"))


@pytest.fixture
def cells(grid):
    """An AnnData of counts, with a mask of genes and two slides."""
    anndata, pd = pytest.importorskip("anndata"), pytest.importorskip("pandas")
    obs = pd.DataFrame({"slide": pd.Categorical(np.repeat(["a", "b, c"], 72))}, index=grid.names)
    var = pd.DataFrame({"variable": np.arange(40) % 2 == 0}, index=[f"gene{gene}" for gene in range(40)])
    return anndata.AnnData(grid.counts.astype("float32"), obs=obs, var=var, obsm={"spatial": grid.points})


@pytest.fixture(scope="session")
def warned():
    """What a call returns, and the codes of its warnings."""
    def call(function, *arguments, **keywords):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            result = function(*arguments, **keywords)
        return result, [getattr(warning.message, "code", None) for warning in caught]

    return call


@pytest.fixture
def command_line(tmp_path, monkeypatch):
    """Runs the program in the test's folder, which is also the current one, and reads its tables."""
    monkeypatch.chdir(tmp_path)

    def run(arguments):
        subprocess.run([sys.executable, "-m", "gfl", *arguments.split(), "--out", "out"], check=True)
        tables = {path.stem: list(csv.DictReader(path.open())) for path in (tmp_path / "out").glob("*.csv")}
        return SimpleNamespace(**tables)

    return run


@pytest.fixture(scope="session")
def assert_same():
    def compare(result, tables):
        assert list(result.clusters) == [int(row["cluster"]) for row in tables.clusters]
        assert list(result.confidence) == pytest.approx([float(row["confidence"]) for row in tables.clusters], abs=6e-5)
        written = [[cell for name, cell in row.items() if name.startswith("mu")] for row in tables.embedding]
        np.testing.assert_array_equal(np.asarray(result.embedding), np.array(written, dtype=np.float32))

    return compare


@pytest.fixture
def manual(tmp_path, monkeypatch, capsys):
    """Runs a page's Python in one namespace, in a folder outside the checkout, and checks what the page says of it."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")

    def run(page, every_block_states_output=False):
        text = (REPOSITORY / page).read_text()
        blocks = re.findall(r"```python\n(.*?)```", text, flags=re.DOTALL)
        assert blocks
        names = {}
        for block in blocks:
            exec(block, names)
            printed = capsys.readouterr().out.splitlines()
            promised = re.findall(r"^print\(.*\) +# (.*)$", block, flags=re.MULTILINE)
            if promised or every_block_states_output:
                assert printed == promised != []
        for picture in re.findall(r'savefig\("(.*?)"', text):
            assert (tmp_path / picture).stat().st_size > 0 and f"](images/{picture})" in text
        return SimpleNamespace(**names)

    return SimpleNamespace(run=run)
