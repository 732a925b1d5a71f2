import html
import os
from pathlib import Path


class Report:
    """The page of maps and figures. It works offline, and shows itself in a notebook."""

    def __init__(self, page: str) -> None:
        self.html = page

    def __repr__(self) -> str:
        return "<gfl.Report>"

    def save(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_bytes(self.html.encode())

    def _repr_html_(self) -> str:
        # The frame keeps the page's scripts and styles away from the notebook's.
        return (
            f'<iframe title="Gfl report" sandbox="allow-scripts allow-downloads" srcdoc="{html.escape(self.html)}" '
            'style="width: 100%; height: 800px; border: 0"></iframe>')
