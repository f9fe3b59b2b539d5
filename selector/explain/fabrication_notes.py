"""What a result with splices or bars assumes, and what it could not do."""

from selector.language import fill, listed, money, number, tr
from selector.model.fabrication import OVERHANG, Splicing, Stock
from selector.model.notes import Notes
from selector.model.record import Record
from selector.model.structure import Goal
from selector.optimise.fabrication import Built


def _state_splicing(splicing: Splicing, notes: Notes) -> None:
    text = tr(
        "A piece is at most {length:g} m long, and at most {overhang:g} mm deeper or wider than the one below it. A "
        "splice costs {cost}; it stands at a joint between members, and is not designed."
    )
    notes.assume(fill(text, length=splicing.max_piece, overhang=OVERHANG, cost=money(splicing.cost)))


def _state_stock(stock: Stock, built: Built, summary: Record, notes: Notes) -> None:
    text = tr(
        "Bars of {lengths} m, with {kerf:g} mm lost at each cut. Pieces are cut to the members' lengths, with nothing "
        "added or taken off for connections. An off-cut has no value.",
        lengths="; ".join(number(length, "g") for length in stock.lengths),
        kerf=stock.kerf,
    )
    notes.assume(text)
    if built.design.structure.stacks:
        notes.assume(tr("A piece of several members must also come out of one bar, whatever --max-piece allows."))
    if stock.yard:
        notes.assume(
            tr("A piece from the yard counts whole, at its price per kg or else free, and not as mass bought.")
        )
    if any(line.length_m is None for line in summary.purchase):
        notes.assume(tr("Welded and laced sections are made to length, so they are not in the cutting plan."))
    if any(line.use == "brace" and line.profile for line in summary.bill):
        notes.assume(tr("The braces' bars count by the metre. They are not in the purchase list or the cutting plan."))
    special = (cut for cut in summary.cuts if cut.source == "new" and cut.length_m not in stock.lengths)
    if names := dict.fromkeys(cut.pieces[0].id for cut in special):
        warning = tr(
            "These pieces are longer than every bar, and count as ordered to length: {names}. Confirm that with the "
            "supplier, or add a length to --bars."
        )
        notes.warn(warning.format(names=listed(names, 30)))
    if built.two_prices:
        warning = tr("A bar has one price, so these take the highest that a member gives them: {names}.")
        notes.warn(warning.format(names=listed(each.profile.name for each in built.two_prices)))
    searched = {(each.profile.name, each.steel.name) for each in built.materials}
    in_yard = dict.fromkeys((line.profile.name, line.steel.name) for line in stock.yard)
    if idle := [f"{profile} ({steel})" for profile, steel in in_yard if (profile, steel) not in searched]:
        warning = tr(
            "These pieces in the yard were not offered, since they are welded or no member is searched in their "
            "profile and steel: {names}. See --family, --steel and --on-request."
        )
        notes.warn(warning.format(names=listed(idle, 30)))


def state_fabrication(built: Built, goal: Goal, summary: Record) -> None:
    structure = built.design.structure
    if goal.splicing and structure.stacks:
        _state_splicing(goal.splicing, structure.notes)
    if goal.stock:
        _state_stock(goal.stock, built, summary, structure.notes)
