"""The process behind the package. Waits are bounded only so that a fault fails, and does not hang."""

import _thread
import multiprocessing
import os
import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import bosonic
from bosonic import _pool

posix = pytest.mark.skipif(sys.platform == "win32", reason="it needs fork or signals")
linux = pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")


def long_work():
    """It takes minutes, so a test that fails to stop it still ends."""
    return bosonic.permanent("haar:35:1", max_time=1e9, threads=1)


def square(number):
    return int(bosonic.permanent([[number]], rows=[2], columns=[2]).re) // 2


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return value


def busy_process():
    pool = _pool._pool
    return wait_until(lambda: next((one for one in pool.processes if one not in pool._idle and one.has_accepted), None))


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] == "Z"
    except OSError:
        return True


def test_calls_share_a_process_and_a_dead_one_is_replaced():
    assert square(2) == 4
    before = list(_pool._pool.processes)
    assert square(3) == 9 and _pool._pool.processes == before
    for process in before:
        process._child.kill()
    assert square(4) == 16 and not set(before) & set(_pool._pool.processes)


def test_threads_get_their_own_answers():
    with ThreadPoolExecutor(8) as threads:
        assert list(threads.map(square, range(200))) == [number**2 for number in range(200)]


def test_a_long_call_holds_up_no_other_and_its_death_is_reported():
    with ThreadPoolExecutor(1) as threads:
        work = threads.submit(long_work)
        process = busy_process()
        try:
            assert square(5) == 25 and not work.done()
        finally:
            process._child.kill()
        with pytest.raises(bosonic.NoAnswerError, match="the bosonic process ended with code"):
            work.result()


def test_ctrl_c_stops_the_work(request):
    # A shell starts background jobs with Ctrl-C ignored.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, inherited))
    stopped = []

    def interrupt():
        stopped.append(busy_process())
        _thread.interrupt_main()

    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        long_work()
    assert not stopped[0].is_alive and square(6) == 36


@posix
def test_the_time_limit_ends_work_that_never_looks_at_the_clock(tmp_path):
    os.mkfifo(tmp_path / "silent")
    with pytest.raises(bosonic.NoAnswerError, match=r"the time limit of 0.05 s has passed.*max_time"):
        bosonic.permanent(tmp_path / "silent", max_time=0.05)
    assert square(7) == 49


@posix
def test_forked_children_have_processes_of_their_own():
    assert square(2) == 4
    with multiprocessing.get_context("fork").Pool(2) as children:
        theirs = children.map_async(square, range(20))
        assert [square(number) for number in range(20)] == theirs.get(60) == [number**2 for number in range(20)]


@posix
def test_a_working_folder_that_has_gone_does_not_matter(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    tmp_path.rmdir()
    assert square(8) == 64


@linux
def test_nothing_outlives_a_python_that_is_killed_at_work_though_its_fork_lives_on(start_python):
    python = start_python(
        """
        import os, sys, bosonic
        bosonic.permanent([[1]])
        if os.fork() == 0:
            sys.stdin.read()
            sys.exit()
        print(bosonic._pool._pool.processes[0]._child.pid)
        bosonic.permanent("haar:48:1", max_time=1e9, threads=1)
        """,
        stdin=-1,
    )
    pid = int(python.stdout.readline())
    assert not has_ended(pid)
    python.kill()
    wait_until(lambda: has_ended(pid))


@linux
def test_a_terminals_ctrl_c_spares_an_idle_process_and_an_exit_ends_it(start_python):
    python = start_python(
        """
        import signal, time, bosonic
        signal.signal(signal.SIGINT, signal.default_int_handler)
        def pid():
            bosonic.permanent([[1]])
            return bosonic._pool._pool.processes[0]._child.pid
        try:
            print(pid())
            time.sleep(60)
        except KeyboardInterrupt:
            print(pid())
        """,
        start_new_session=True,
    )
    pid = int(python.stdout.readline())
    os.killpg(python.pid, signal.SIGINT)
    assert int(python.stdout.readline()) == pid
    assert python.wait(60) == 0 and has_ended(pid)


@posix
def test_an_executable_that_cannot_start_is_quoted(tmp_path, monkeypatch):
    broken = tmp_path / "bosonic"
    broken.write_text("#!/bin/sh\necho 'no libm' >&2\nexit 127\n")
    broken.chmod(0o755)
    monkeypatch.setenv("BOSONIC_EXECUTABLE", str(broken))
    monkeypatch.setattr(_pool, "_pool", _pool._Pool())
    with pytest.raises(bosonic.NoAnswerError, match="ended with code 127: no libm"):
        square(2)
