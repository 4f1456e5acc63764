"""Times automata-lib and pyformlang on the workloads that benches/native.rs times for Gramtrace."""

import statistics
import time
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA
from pyformlang.cfg import CFG, Production, Terminal, Variable


def workload(name: str) -> str:
    return (Path(__file__).parent / "workloads" / f"{name}.txt").read_text(encoding="utf-8").strip()


def minimal_dfa() -> str:
    dfa = DFA.from_nfa(NFA.from_regex(workload("subset-16"), input_symbols={"a", "b"}), minify=True)
    return f"{len(dfa.states):,} states"


def chomsky_normal_form() -> str:
    productions = set()
    for line in workload("cfg-1000").splitlines():
        head, bodies = line.split("->")
        for body in bodies.split("|"):
            symbols = [Variable(name) if name[0] == "<" else Terminal(name) for name in body.split() if name != "ε"]
            productions.add(Production(Variable(head.strip()), symbols))
    grammar = CFG(start_symbol=Variable("<n0>"), productions=productions).to_normal_form()
    return f"{len(grammar.productions):,} rules"


def report(name: str, library: str, job: Callable[[], str], runs: int) -> None:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        outcome = job()
        times.append(time.perf_counter() - start)
    print(f"| {name} | {library} {version(library)} | {statistics.median(times) * 1000:.0f} | {outcome} |")


print("| Workload | Library | Median ms | Result |\n|---|---|--:|---|")
report("subset-16, to min-dfa", "automata-lib", minimal_dfa, 3)
report("cfg-1000, to cnf", "pyformlang", chomsky_normal_form, 7)
