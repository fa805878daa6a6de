"""Uploads run in processes of their own."""

import asyncio
import os
import time
from functools import partial

import pytest

from flangedb.base.errors import InputError, NoSuchSizeError
from flangedb.catalog.lookup import lookup
from flangedb.joints.selection import SelectInput
from flangedb.rules.core.reading import InvalidInputsError, read_inputs
from flangedb.web.pages import batch_run
from flangedb.web.workers import run_apart

HOLDS_THE_INTERPRETER = partial(sum, range(10**13))  # one call into C, as a slow pattern is


def test_the_server_does_not_run_an_upload_itself(workbench, monkeypatch):
    monkeypatch.delattr(batch_run, "batch_file")
    table = {"file": ("a.csv", b"shaft_diameter_mm,torque_knm\n340,300\n")}
    assert workbench.send("POST", "batch", data={"name": "preload"}, files=table).status_code == 200


def test_queries_are_answered_while_every_worker_is_stuck_and_leaving_stops_them(workbench):
    async def scenario():
        left = asyncio.get_running_loop().create_future()
        stuck = [asyncio.create_task(run_apart(HOLDS_THE_INTERPRETER, until=left)) for _ in range(3)]
        paths = ["/flangedb/preload_for_every_size.json?torque_knm=300", "size/shaft/340", "batch"]
        try:
            statuses = [(await workbench.request("GET", path)).status_code for path in paths]
        finally:
            left.set_result(None)
        return statuses, list(map(str, await asyncio.gather(*stuck, return_exceptions=True)))

    assert workbench.runner.run(scenario()) == ([200] * 3, ["the run was stopped"] * 3)
    assert workbench.runner.run(run_apart(os.getpid)) != os.getpid()


def test_a_worker_that_dies_is_one_message_and_is_replaced(runner):
    with pytest.raises(InputError, match="ended before it was done"):
        runner.run(run_apart(partial(os._exit, 1)))
    assert runner.run(run_apart(partial(time.sleep, 0))) is None


def test_errors_arrive_whole(runner):
    with pytest.raises(NoSuchSizeError):
        runner.run(run_apart(partial(lookup, 5000)))
    with pytest.raises(InvalidInputsError) as caught:
        runner.run(run_apart(partial(read_inputs, SelectInput, {"power_kw": "x"})))
    assert "power_kw" in caught.value.problems
    with pytest.raises(RuntimeError, match="ZeroDivisionError"):
        runner.run(run_apart(partial(divmod, 1, 0)))
