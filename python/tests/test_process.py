"""Threads, interrupts, deadlines and forks."""

import multiprocessing
import os
import random
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import dlcheck


def hard(**options):
    """Random clauses at the ratio where they are hardest, which no test waits for."""
    rng = random.Random(1)

    def clause():
        return " or ".join(rng.choice(["", "not "]) + f"P{n}" for n in rng.sample(range(700), 3))

    return dlcheck.parse("\n".join(f"Hard <= {clause()}" for _ in range(2982)), **options)


def test_a_timeout_gives_up_and_the_base_goes_on():
    base = hard(timeout=2)
    with pytest.raises(dlcheck.GaveUp, match="time limit"):
        base.satisfiable("Hard")
    assert base.satisfiable("P1") is True


@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
def test_ctrl_c_interrupts_and_other_threads_run_meanwhile():
    base = hard(timeout=60)
    # A shell starts a background job with this signal ignored, and Python then leaves it so.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer's thread needs the interpreter's lock to send the signal.
    threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        base.satisfiable("Hard")
    assert base.satisfiable("P1") is True


def chain(length):
    return dlcheck.parse("\n".join(f"C{n + 1} <= C{n} and r some C0" for n in range(length)))


def test_threads_share_a_base():
    base = chain(50)
    pairs = [(a, b) for a in range(0, 50, 5) for b in range(0, 50, 5)]
    with ThreadPoolExecutor(8) as pool:
        named = pool.map(lambda pair: base.subsumes(f"C{pair[0]}", f"C{pair[1]}"), pairs)
        stated = pool.map(lambda pair: base.entails(f"C{pair[0]} <= C{pair[1]}"), pairs)
    assert list(named) == list(stated) == [a >= b for a, b in pairs]


def size_of_a_large_taxonomy():
    return len(chain(30_000).classify())


@pytest.mark.skipif(os.name != "posix", reason="forks")
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_process_can_still_use_threads():
    assert size_of_a_large_taxonomy() == 30_001
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(size_of_a_large_taxonomy).get(timeout=120) == 30_001
