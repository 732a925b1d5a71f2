"""What one fit gives, and many at once."""

import numpy as np
import pytest

import gfl


@pytest.mark.parametrize("ks, chosen", [("5,3", 5), ([5, 2, 8], 5), ([2, 5], 3), ([2, 3, 4, 5], 3)])
def test_a_list_of_k_gives_a_clustering_for_each(grid, ks, chosen):
    result = gfl.fit(grid.values, grid.matrix, k=ks)

    assert result.k == chosen
    assert list(result.clusterings) == ([5, 3] if isinstance(ks, str) else ks)
    assert list(result.clusterings[5]) == list(gfl.fit(grid.values, grid.matrix, k=5).clusters)


def test_a_range_in_a_list_may_reach_past_what_the_sizes_allow(grid):
    with pytest.warns(gfl.GflWarning, match="no clustering for each k"):
        assert gfl.fit(grid.values, grid.matrix, k=[2, 10], min_size=30).k == 3


def test_a_tuple_of_k_is_only_a_range(grid):
    assert gfl.fit(grid.values, grid.matrix, k=(2, 5)).clusterings == {}


def test_reclustering_gives_what_a_fit_would(cells):
    options = {"subset": cells.obs_names[24:], "mask_var": "variable", "contiguous": True}
    first, expected = (gfl.fit(cells, k=k, **options) for k in (3, 5))

    bare, whole = first.recluster(5), first.recluster(5, cells)

    for result in (bare, whole):
        assert result.clusters.equals(expected.clusters)
        assert list(result.rows) == list(expected.rows)
        assert result.predict(cells).clusters.equals(expected.predict(cells).clusters)
    assert bare.markers is None
    assert whole.markers.equals(expected.markers)
    assert not first.recluster(5, contiguous=None).summary["settings"]["contiguous"]


def test_reclustering_matches_data_that_was_sorted_since(table, grid):
    expected = gfl.fit(table, grid.matrix, k=5)
    result = gfl.fit(table, grid.matrix, k=3).recluster(5, table.sort_values("a"))
    assert result.clusters.equals(expected.clusters)
    assert result.markers.equals(expected.markers)


def test_reclustering_does_not_match_sorted_row_numbers_by_position(table, grid):
    table = table.reset_index(drop=True)
    expected = gfl.fit(table, grid.matrix, k=5)
    result = gfl.fit(table, grid.matrix, k=3).recluster(5, table.sort_values("a"))
    assert result.markers.equals(expected.markers)


def test_cluster_returns_its_result_and_records_its_parameters(cells, tmp_path):
    cells.layers["umis"] = cells.X
    result = gfl.tl.cluster(
        cells, k=[3, 5, 8], layer="umis", neighbors=9, where={"slide": ["a"]}, mask_var=cells.var["variable"],
        return_result=True)

    assert "<html" in result.report.html
    assert list(cells.obs["gfl_k5"][:72].astype(int)) == list(result.clusterings[5])
    cells.write_h5ad(tmp_path / "cells.h5ad")
    stored = pytest.importorskip("anndata").read_h5ad(tmp_path / "cells.h5ad")
    params = stored.uns["gfl"]["params"]
    assert (params["layer"], params["neighbors"], list(params["where"]["slide"])) == ("umis", 9, ["a"])
    assert list(params["mask_var"]) == list(cells.var["variable"])

    gfl.tl.cluster(stored, k=4)
    assert list(stored.obs.columns) == ["slide", "gfl", "gfl_confidence"]


def test_a_number_is_not_taken_for_the_key(cells):
    with pytest.raises(TypeError, match="k="):
        gfl.tl.cluster(cells, 3)


def test_many_fits_give_what_each_would(grid, table, cells):
    jobs = [
        (grid.values, grid.matrix), cells,
        {"data": table, "graph": grid.edges, "k": (4, 6), "exclude": ["a", "b"], "weighted": False, "random_state": 2},
    ]
    each = [gfl.fit(*jobs[0], k=3, seed=1), gfl.fit(cells, k=3, seed=1), gfl.fit(**jobs[2])]

    results = gfl.fit_many(iter(jobs), k=3, seed=1, n_jobs=2)

    assert len(results) == 3
    for result, expected in zip(results, each):
        np.testing.assert_array_equal(result.embedding, expected.embedding)
        np.testing.assert_array_equal(result.clusters, expected.clusters)
    assert results[2].clusters.index.equals(table.index)
    assert gfl.fit_many([]) == []


def test_a_job_that_fails_is_named_and_need_not_lose_the_others(grid):
    good, infinite = (grid.values, grid.matrix), (np.full((144, 2), np.inf), grid.matrix)
    with pytest.raises(ValueError, match="^job 1: the data: row 0, column 'V1' is infinite"):
        gfl.fit_many([good, infinite])
    with pytest.raises(TypeError, match="Did you mean 'graph'"):
        gfl.fit_many([{"data": grid.values, "grahp": grid.matrix}])

    outcomes = gfl.fit_many([infinite, good, (grid.values[:9], grid.matrix)], return_exceptions=True)
    assert [type(outcome) for outcome in outcomes] == [ValueError, gfl.Result, ValueError]


def test_a_warning_of_many_fits_names_its_job(grid):
    with pytest.warns(gfl.GflWarning, match="^job 1: "):
        gfl.fit_many([(grid.values, grid.matrix), {"data": grid.counts, "graph": grid.matrix, "iterations": 1}], k=3)
