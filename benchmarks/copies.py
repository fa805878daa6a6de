"""`flangedb correct` on whole copies, against the ETL's own time."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.timing import best_times, compare, process
from flangedb.catalog.layouts import LAYOUTS
from flangedb.catalog.printed import printed_table
from flangedb.catalog.tables import open_catalog
from flangedb.etl.build import DATA


def _made_up_page(accepted: Path | None = None, typos: bool = False) -> str:
    """Every table, with our estimates in its gaps, some of which clash; or only what the database `accepted` took."""
    html = ["<meta charset=utf-8><h1>MADE UP: not the standard's values</h1>"]
    for name, layout in LAYOUTS.items():
        heading = "".join(
            f"<th>{' '.join(g.ru for g in (*c.groups, c.heading) if g)} {c.symbol}" for c in layout.columns
        )
        html.append(f"<p>Таблица {name[-1]}</p><p>{layout.title.ru}</p><table><tr>{heading}")
        for index, row in enumerate(printed_table(open_catalog(accepted), name).rows):
            numbers = [
                value.value or (value.estimate.value if value.estimate and not accepted else 0) for value in row.values
            ]
            if typos and index == 10:
                numbers[2] *= 10
            html.append("<tr>" + "".join(f"<td>{number:.6g}" if number else "<td>—" for number in numbers))
        html.append("</table>")
    return "\n".join(html)


def _measure(title: str, folder: Path, *words: str) -> None:
    counts = {}

    def correct() -> None:
        for file in folder.glob("mine.*"):
            file.unlink()
        command = [sys.executable, "-m", "flangedb", "correct", *words, "-o", str(folder / "mine.db"), "--json"]
        counts.update(json.loads(subprocess.run(command, check=False, capture_output=True).stdout)["counts"])

    ours, etl = best_times(correct, process(sys.executable, "-m", "etl", "-o", str(folder / "etl.db")), rounds=2)
    compare(f"correct, {title}", ours, etl, 2)
    print(f"  {counts}", flush=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as directory:
        folder = Path(directory)
        page = folder / "page.html"
        page.write_text(_made_up_page(), encoding="utf-8")
        _measure("a made-up whole copy with clashes", folder, str(page))
        pages = {"clean": _made_up_page(folder / "mine.db"), "with typos": _made_up_page(folder / "mine.db", True)}
        for title, html in pages.items():
            page.write_text(html, encoding="utf-8")
            _measure(f"a made-up whole copy, {title}", folder, str(page))
        for table in "13":
            _measure(f"our scan's Table {table}", folder, str(DATA / "scan" / f"table-{table}.md"), "--table", table)


if __name__ == "__main__":
    main()
