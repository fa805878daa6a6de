import asyncio

import pytest


@pytest.fixture(scope="module")
def runner():
    with asyncio.Runner() as runner:
        yield runner


@pytest.fixture(scope="module")
def workbench(runner):
    from tests.workbench import Workbench

    return Workbench(runner)
