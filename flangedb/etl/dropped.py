"""The account of the scan: a number that no reading uses must be dropped for a stated reason."""

from pathlib import Path

from flangedb.base.text import Text
from flangedb.etl.cells import BuildError, Number
from flangedb.etl.readings import Record, read_reasons, read_records
from flangedb.etl.scan import Place, Scan

_UNACCOUNTED = Text(
    "{place}: {text} is neither used by a reading nor listed in dropped.csv",
    "{place}: число {text} не использовано и не указано в dropped.csv",
)


class Region(Record):
    """A rectangle of the scan whose unused numbers are dropped. The first that covers a number gives its reason."""

    scan: str
    first_line: int
    last_line: int
    first_column: int
    last_column: int
    reason: str

    def covers(self, number: Number) -> bool:
        """Whether the number lies in the rectangle."""
        return (
            number.scan == self.scan
            and self.first_line <= number.line <= self.last_line
            and self.first_column <= number.column <= self.last_column
        )


def dropped_rows(directory: Path, scan: Scan, used: set[Number]) -> list[dict[str, object]]:
    """The rows of the table `dropped_rows`."""
    regions, reasons = read_records(directory / "dropped.csv", Region), read_reasons(directory)
    rows: list[dict[str, object]] = []
    for (page, line), numbers in scan.lines.items():
        by_reason: dict[str, list[str]] = {}
        for number in (number for number in numbers if number not in used):
            region = next((region for region in regions if region.covers(number)), None)
            if region is None:
                raise BuildError(_UNACCOUNTED.format(place=Place(*number[:3]), text=number.text))
            by_reason.setdefault(region.reason, []).append(number.text)
        rows += [
            {
                "scan_place": f"{page}.md, line {line}",
                "scanned_text": scan.row_text(page, line),
                "dropped_numbers": " ".join(texts),
                "whole_row": used.isdisjoint(numbers),
                "reason": reasons[reason].en,
                "reason_ru": reasons[reason].ru,
            }
            for reason, texts in by_reason.items()
        ]
    return rows
