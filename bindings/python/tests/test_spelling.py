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
