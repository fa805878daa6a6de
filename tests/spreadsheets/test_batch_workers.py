"""A long table runs in worker processes, and nobody can tell from the output."""

import os
from functools import partial

import pytest

from flangedb.base import processes
from flangedb.base.errors import NoSuchSizeError
from flangedb.base.processes import results_in_order
from flangedb.catalog.lookup import lookup
from flangedb.catalog.tables import open_catalog
from flangedb.spreadsheets.batches import run
from flangedb.spreadsheets.batches.files import batch_file
from flangedb.spreadsheets.batches.jobs import get_job

# A pass, a failure, a cell that is no number, an estimate, and a row that leaves the yield to the common value.
CASES = ("340;300;600", "340;3000;600", "340;много;600", "300;200,5;350", "340;300;")


@pytest.mark.parametrize("suffix", [".csv", ".jsonl"])
def test_workers_give_the_output_and_summary_of_one_chunk(tmp_path, monkeypatch, suffix):
    source = tmp_path / "in.csv"
    rows = (f"вал {number};{CASES[number % 5]}\n" for number in range(600))
    source.write_text("tag;shaft_diameter_mm;torque_knm;bolt_yield_mpa\n" + "".join(rows), encoding="utf-8")

    def outcome(name):
        out = tmp_path / f"{name}{suffix}"
        summary = batch_file(get_job("preload", open_catalog(), "ru"), source, out, {"bolt_yield_mpa": 600})
        return summary.to_dict("ru"), out.read_bytes()

    monkeypatch.setattr(run, "_CHUNK_ROWS", 1000)
    alone = outcome("alone")
    monkeypatch.setattr(run.Job, "rows_for_a_worker", 56)  # chunks of 7
    monkeypatch.setattr(run, "usable_cores", lambda: 2)
    monkeypatch.delattr(run.Chunk, "__call__")  # only the workers still have it
    assert outcome("shared") == alone
    assert (alone[0]["bad"], [error["row"] for error in alone[0]["errors"]]) == (120, list(range(4, 504, 5)))


def test_results_keep_their_order_and_an_error_its_kind():
    results = results_in_order([os.getpid, *(partial(pow, n, 2) for n in range(5)), partial(lookup, 5000)], 2)
    assert next(results) != os.getpid()
    assert [next(results) for _ in range(5)] == [0, 1, 4, 9, 16]
    with pytest.raises(NoSuchSizeError):
        next(results)


@pytest.mark.parametrize("fault", [("_START", "raise SystemExit"), ("sys.executable", "no such program")])
def test_the_work_is_done_here_if_workers_die_or_cannot_start(monkeypatch, fault):
    monkeypatch.setattr(f"{processes.__name__}.{fault[0]}", fault[1])
    assert list(results_in_order([os.getpid] * 4, 2)) == [os.getpid()] * 4
