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


def test_each_slide_is_drawn_over_its_own_image(cells, striped_image, colours_beneath, tmp_path):
    def slide(pixels):
        return {"images": {"hires": pixels}, "scalefactors": {"tissue_hires_scalef": 20}}

    first, second = cells.obs["slide"].cat.categories
    cells.uns["spatial"] = {first: slide(striped_image), second: slide((255 * (1 - striped_image)).astype("uint8"))}
    cells.obsm["spatial"] = cells.obsm["spatial"] + 1
    x, y = cells.obsm["spatial"].T
    expected = np.column_stack([x > 4.5, y > 3.5, x < 0])
    is_first = (cells.obs["slide"] == first).to_numpy()

    both = colours_beneath(gfl.fit(cells, k=3).report)
    assert np.array_equal(both[0], expected[is_first]) and np.array_equal(both[1], ~expected[~is_first])
    for version in (2, 3):
        with anndata.settings.override(zarr_write_format=version):
            cells.write_zarr(tmp_path / f"{version}.zarr")
        from_store = colours_beneath(gfl.fit(tmp_path / f"{version}.zarr", k=3).report)
        assert np.array_equal(np.vstack(from_store), np.vstack(both))

    # A subset still lists both slides.
    alone = gfl.fit(cells[~is_first], k=3)
    assert np.array_equal(*colours_beneath(alone.report), ~expected[~is_first])
    assert not alone.warnings
    assert colours_beneath(gfl.fit(cells, coordinates=2 * cells.obsm["spatial"], k=3).report) == [None, None]
