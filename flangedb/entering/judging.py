"""Sorting offers into those that go in and those that are held back."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from flangedb.base.text import Text, join
from flangedb.entering.blame import Blaming
from flangedb.entering.offers import Breach, Offer
from flangedb.entering.slid_rows import in_damaged_tables, slid, stands_in_for
from flangedb.entering.trial import Trial, our_tables
from flangedb.etl.cells import COEFFICIENTS, SIZES, cell_words, size_of
from flangedb.etl.corrections import why_no_size
from flangedb.etl.repair import NO_CIRCLE, gives_no_circle
from flangedb.verify.database import STATEMENTS
from flangedb.verify.outcome import CellKey, Outcome

_BREAKS = Text(
    "for {cell}, expected {expected}, found {found} ({relation}: {statement})",
    "для {cell} ожидается {expected}, получено {found} ({statement})",
)
_CONFIRMED = Text(
    "we have {expected}, which a relation confirms, and the copy has {found}",
    "у нас {expected}, и это подтверждено соотношением, а в экземпляре {found}",
)
_ENTERED = Text(
    "{expected} was entered from {source}, and this copy has {found}; to replace it, delete its line",
    "уже внесено {expected} по {source}, а в этом экземпляре {found}; чтобы заменить, удалите прежнюю строку",
)
_RIVAL = Text(
    "the copy has {found} here, and {expected} for the same cell at {place}",
    "здесь в экземпляре {found}, а для той же ячейки в другом месте ({place}) — {expected}",
)
_IMPOSSIBLE = Text(
    "expected about {low} to {high} for any bolt that this size may have, found {found}",
    "при любом болте, возможном в этом типоразмере, ожидается примерно от {low} до {high}, получено {found}",
)
_DAMAGED = Text(
    "so many rows of this table fail that the copy itself seems damaged, and nothing new is taken from the table",
    "в этой таблице не сходится столько строк, что повреждён, видимо, сам экземпляр; новое из неё не вносится",
)
_REPLACED = Text("replaced by {expected}", "заменено на {expected}")
_SLID = Text(
    "its row seems shifted, and is held back whole: {cells} do not fit",
    "строка, по-видимому, смещена и отложена целиком; не подходят: {cells}",
)
_ONLY_DIAMETER = Text("nothing but D was read of this size", "у этого типоразмера прочитан только D")
_STANDS_IN = Text(
    "the copy has {found} and skips {expected}: check its D",
    "в экземпляре есть {found}, но нет {expected}: проверьте D",
)
_WILD = 1.4  # times beyond our value, or the range of our estimate
WITH_ITS_ROW = ("shifted-row", "new-size", "damaged-table")


def shown(number: float | str | None) -> object:
    """A relation's number or range for a Text, with each language's decimal mark."""
    if isinstance(number, str):
        return Text(number, number.replace(".", ","))
    return "—" if number is None else float(f"{number:.5g}")


def breach_of(outcome: Outcome) -> Breach:
    """A failed relation, with both numbers."""
    why = _BREAKS.format(
        cell=cell_words(outcome.subject),
        expected=shown(outcome.expected),
        found=shown(outcome.found),
        relation=outcome.relation,
        statement=STATEMENTS[outcome.relation],
    )
    return Breach(outcome.relation, outcome.subject, outcome.expected, outcome.found, why)


def _breach_in(trial: Trial, offer: Offer) -> Breach | None:
    """What the offer would break there: if possible, a relation that is about its own cell."""
    failures = trial.failures_with({offer.key: offer.value})
    return breach_of(min(failures, key=lambda outcome: outcome.subject != offer.key)) if failures else None


def _against(name: str, offer: Offer, expected: float, words: Text, **more: object) -> Breach:
    return Breach(name, offer.key, expected, offer.value, words.format(expected=expected, found=offer.value, **more))


class Judging:
    """After `run`, `trial` holds what goes in, and `held` says why the rest does not."""

    def __init__(self, offers: Sequence[Offer], earlier: Iterable[Offer], refused: Mapping[Offer, Breach]) -> None:
        self.offers, self.ours = offers, our_tables()
        self.earlier = {offer.key: offer for offer in earlier}
        self.held = dict(refused)
        self.rivals: dict[Offer, list[CellKey]] = {}
        self._blamed: set[Offer] = set()
        self._retried: set[Offer] = set()
        self._with_their_rows: set[Offer] = set()
        self._for_cell: defaultdict[CellKey, list[Offer]] = defaultdict(list)
        for offer in (*self.earlier.values(), *offers):
            self._for_cell[offer.key].append(offer)
        self._outranked = [offer for offer in offers if offer not in refused and self._hold_if_outranked(offer)]
        self.trial = self._new_trial(self._hold_wild())

    def _is_wild(self, offer: Offer) -> bool:
        cell = self.ours.cells.get(offer.key)
        span = (cell.value, cell.value) if cell and cell.value else cell and cell.estimate and cell.estimate[1:3]
        return bool(span and not span[0] / _WILD <= offer.value <= span[1] * _WILD)

    def _hold_wild(self) -> Trial | None:
        """Far-off values are tried alone, lest the ETL solve other cells from them and sound entries take the blame."""
        wild = [o for o in self.offers if o not in self.held and not (o.reason or o.settled) and self._is_wild(o)]
        vouched = {offer.key.row for offer in self.offers if offer.reason}
        if not (wild := [offer for offer in wild if offer.key.row not in vouched]):
            return None
        before = Trial(self.earlier)
        for offer in wild:
            if breach := _breach_in(before, offer):
                self.held[offer] = breach
            elif offer.key.table == COEFFICIENTS and (estimate := self.ours.cells[offer.key].estimate):
                # A coefficient follows from a formula, so its range is firm even where the relation lacks a value.
                why = _IMPOSSIBLE.format(low=estimate.low, high=estimate.high, found=offer.value)
                self.held[offer] = Breach("estimate", offer.key, estimate.value, offer.value, why)
        return before

    def _hold_if_outranked(self, offer: Offer) -> bool:
        earlier, cell = self.earlier.get(offer.key), self.ours.cells.get(offer.key)
        if offer.reason or (earlier and earlier.value == offer.value):
            return False
        if earlier and earlier.source != offer.source:  # the same source again is its owner mending a slip
            self.held[offer] = _against("entered-before", offer, earlier.value, _ENTERED, source=earlier.source)
        elif cell and cell.status == "confirmed" and cell.value and cell.value != offer.value and not offer.settled:
            self.held[offer] = _against("confirmed-cell", offer, cell.value, _CONFIRMED)
        return offer in self.held

    def _standing(self, key: CellKey) -> dict[Offer, tuple[bool, bool, bool, int]]:
        """The offers for a cell that are not held back, each with its claim to the cell."""
        offers, earlier = [o for o in self._for_cell[key] if o not in self.held], self.earlier.get(key)
        votes = Counter(offer.value for offer in offers)
        return {
            o: (
                bool(o.reason),
                bool(earlier and earlier.value != o.value),
                o.value == self.ours.value(*key),
                votes[o.value],
            )
            for o in offers
        }

    def _chosen(self) -> dict[CellKey, Offer]:
        chosen = {}
        for key, offers in self._for_cell.items():
            if len(offers) == 1:  # as most are, with no claims to weigh
                if offers[0] not in self.held:
                    chosen[key] = offers[0]
            elif claims := self._standing(key):
                chosen[key] = max(claims, key=claims.__getitem__)
        return chosen

    def _hold_unfounded_sizes(self, chosen: Mapping[CellKey, Offer]) -> bool:
        count, known = len(self.held), set(self.ours.rows(SIZES))
        offered = {offer.key.row for offer in self.offers if offer.key.table == SIZES}
        rows = defaultdict(list)
        for offer in (*self.earlier.values(), *self.offers):
            size = offer.printed_row or size_of(offer.key)
            if size and size not in known and offer not in self.held:
                rows[size].append(offer)
        for size, row in rows.items():
            why = why_no_size(size, chosen, self.ours)
            if not why and not any(offer.settled or offer.reason for offer in row):
                if all(offer.key.column == "shaft_diameter_mm" or offer.printed_row for offer in row):
                    why = _ONLY_DIAMETER
                elif skipped := stands_in_for(size, offered):
                    why = _STANDS_IN.format(found=size, expected=skipped)
            self.held |= {offer: Breach("new-size", offer.key, None, offer.value, why) for offer in row if why}
        return len(self.held) > count

    def _new_trial(self, like: Trial | None) -> Trial:
        chosen = self._chosen()
        return Trial(self._chosen() if self._hold_unfounded_sizes(chosen) else chosen, like)

    def _hold_alike(self, offer: Offer, breach: Breach) -> list[Offer]:
        """Wherever else the copy has this value for this cell, it is as wrong."""
        alike = [other for other in self._for_cell[offer.key] if other.value == offer.value and other not in self.held]
        self.held |= dict.fromkeys(alike, breach)
        return alike

    def _hold_failures(self) -> bool:
        blamed = Blaming(self.trial, self.earlier).blame()
        for offer, outcome, rivals in blamed:
            self._blamed.update(self._hold_alike(offer, breach_of(outcome)))
            self.rivals[offer] = rivals
        return bool(blamed)

    def _hold_untestable(self) -> bool:
        untestable = [offer for key, offer in self.trial.entered.items() if gives_no_circle(self.trial.tables, key)]
        changes = [offer for offer in untestable if offer.value != self.ours.value(*offer.key)]
        for offer in changes or untestable:
            why = NO_CIRCLE.format(value=offer.value)
            self._hold_alike(offer, Breach("moment-factor", offer.key, self.ours.value(*offer.key), offer.value, why))
        return bool(untestable)

    def _hold_rivals(self) -> bool:
        """Other values for a cell that is taken. True if one is as good as the one taken, so that neither goes in."""
        undecided = False
        for key, taken in self.trial.entered.items():
            claims = self._standing(key) if self._for_cell[key][1:] else {}
            for offer in (offer for offer in claims if offer.value != taken.value):
                if offer is self.earlier.get(key):
                    continue
                if breach := _breach_in(self.trial, offer):
                    self.held[offer] = breach
                    continue
                self.held[offer] = _against("same-cell", offer, taken.value, _RIVAL, place=taken.place)
                if claims[offer] == claims[taken]:
                    self._hold_alike(taken, _against("same-cell", taken, offer.value, _RIVAL, place=offer.place))
                    undecided = True
        return undecided

    def _hold_slid_rows(self) -> bool:
        misfitting = {offer for offer, breach in self.held.items() if breach.relation not in WITH_ITS_ROW}
        count = len(self.held)
        for misfits, row in slid(self.offers, misfitting, self.trial):
            why = _SLID.format(cells=join(", ", (cell_words(offer.key) for offer in misfits)))
            self._with_their_rows |= set(row)
            for offer in row:
                if not offer.reason and not offer.settled:
                    self.held.setdefault(offer, Breach("shifted-row", offer.key, None, offer.value, why))
        for offer in in_damaged_tables(self.offers, misfitting):
            if not offer.reason and not offer.settled and offer.key not in self.earlier:
                self.held.setdefault(offer, Breach("damaged-table", offer.key, None, offer.value, _DAMAGED))
                self._with_their_rows.add(offer)
        if len(self.held) > count:
            self._retried.clear()
        return len(self.held) > count

    def _take_back(self) -> bool:
        """What was only at odds with values that are now held back gets one more trial."""
        cleared = [
            offer
            for offer in self._blamed - self._retried - self._with_their_rows
            if offer.key in self.trial.tables.cells and self.trial.holds_with({offer.key: offer.value})
        ]
        for offer in cleared:
            del self.held[offer]
        self._blamed -= set(cleared)
        self._retried |= set(cleared)
        return bool(cleared)

    def _review(self) -> bool:
        """Once the relations hold. What is taken back does not count against its row."""
        return self._take_back() | self._hold_slid_rows()

    def run(self) -> None:
        """Each step may change what the ETL solves, so after any that changes something, all start again."""
        steps = self._hold_failures, self._hold_untestable, self._hold_rivals, self._review
        while any(step() for step in steps):
            self.trial = self._new_trial(self.trial)
        # Said of the tables as they end up, a breach names no number that is itself held back.
        for offer in self._blamed:
            self.held[offer] = _breach_in(self.trial, offer) or self.held[offer]
        for offer in self._outranked:
            if breach := _breach_in(self.trial, offer):
                self.held[offer] = breach._replace(why=join("; ", [self.held[offer].why, breach.why]))

    def replaced(self) -> dict[Offer, Breach]:
        """The earlier entries whose cells have another value."""
        taken = self.trial.entered
        return {
            offer: _against("replaced", offer, taken[key].value, _REPLACED)
            for key, offer in self.earlier.items()
            if key in taken and taken[key].value != offer.value
        }
