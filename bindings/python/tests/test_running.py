import contextlib
import os
import signal
import subprocess
import sys
import time
import warnings

import pytest

import gfl


def test_warnings_are_those_of_the_summary_and_point_at_the_caller(grid):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = gfl.fit(grid.counts, grid.matrix, k=3, iterations=1)

    assert "not-converged" in [warning.message.code for warning in caught]
    assert [str(warning.message) for warning in caught] == result.summary["warnings"] != []
    assert {(warning.category, warning.filename) for warning in caught} == {(gfl.GflWarning, __file__)}


def test_progress_goes_where_it_is_asked_to(grid, capfd):
    lines = []
    gfl.fit(grid.values, grid.matrix, progress=lines.append)
    gfl.fit(grid.values, grid.matrix, progress=False)
    assert "Choosing lambda (30%)" in lines
    assert capfd.readouterr() == ("", "")

    gfl.fit(grid.values, grid.matrix, progress=True)
    assert "gfl: Choosing lambda (30%)" in capfd.readouterr().err


def test_a_fit_that_diverges_is_a_runtime_error(grid):
    with pytest.raises(RuntimeError, match="step"):
        gfl.fit(grid.values, grid.matrix, preset="paper", step_size=50, lambda_=1, samples=2)


@pytest.mark.skipif(os.name != "posix", reason="it needs process groups")
@pytest.mark.parametrize("send", [os.kill, getattr(os, "killpg", None)])
def test_a_long_fit_shows_progress_and_an_interruption_leaves_nothing(tmp_path, send):
    script = """
import signal, numpy, gfl
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    path = [[node, node + 1] for node in range(99)]
    gfl.fit(numpy.random.default_rng(0).normal(size=(100, 5)), path, preset="paper", samples=4000, threads=1)
except KeyboardInterrupt:
    print("stopped")
"""
    with subprocess.Popen(
        [sys.executable, "-c", script], env={**os.environ, "TMPDIR": str(tmp_path)}, start_new_session=True,
        stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
    ) as host:
        assert host.stderr.readline().startswith("gfl: ")
        assert list(tmp_path.iterdir())
        send(host.pid, signal.SIGINT)
        assert host.communicate(timeout=60)[0] == "stopped\n"

    assert not list(tmp_path.iterdir())
    with pytest.raises(ProcessLookupError):
        os.killpg(host.pid, 0)


@pytest.mark.skipif(os.name != "posix", reason="it needs process groups")
def test_the_program_ends_when_python_is_killed(tmp_path):
    script = """
import numpy, gfl
path = [[node, node + 1] for node in range(99)]
gfl.fit(numpy.random.default_rng(0).normal(size=(100, 5)), path, preset="paper", samples=4000, iterations=5000,
        threads=1, progress=True)
"""
    with subprocess.Popen(
        [sys.executable, "-c", script], env={**os.environ, "TMPDIR": str(tmp_path)}, start_new_session=True,
        stderr=subprocess.PIPE, text=True,
    ) as host:
        assert "100 nodes" in host.stderr.readline()
        host.kill()
        host.wait()
        try:
            with pytest.raises(ProcessLookupError):
                for _ in range(600):
                    os.killpg(host.pid, 0)
                    time.sleep(0.1)
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(host.pid, signal.SIGKILL)
