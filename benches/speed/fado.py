"""Times one of FAdo's constructions on one expression.

Reads the expression from standard input: letters a to z, +, * and parentheses. Prints the least
processor seconds of a few runs of the method named as the argument, and whether that run finished.
"""

import gc
import os
import sys
import threading
import time
from dataclasses import dataclass
from functools import reduce

from FAdo import reex

RUNS = 7
# Processor seconds after which a run is given up.
PATIENCE = 1.0


@dataclass
class Run:
    start: float
    end: float | None = None

    def seconds(self) -> float:
        return (self.end or time.process_time()) - self.start


def parse(text: str) -> reex.RegExp:
    """The left-associated tree. FAdo's own parser is not timed either, and is slow at this size."""
    groups: list[list[list[reex.RegExp]]] = [[[]]]
    for symbol in text + ")":
        terms = groups[-1]
        if symbol == "(":
            groups.append([[]])
        elif symbol == ")":
            whole = reduce(reex.CDisj, (reduce(reex.CConcat, term) for term in groups.pop()))
            if groups:
                groups[-1][-1].append(whole)
        elif symbol == "+":
            terms.append([])
        elif symbol == "*":
            terms[-1].append(reex.CStar(terms[-1].pop()))
        else:
            terms[-1].append(reex.CAtom(symbol))
    return whole


def measure(text: str, method: str, runs: list[Run]) -> None:
    while len(runs) < RUNS and sum(run.seconds() for run in runs) < PATIENCE / 2:
        # Parsed again for each run, since an expression keeps what FAdo has worked out about it.
        build = getattr(parse(text), method)
        gc.collect()
        runs.append(Run(time.process_time()))
        automaton = build()
        runs[-1].end = time.process_time()
        del automaton


def main() -> None:
    # FAdo recurses as deep as the tree is.
    sys.setrecursionlimit(1_000_000)
    threading.stack_size(512 << 20)
    runs: list[Run] = []
    worker = threading.Thread(target=measure, args=(sys.stdin.read(), sys.argv[1], runs), daemon=True)
    worker.start()
    while worker.is_alive() and not (runs and runs[-1].seconds() > PATIENCE):
        worker.join(0.25)
    best = min(runs, key=Run.seconds)
    if best.end is None and not worker.is_alive():
        sys.exit("the construction failed")
    print(best.seconds(), "unfinished" if best.end is None else "finished", flush=True)
    os._exit(0)


if __name__ == "__main__":
    main()
