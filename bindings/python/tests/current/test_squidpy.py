import numpy as np
import pytest

anndata, squidpy, metrics = (pytest.importorskip(name) for name in ("anndata", "squidpy", "sklearn.metrics"))


def test_the_walk_through_of_a_slide(manual, striped_image, tmp_path):
    random = np.random.default_rng(0)
    rows, columns = np.divmod(np.arange(40 * 40), 40)
    layer = rows // 5
    counts = random.poisson(3 * random.gamma(2, 0.5, size=(8, 60))[layer]).astype("float32")
    scales = {"tissue_hires_scalef": 0.5, "spot_diameter_fullres": 8}
    anndata.AnnData(
        counts,
        obsm={"spatial": np.column_stack([12 * columns + 6 * (rows % 2), 10 * rows]) + 50},
        uns={"spatial": {"slide": {"images": {"hires": striped_image}, "scalefactors": scales}}},
    ).write_h5ad(tmp_path / "slide.h5ad")

    page = manual.run("docs/tissue.md")

    assert metrics.adjusted_rand_score(layer, page.adata.obs["domain"]) > 0.95
    assert np.array_equal(page.adata.X, counts)
    assert (tmp_path / "report.html").read_text() == page.result.report.html
