"""What every benchmark needs: fair timing, peak memory, and figures held against targets."""

import gc
import math
import time
import tracemalloc
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

Case = TypeVar("Case")


def best_times(
    contenders: Mapping[str, Callable[[Case], object]], cases: Sequence[Case], turn: int = 5
) -> dict[str, float]:
    """Each contender's shortest time in seconds, over cases that it meets once each.

    The contenders change places every `turn` cases, so that other load on the machine falls on all
    alike. The cases should cost the same, and differ only so that no cache can answer them.
    """
    best = dict.fromkeys(contenders, math.inf)
    gc.collect()
    for first in range(0, len(cases), turn):
        for name, run in contenders.items():
            for case in cases[first : first + turn]:
                start = time.perf_counter()
                run(case)
                best[name] = min(best[name], time.perf_counter() - start)
    return best


def peak_memory(run: Callable[[], object]) -> int:
    """The most bytes that Python and NumPy hold at once on behalf of `run`."""
    tracemalloc.start()
    try:
        run()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def print_table(title: str, times: Mapping[str, float], errors: Mapping[str, float]) -> None:
    """A row for each contender, with its error where one was measured."""
    print(f"\n{title}")
    for name, seconds in times.items():
        error = f"   error {errors[name]:.0e}" if name in errors else ""
        print(f"  {name:<46}{1e3 * seconds:>10.3f} ms{error}")


@dataclass(frozen=True)
class Target:
    """A measured figure and the bound that it has to keep. NaN keeps none."""

    name: str
    figure: float
    at_least: float = -math.inf
    at_most: float = math.inf

    @property
    def is_met(self) -> bool:
        return self.at_least <= self.figure <= self.at_most

    def __str__(self) -> str:
        bound = f">= {self.at_least:g}" if self.at_most == math.inf else f"<= {self.at_most:g}"
        return f"{self.name:<46}{self.figure:>10.3g}   {bound:<10}{'ok' if self.is_met else 'MISS'}"


def report(targets: Iterable[Target]) -> int:
    """Print each figure beside its target, and return the exit status: 1 if any is missed."""
    targets = list(targets)
    print("\nTargets", *targets, sep="\n  ")
    return int(not all(target.is_met for target in targets))
