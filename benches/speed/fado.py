"""Times FAdo's constructions on one expression.

Reads the expression from standard input: letters a to z, +, * and parentheses. For each method
named as an argument, prints the least processor seconds of a few runs and the number of states.
"""

import gc
import sys
import threading
import time
from functools import reduce

from FAdo import reex

RUNS = 3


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


def measure(text: str, method: str) -> tuple[float, int]:
    # Parsed again for each run, since an expression keeps what FAdo has worked out about it.
    build = getattr(parse(text), method)
    gc.collect()
    start = time.process_time()
    automaton = build()
    return time.process_time() - start, len(automaton.States)


def main() -> None:
    text = sys.stdin.read()
    for method in sys.argv[1:]:
        runs = [measure(text, method)]
        while len(runs) < RUNS and runs[0][0] < 0.3:
            runs.append(measure(text, method))
        print(*min(runs), flush=True)


if __name__ == "__main__":
    # FAdo recurses as deep as the tree is.
    sys.setrecursionlimit(1_000_000)
    threading.stack_size(512 << 20)
    threading.Thread(target=main).start()
