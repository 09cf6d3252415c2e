"""Runs NetworkX's own tests of the four served functions through the backend.

NetworkX marks a test as an expected failure when a backend cannot run it, and pytest then still
succeeds. Here anything but a pass fails the run, and so does a function that no test reached.
"""

import logging
import os
import sys

import pytest

SERVED = ["min_weighted_vertex_cover", "maximum_independent_set", "max_clique", "max_weight_clique"]
MODULES = [
    "networkx.algorithms.approximation.tests.test_vertex_cover",
    "networkx.algorithms.approximation.tests.test_clique",
    "networkx.algorithms.tests.test_max_weight_clique",
]
# These share a module with ours, but test other functions.
OTHER_FUNCTIONS = "TestCliqueRemoval or test_large_clique_size"


class Witness:
    def __init__(self):
        self.not_passed = []
        self.log = ""

    def pytest_runtest_logreport(self, report):
        if not report.passed or hasattr(report, "wasxfail"):
            self.not_passed.append(report.nodeid)
        self.log += report.caplog


def main():
    os.environ["NETWORKX_TEST_BACKEND"] = "mwvc"
    os.environ.pop("NETWORKX_FALLBACK_TO_NX", None)
    logging.getLogger("networkx.utils.backends").setLevel(logging.DEBUG)
    witness = Witness()
    options = ["--quiet", "-p", "no:cacheprovider", "-k", f"not ({OTHER_FUNCTIONS})"]
    code = pytest.main([*options, "--pyargs", *MODULES], plugins=[witness])
    unreached = [f for f in SERVED if f"Using backend 'mwvc' for call to '{f}'" not in witness.log]
    if code or witness.not_passed or unreached:
        sys.exit(f"Not passed: {witness.not_passed}. Never reached the backend: {unreached}.")


if __name__ == "__main__":
    main()
