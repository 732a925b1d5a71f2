"""The Python of the manual, run as it is printed."""

import pytest


def test_the_readme(manual):
    manual.run("README.md", every_block_states_output=True)


def test_the_reference(manual):
    pytest.importorskip("sklearn")
    manual.run("docs/python.md", every_block_states_output=True)
