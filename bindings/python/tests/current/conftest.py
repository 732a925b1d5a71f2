import base64
import gzip
import io
import json

import numpy as np
import pytest


@pytest.fixture
def colours_beneath():
    """For each map of a report, whether its image has red, green and blue at each node. None without an image."""
    from PIL import Image

    def of_map(drawn):
        if drawn["image"] is None:
            return None
        pixels = np.asarray(Image.open(io.BytesIO(base64.b64decode(drawn["image"]["jpeg"]))))
        origin, top_right, bottom_left = np.reshape(drawn["image"]["corners"], (3, 2))
        sides = np.column_stack([top_right - origin, bottom_left - origin])
        across, down = np.linalg.solve(sides, (np.reshape(drawn["points"], (-1, 2)) - origin).T)
        return pixels[(down * pixels.shape[0]).astype(int), (across * pixels.shape[1]).astype(int)] > 127

    def of_report(report):
        packed = report.html.split('application/octet-stream">')[1].split("</script>")[0]
        return [of_map(drawn) for drawn in json.loads(gzip.decompress(base64.b64decode(packed)))["maps"]]

    return of_report


@pytest.fixture
def striped_image():
    """Pixels of [row][column][channel], 20 to a unit: red from x = 4.5, and green from y = 3.5."""
    rows, columns = np.mgrid[:280, :320]
    return np.dstack([columns >= 90, rows >= 70, np.zeros_like(rows)]).astype("float32")
