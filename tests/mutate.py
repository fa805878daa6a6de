"""Do the tests notice a wrong formula? `python -m tests.mutate [FOLDER ...]` lists the changes that no test does.

Every formula is made 3 % larger, and a seeded sample of Cosmic Ray's mutants of arithmetic and comparisons is tried.
A mutant meets the quick tests of its own folder that call its function. It lives in a forked process: no file is
changed, and nothing is imported twice, which would take far longer than the tests do. Constants outside functions
are not changed.
"""

import argparse
import gc
import linecache
import os
import pickle
import random
import signal
import sys
import time
import traceback
from copy import copy
from functools import cache, partial
from pathlib import Path
from types import CodeType, FunctionType

import parso
import pytest
from _pytest.runner import runtestprotocol
from cosmic_ray.ast import ast_nodes
from cosmic_ray.plugins import get_operator

from flangedb.rules.core.notation import expression_of
from flangedb.rules.registry import NAMES, get_calculation

ROOT = Path(__file__).parents[1]
FOLDERS = ("gost19354", "classification", "bolted", "rotating", "ring_rotation", "shaft_hub", "common")
OPERATORS = (
    *(f"ReplaceBinaryOperator_{swap}" for swap in ("Add_Sub", "Sub_Add", "Mul_Div", "Div_Mul", "Pow_Mul")),
    *(f"ReplaceComparisonOperator_{swap}" for swap in ("Lt_GtE", "LtE_Gt", "Gt_LtE", "GtE_Lt")),
    "NumberReplacer",
)
KINDS = ("3 %", "comparison", "formula", "other")
ENDLESS_CPU_S = 10


@cache
def _is_formula(function):
    return function.parent.type == "decorated" and any(
        decorator in function.parent.get_code() for decorator in ("@formula(", "@alternative(")
    )


def _source_with(node, text):
    lines = node.get_root_node().get_code().splitlines(keepends=True)
    (first, start), (last, end) = node.start_pos, node.end_pos
    return "".join([*lines[: first - 1], lines[first - 1][:start], text, lines[last - 1][end:], *lines[last:]])


def _mutated(node, operator, index):
    node = copy(node)  # an operator changes the node that it is given
    if hasattr(node, "children"):
        node.children = list(node.children)
    return operator.mutate(node, index).get_code(include_prefix=False)


def mutants_of(path):
    """(kind, path, node, a function that gives the node's changed text), for the bodies of the module's functions."""
    operators = [get_operator(f"core/{name}")() for name in OPERATORS]
    for node in ast_nodes(parso.parse(path.read_text(encoding="utf-8"))):
        function = node.search_ancestor("funcdef")
        if function is None or node.start_pos < function.children[-1].start_pos:
            continue
        if node.type == "return_stmt" and _is_formula(function):
            yield "3 %", path, node, partial("return 1.03 * ({})".format, node.children[1].get_code(False))
        for operator in operators:
            for index, _ in enumerate(operator.mutation_positions(node)):
                kind = "comparison" if node.type == "comparison" else "formula" if _is_formula(function) else "other"
                yield kind, path, node, partial(_mutated, node, operator, index)


@cache
def mutants_in(folder):
    return [mutant for path in sorted((ROOT / "flangedb/rules" / folder).rglob("*.py")) for mutant in mutants_of(path)]


def _codes(code):
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _codes(constant)


def _install(path, source, functions):
    # A formula is written out from its source, so that has to change too, or the mismatch alone would fail a test.
    expression_of.cache_clear()
    linecache.cache[str(path)] = (len(source), None, source.splitlines(keepends=True), str(path))
    codes = {(code.co_qualname, code.co_firstlineno): code for code in _codes(compile(source, str(path), "exec"))}
    for function in functions:
        if function.__code__.co_filename == str(path) and function.__name__ != "<lambda>":
            function.__code__ = codes[function.__code__.co_qualname, function.__code__.co_firstlineno]


def _forked(work):
    """What `work` returns in a process of its own; None if it does not come back."""
    reader, writer = os.pipe()
    if not (child := os.fork()):
        try:
            with os.fdopen(writer, "wb") as pipe:
                pickle.dump(work(), pipe)
        except Exception:
            traceback.print_exc()  # or a fault of this tool would pass for a mutant that was noticed
        finally:
            os._exit(0)
    os.close(writer)
    with os.fdopen(reader, "rb") as pipe:
        answer = pipe.read()
    os.waitpid(child, 0)
    return pickle.loads(answer) if answer else None


def _passes(test):
    return not any(report.failed for report in runtestprotocol(test, log=False))


def _survey(tests):
    """Whether each test passes, the seconds that it takes, and the functions that it calls."""
    found, called = [], set()
    sys.settrace(lambda frame, event, argument: called.add(frame.f_code))
    for test in tests:
        called.clear()
        start, passed = time.process_time(), _passes(test)
        names = {(code.co_filename, code.co_name) for code in list(called)}
        found.append((passed, time.process_time() - start, names))
    return found


def _first_to_fail(tests, change):
    change()
    for index, test in enumerate(tests):
        signal.setitimer(signal.ITIMER_VIRTUAL, ENDLESS_CPU_S)
        if not _passes(test):
            return index
    return len(tests)


class Mutating:
    """A pytest plugin that runs the collected tests once for each mutant."""

    def __init__(self, options):
        self.options = options
        self.calls = {}

    def quick_tests(self, folder):
        """What is common to the sources is tested through all of them."""
        tests = [test for test in self.tests if folder == "common" or test.path.parent.name == folder]
        new = [test for test in tests if test not in self.calls]
        for test, (passed, seconds, called) in zip(new, _forked(partial(_survey, new)), strict=True):
            if not passed:
                print(f"{test.nodeid} fails with nothing changed, and is left out", flush=True)
            self.calls[test] = called if passed and seconds < self.options.slowest else ()
        return tests

    def survives(self, tests, path, node, text):
        function = node.search_ancestor("funcdef").name.value
        callers = [test for test in tests if (str(path), function) in self.calls[test]]
        change = partial(_install, path, _source_with(node, text), self.functions)
        index = _forked(partial(_first_to_fail, callers, change)) if callers else 0
        if index == len(callers):
            line, column = node.start_pos
            print(f"{path.relative_to(ROOT)}:{line}:{column + 1} {function}: {text} ({index} tests)", flush=True)
        elif index is not None:
            tests.insert(0, tests.pop(tests.index(callers[index])))  # it is likely to notice the next one too
        return index == len(callers)

    def pytest_runtestloop(self, session):
        self.tests = session.items
        for name in NAMES:
            get_calculation(name)  # a module that is imported later would escape its mutants
        self.functions = [item for item in gc.get_objects() if type(item) is FunctionType]
        gc.freeze()
        for kind in self.options.kinds:
            for folder in self.options.folders:
                mutants = [mutant[1:] for mutant in mutants_in(folder) if mutant[0] == kind]
                count = len(mutants) if kind == "3 %" else min(self.options.sample, len(mutants))
                chosen = [mutants[index] for index in sorted(random.Random(1).sample(range(len(mutants)), count))]
                tests = self.quick_tests(folder)
                survived = sum(self.survives(tests, path, node, text()) for path, node, text in chosen)
                print(f"{folder}, {kind}: {survived} survived of {count} tried, out of {len(mutants)}", flush=True)
        return True


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", default=FOLDERS)
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=KINDS)
    parser.add_argument("--sample", type=int, default=100, help="mutants of each kind in a folder")
    parser.add_argument("--slowest", type=float, default=0.5, help="leave out tests that take more seconds")
    options = parser.parse_args()
    folders = [ROOT / "tests/rules" / name for name in (FOLDERS if "common" in options.folders else options.folders)]
    raise SystemExit(pytest.main([*map(str, folders), "-qq", "-s", "-p", "no:cacheprovider"], [Mutating(options)]))
