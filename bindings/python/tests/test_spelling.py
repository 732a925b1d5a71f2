import pytest

import gfl
from gfl._spelling import as_keywords


@pytest.mark.parametrize("message, spelled", [
    ("Name it with --id-column, or use --by-position.", "Name it with `id_column`, or use by_position=True."),
    ("add --graph-header yes; or --graph-layout list", "add graph_header=True; or graph_layout='list'"),
    ("add --where in_tissue=1.", "add where={'in_tissue': 1}."),
    ("say so (--missing=-99.9).", "say so (missing=-99.9)."),
    ("--unweighted, --k and --lambda", "weighted=False, `k` and `lambda_`"),
    ("the column '--exclude' of a--b", "the column '--exclude' of a--b"),
])
def test_flags_become_keywords(message, spelled):
    assert as_keywords(message) == spelled


def test_an_error_names_the_keyword(grid):
    with pytest.raises(ValueError, match="`exclude` names 'nothing'"):
        gfl.fit(grid.values, graph=grid.edges, exclude="nothing")


def test_a_row_has_its_label_or_its_position_from_0(table, grid):
    table.iloc[3, 1] = float("inf")
    with pytest.raises(ValueError, match="^the data: row 'spot 141', column 'b'"):
        gfl.fit(table, grid.matrix)
    with pytest.raises(ValueError, match="^the data: row 3, column 'V2'"):
        gfl.fit(table.to_numpy(), grid.matrix)


def test_a_row_that_is_counted_within_a_subset_does_not_get_anothers_label(table, grid):
    with pytest.raises(ValueError, match="row 0 of the chosen rows"):
        gfl.fit(-table.abs(), grid.matrix, transform="counts", subset=table.index[50:])


def test_errors_about_an_anndata_name_its_parts(cells):
    cells.raw = cells
    with pytest.raises(ValueError, match="^the data: .*'raw/X'"):
        gfl.fit(cells, layer="raw")

    cells.obsm["spatial"] = cells.obsm["spatial"].astype(str).astype(object)
    assert gfl.fit(cells, k=3).k == 3
    cells.obsm["spatial"][0, 0] = "west"
    with pytest.raises(ValueError, match=r"obsm\['spatial'\] must hold coordinates"):
        gfl.fit(cells)


def test_nothing_is_said_of_files_that_python_never_writes(table, grid, capfd):
    geopandas, geometry = pytest.importorskip("geopandas"), pytest.importorskip("shapely.geometry")
    result = gfl.fit(geopandas.GeoDataFrame(table, geometry=[geometry.Point(1000 * point) for point in grid.points]))
    said = " ".join([*result.notes, *result.warnings, capfd.readouterr().err])
    assert "zscore" in said and "geojson" not in said and ".npz" not in said
