import subprocess
import sys
import textwrap

import numpy as np
import pytest

import bosonic


@pytest.fixture(scope="session")
def unitary():
    """Three modes with no symmetry."""
    random = np.random.default_rng(7)
    return np.linalg.qr(random.normal(size=(3, 3)) + 1j * random.normal(size=(3, 3)))[0]


@pytest.fixture(scope="session")
def truth(unitary):
    return bosonic.distribution(unitary, [1, 1, 1], inputs="columns")


@pytest.fixture
def start_python():
    """Starts a script in an interpreter of its own."""
    started = []

    def start(script, **options):
        command = [sys.executable, "-u", "-c", textwrap.dedent(script)]
        started.append(subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.communicate()
