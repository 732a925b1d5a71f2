import os
import sys
import warnings


class GflWarning(UserWarning):
    """Says that a result may be wrong, and what to do.

    Attributes:
        code: Names the kind of warning, and stays the same from one release to the next.
    """

    code: str | None = None


def warn(message: str, code: str | None) -> None:
    """Points at the first line outside this package."""
    package = os.path.dirname(__file__) + os.sep
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_code.co_filename.startswith(package):
        frame, level = frame.f_back, level + 1
    warning = GflWarning(message)
    warning.code = code
    warnings.warn(warning, stacklevel=level)
