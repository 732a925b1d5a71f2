import numpy as np
import pytest
from scipy import sparse

import gfl

anndata, scanpy, dask_array = (pytest.importorskip(name) for name in ("anndata", "scanpy", "dask.array"))


def test_the_dot_plot_shows_each_clusters_raised_markers(cells):
    pytest.importorskip("matplotlib").use("agg")
    gfl.tl.cluster(cells, "domain", k=3)

    plot = scanpy.pl.rank_genes_groups_dotplot(cells, key="domain", n_genes=2, return_fig=True)

    markers = cells.uns["domain"]["markers"].sort_values("effect", ascending=False)
    assert sorted(plot.var_names) == sorted(markers.groupby("cluster").head(2)["attribute"])


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_matrix])
def test_a_dask_matrix(cells, form):
    expected = gfl.fit(cells, k=3)
    cells.X = dask_array.from_array(form(cells.X), chunks=(50, -1), asarray=False)
    np.testing.assert_allclose(gfl.fit(cells, k=3).embedding, expected.embedding, atol=1e-3)


def test_a_lazy_store(cells, tmp_path):
    cells.write_zarr(tmp_path / "cells.zarr")
    lazy = anndata.experimental.read_lazy(tmp_path / "cells.zarr")
    for k in ([3, 5, 8], 3):
        for each in (cells, lazy):
            gfl.tl.cluster(each, k=k, library_key="slide", mask_var="variable")

    assert list(lazy.obs.columns) == list(cells.obs.columns)
    assert list(lazy.obs["gfl"]) == list(cells.obs["gfl"])
