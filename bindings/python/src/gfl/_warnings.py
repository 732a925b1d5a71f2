import os
import sys
import warnings


class GflWarning(UserWarning):
    """Says what gfl guessed, left out or is unsure of."""


def warn(message: str) -> None:
    """Points at the first line outside this package."""
    package = os.path.dirname(__file__) + os.sep
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_code.co_filename.startswith(package):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, GflWarning, stacklevel=level)
