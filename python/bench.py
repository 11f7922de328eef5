"""Times the module: loading and classifying beside Owlready2, and many questions on one base.

python -I python/bench.py pizza.owl galen.owl    # needs owlready2 and Java
python -I python/bench.py --calls 10000 go.obo

`-I` keeps the sources beside this file from hiding the installed package.
"""

import argparse
import importlib
import random
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import dlcheck

RUNS = 3


def best(work: Callable[[], object]) -> float:
    """The shortest of a few runs, in seconds."""
    times = []
    for _ in range(RUNS):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def with_dlcheck(path: Path) -> dlcheck.Taxonomy:
    return dlcheck.load(path).classify()


def with_owlready2(path: Path) -> None:
    owlready2 = importlib.import_module("owlready2")
    world = owlready2.World()
    world.get_ontology(path.resolve().as_uri()).load()
    owlready2.sync_reasoner_hermit(world, debug=0)


def many_calls(path: Path, calls: int) -> str:
    """Each run starts on a base that is loaded but not yet classified."""
    names, rng = with_dlcheck(path).concepts, random.Random(1)
    pairs = [(f"<{rng.choice(names)}>", f"<{rng.choice(names)}>") for _ in range(calls)]
    bases = [dlcheck.load(path) for _ in range(RUNS)]

    def ask() -> None:
        base = bases.pop()
        for pair in pairs:
            base.subsumes(*pair)

    asking, once = best(ask), best(partial(with_dlcheck, path))
    return f"{calls} calls {asking:.3f} s, load and classify {once:.3f} s: {asking / once:.2f}"


def race(path: Path) -> str:
    ours, theirs = best(partial(with_dlcheck, path)), best(partial(with_owlready2, path))
    return f"dlcheck {ours:.3f} s, Owlready2 with HermiT {theirs:.3f} s: lead {theirs / ours:.0f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--calls", type=int, help="time this many calls of subsumes instead")
    options = parser.parse_args()
    for path in options.files:
        print(path.name, many_calls(path, options.calls) if options.calls else race(path))


if __name__ == "__main__":
    main()
