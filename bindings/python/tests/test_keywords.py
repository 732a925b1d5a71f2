import inspect
import re
import subprocess
import sys

import numpy as np
import pytest

import gfl

OF_THE_COMMAND_LINE = {"attributes", "out", "model", "npz", "mpi", "resume", "help", "transpose"}
OF_OTHER_LIBRARIES = {"use_rep", "library_key", "spatial_key", "mask_var", "random_state", "n_jobs", "table_name"}


@pytest.mark.parametrize("command, function", [
    ("fit", gfl.fit), ("predict", gfl.Model.predict), ("cluster", gfl.Result.recluster)])
def test_the_signature_has_every_flag_and_no_other(command, function):
    usage = subprocess.run([sys.executable, "-m", "gfl", command, "--help"], capture_output=True, text=True).stdout
    flags = {flag.replace("-", "_") for flag in re.findall(r"^  --([a-z-]+)", usage, flags=re.MULTILINE)}
    keywords = {name.removesuffix("_") for name in inspect.signature(function).parameters}
    assert keywords - OF_OTHER_LIBRARIES - {"self", "data", "progress"} == flags - OF_THE_COMMAND_LINE


@pytest.mark.parametrize("wrong, ours", [("neighbours", "neighbors"), ("n_neighs", "neighbors"), ("resolution", "k")])
def test_a_wrong_keyword_suggests_ours(grid, wrong, ours):
    with pytest.raises(TypeError, match=f"'{wrong}'. Did you mean '{ours}'"):
        gfl.fit(grid.values, grid.points, **{wrong: 8})


def test_two_keywords_for_one_option_are_refused(grid):
    with pytest.raises(TypeError, match="seed and random_state"):
        gfl.fit(grid.values, grid.points, seed=1, random_state=2)


@pytest.mark.parametrize("theirs, ours", [
    ({"use_rep": "X_pca"}, {"layer": "obsm/X_pca"}),
    ({"library_key": "slide"}, {"batch_column": "slide"}),
    ({"spatial_key": "turned"}, {"coordinate_key": "turned"}),
    ({"mask_var": "variable"}, {"columns": [f"gene{gene}" for gene in range(0, 40, 2)]}),
    ({"random_state": 3, "n_jobs": 1}, {"seed": 3, "threads": 1}),
])
def test_the_keywords_of_scanpy_and_squidpy_are_ours(cells, grid, theirs, ours):
    cells.obsm.update(X_pca=grid.values, turned=grid.points[::-1] * [1, 3])
    result, expected, plain = (gfl.fit(cells, k=3, **options) for options in (theirs, ours, {}))
    assert result.embedding.equals(expected.embedding)
    assert not result.embedding.equals(plain.embedding)


def test_names_may_hold_commas_and_quotes(table, grid):
    odd = table.rename(columns={"a": "People, total", "b": '12", long'})
    assert gfl.fit(odd, grid.matrix, exclude=list(odd.columns[:2])).summary["columns_used"] == list("cdefgh")


def test_a_value_may_hold_a_comma(cells):
    assert list(gfl.fit(cells, k=3, where={"slide": "b, c"}).rows) == list(range(72, 144))


def test_a_text_with_commas_is_a_list_unless_the_data_has_it(table, grid):
    table = table.rename(columns={"a": "b,c"}).assign(side=np.array(["x", "y", "z"])[grid.truth])
    result = gfl.fit(table, grid.matrix, columns="d,e,f", where={"side": "x,y"})
    assert (result.summary["columns_used"], len(result.rows)) == (list("def"), 96)
    assert gfl.fit(table, grid.matrix, exclude="b,c").summary["columns_used"] == list("bcdefgh")


def test_a_list_may_be_longer_than_a_command_line(grid):
    names = [f"{column:0>5000}" for column in range(40)]
    frame = pytest.importorskip("pandas").DataFrame(grid.counts, columns=names)
    assert gfl.fit(frame, grid.matrix, k=3, exclude=names[:32]).summary["columns_used"] == names[32:]


def test_masks_choose_columns(cells, grid):
    assert gfl.fit(grid.values, grid.matrix, exclude=np.arange(8) > 1).summary["columns_used"] == ["V1", "V2"]
    reversed_mask = cells.var["variable"][::-1]
    assert gfl.fit(cells, k=3, columns=reversed_mask).summary["columns_used"] == list(cells.var_names[::2])
    with pytest.raises(ValueError, match="has 3 items, but needs 40"):
        gfl.fit(cells, columns=[True, False, True])

    cells.var_names = ["twin", "twin", *cells.var_names[2:]]
    with pytest.raises(ValueError, match="several columns named 'twin'"):
        gfl.fit(cells, mask_var="variable")


def test_a_subset_is_labels_a_mask_or_positions(cells, grid):
    expected = gfl.fit(cells, k=3, where={"slide": "a"})
    for subset in (cells.obs_names[:72], (cells.obs["slide"] == "a")[::-1]):
        assert gfl.fit(cells, k=3, subset=subset).embedding.equals(expected.embedding)
    assert list(gfl.fit(grid.values, grid.matrix, subset=range(10, 90)).rows) == list(range(10, 90))
    with pytest.raises(ValueError, match="'nobody'"):
        gfl.fit(cells, subset=["nobody"])


def test_a_column_that_has_another_role_is_not_dropped_silently(table, grid, warned):
    options = {"k": 3, "columns": ["a", "b", "people"], "min_sum": {"people": 20}}
    assert "column-has-role" in warned(gfl.fit, table.assign(people=grid.truth + 1), grid.matrix, **options)[1]

    copied = table.assign(people=grid.truth + 1, size=grid.truth + 1)
    result, codes = warned(gfl.fit, copied, grid.matrix, **options | {"min_sum": {"size": 20}})
    assert result.summary["columns_used"] == ["a", "b", "people"]
    assert "column-has-role" not in codes
