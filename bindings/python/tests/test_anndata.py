import warnings

import numpy as np
import pytest
from scipy import sparse

import gfl

anndata, pd = pytest.importorskip("anndata"), pytest.importorskip("pandas")


@pytest.fixture
def adata(grid):
    cells = pd.DataFrame({"slide": pd.Categorical(np.repeat(["a", "b"], 72)), "depth": grid.truth}, index=grid.names)
    genes = pd.DataFrame({"gene_symbol": [f"S{gene}" for gene in range(40)]}, index=[f"E{gene}" for gene in range(40)])
    made = anndata.AnnData(sparse.csr_matrix(grid.counts, dtype=np.float32), obs=cells, var=genes)
    made.obsm["spatial"] = grid.points
    made.obsm["X_pca"] = grid.values
    made.layers["doubled"] = 2 * grid.counts
    made.obsp["connectivities"] = grid.matrix
    return made


@pytest.mark.parametrize("flags, options", [
    ("", {}),
    ("--layer doubled --batch-column slide", dict(layer="doubled", batch_column="slide")),
    ("--layer X_pca --graph-key connectivities", dict(layer="X_pca", graph_key="connectivities")),
    ("--where depth=0,1 --exclude S3", dict(where={"depth": [0, 1]}, exclude="S3")),
])
def test_a_fit_equals_that_of_its_file(adata, command_line, assert_same, flags, options):
    adata.copy().write_h5ad("cells.h5ad")
    tables = command_line(f"fit --attributes cells.h5ad {flags}")

    result = gfl.fit(adata, **options)

    assert_same(result, tables)
    assert list(result.clusters.index) == [row["node"] for row in tables.clusters]
    assert list(result.markers.columns) == list(tables.markers[0])
    assert list(result.markers["attribute"]) == [row["attribute"] for row in tables.markers]


def test_neighbours_stay_within_the_slides_of_uns(adata):
    adata.uns["spatial"] = {"a": {"images": np.zeros((4, 4))}, "b": {}}
    assert gfl.fit(adata, k=3).summary["components"] == 2


def test_a_given_graph_or_places_come_before_its_own(grid, adata):
    assert gfl.fit(adata, grid.edges[:100], k=3).summary["edges"] == 100
    apart = grid.points + 1000 * grid.truth[:, np.newaxis]
    assert gfl.fit(adata, apart, k=3).summary["components"] == 3


def test_views_raw_and_backed_data_are_read(adata, tmp_path):
    expected = gfl.fit(adata[20:].copy(), k=3).embedding
    assert gfl.fit(adata[20:], k=3).embedding.equals(expected)

    adata.raw = adata
    assert gfl.fit(adata[20:, :5].copy(), k=3, layer="raw/X").embedding.equals(expected)

    adata[20:].copy().write_h5ad(tmp_path / "cells.h5ad")
    assert gfl.fit(anndata.read_h5ad(tmp_path / "cells.h5ad", backed="r"), k=3).embedding.equals(expected)


def test_odd_columns_and_repeated_names_do_no_harm(adata):
    expected = gfl.fit(adata, k=3).embedding
    adata.obs["a/b"] = [[node] for node in range(144)]
    adata.obs["when"] = pd.date_range("2020", periods=144)
    adata.obs["maybe"] = pd.array([True, None] * 72, dtype="boolean")
    adata.obs["span"] = pd.interval_range(0, 144)
    adata.var = adata.var[[]]
    adata.obs_names = ["same"] * 144
    np.testing.assert_array_equal(gfl.fit(adata, k=3).embedding, expected)


def test_an_unknown_layer_is_refused_with_those_there_are(adata):
    with pytest.raises(ValueError, match="layers/doubled"):
        gfl.fit(adata, layer="counts")


def test_the_tool_writes_as_scanpys_do(adata, tmp_path):
    expected = gfl.fit(adata, k=3, batch_column="slide", seed=2)
    adata.uns["domain_colors"] = ["red"]

    assert gfl.tl.cluster(adata, "domain", batch_key="slide", k=3, random_state=2) is None

    adata.write_h5ad(tmp_path / "cells.h5ad")
    stored = anndata.read_h5ad(tmp_path / "cells.h5ad")
    assert list(stored.obs["domain"].cat.categories) == ["0", "1", "2"]
    assert list(stored.obs["domain"].astype(int)) == list(expected.clusters)
    np.testing.assert_array_equal(stored.obs["domain_confidence"], expected.confidence)
    np.testing.assert_array_equal(stored.obsm["X_domain"], expected.embedding)
    assert (stored.uns["domain"]["k"], stored.uns["domain"]["params"]["batch_key"]) == (3, "slide")
    assert list(stored.uns["domain"]["markers"]["attribute"]) == list(expected.markers["attribute"])
    assert "domain_colors" not in stored.uns


def test_the_tool_can_copy_run_again_and_refit_inside_a_cluster(adata):
    copied = gfl.tl.cluster(adata, k=3, copy=True)
    assert "gfl" not in adata.obs

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        gfl.tl.cluster(copied, k=3)
    assert not [warning for warning in caught if "'gfl'" in str(warning.message)]

    gfl.tl.cluster(copied, "inner", k=2, where={"gfl": ["0", "1"]})
    assert list(copied.obs["inner"].isna()) == list(copied.obs["gfl"] == "2")
