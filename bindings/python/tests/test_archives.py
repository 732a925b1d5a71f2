"""The program's reader of labelled archives, on files that the package would not write."""

import numpy as np
import pytest

import gfl

TEXT = np.array(["a", "b", "c", "d"])


@pytest.mark.parametrize("damage, cause", [
    (dict(gfl_columns=TEXT), "4 names, but not as many columns"),
    (dict(gfl_columns=np.arange(2)), "flat arrays of the type str"),
    (dict(gfl_rows=TEXT[:3]), "3 cells in gfl_rows for 4 rows"),
    (dict(gfl_rows=TEXT.astype(object)), "flat arrays of the type str"),
    (dict(gfl_text_columns=TEXT[:1]), "no array gfl_text_0"),
    (dict(X=None), "no array X"),
    (dict(spatial=None, gfl_wkb=np.zeros(9, np.uint8)), "no array gfl_wkb_lengths"),
    (dict(spatial=None, gfl_wkb=np.zeros(9, np.uint8), gfl_wkb_lengths=[9]), "1 shapes for 4 rows"),
    (dict(spatial=None, gfl_wkb=np.zeros(9, np.uint8), gfl_wkb_lengths=[9, 0, 0, 0]), "damaged"),
    (dict(spatial=None, gfl_wkb=np.zeros(9, np.uint8), gfl_wkb_lengths=[2e9, 0, 0, 0]), "do not add up"),
])
def test_a_damaged_archive_is_refused_with_the_cause(tmp_path, damage, cause):
    arrays = dict(X=np.arange(8.0).reshape(4, 2), gfl_columns=TEXT[:2], spatial=np.eye(4, 2)) | damage
    np.savez(tmp_path / "table.npz", **{name: array for name, array in arrays.items() if array is not None})
    with pytest.raises(ValueError, match=cause):
        gfl.fit(tmp_path / "table.npz", k=2)
