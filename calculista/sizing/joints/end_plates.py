"""The layouts of knees and ridges."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import product
from typing import Any

from calculista.checks.joints.i_ends import connected_i
from calculista.checks.joints.knees import knee_columns
from calculista.project.joints.end_plates import SupportingColumn
from calculista.project.joints.open_sizes import Sizes
from calculista.project.schema.fields import validated
from calculista.sizing.joints.layouts import (
    COMPLETE,
    Bolt,
    Detailer,
    Layout,
    dimensions,
    end_weld,
    plate,
    plates,
    round_up,
)

_BOLTS = ('5/8"', '3/4"', '7/8"', '1"', '1 1/4"')
_OUTER_ROWS = {"none": 0, "top": 1, "bottom": 1, "both": 2}
_INNER_ROWS = (1, 2, 3, 4)
_THINNEST = 9.5
_THICKEST = 1.3  # in bolt diameters: beyond it, larger bolts make the better joint


def ridge_layouts(detailer: Detailer) -> Iterator[Layout]:
    """Yield a ridge's layouts, those with the least steel in their bolts first."""
    for bolt, rows, extended in _patterns(detailer):
        sizes = partial(_end_plate, detailer, bolt, rows, extended, detailer.member)
        yield Layout(_options(detailer, bolt), sizes)


def knee_layouts(detailer: Detailer) -> Iterator[Layout]:
    """Yield a knee's layouts: first on the column's own flange, then on a plate in its place."""
    patterns, column = _patterns(detailer), _column(detailer)
    stiffeners: Sequence[float | None] = plates(6.3, 1.5 * detailer.member["tf"])
    if detailer.fixed("column.stiffeners") is None:
        stiffeners = [None, *stiffeners]
    replacing = [True] if detailer.fixed("column.flange_plate") else [False, True]
    for replaced, (bolt, rows, extended) in product(replacing, patterns):
        inserts = plates(column["tf"], max(_THICKEST * bolt.diameter, 1.6 * column["tf"]))
        options = {
            "stiffener": stiffeners,
            "insert": inserts if replaced else [None],
            **_options(detailer, bolt),
        }
        yield Layout(options, partial(_knee, detailer, bolt, rows, extended, column))


def deepest_knees(detailer: Detailer) -> Iterator[Layout]:
    """Yield a knee's layouts by lever arm. The longest, which is first, shears the panel least."""
    column = _column(detailer)

    def arm(pattern: tuple[Bolt, int, str]) -> tuple[int, int, float]:
        bolt, rows, extended = pattern
        return _OUTER_ROWS.get(extended, 0), -rows, bolt.diameter

    for bolt, rows, extended in sorted(_patterns(detailer), key=arm, reverse=True):
        options = {"stiffener": [None], "insert": [None], **_options(detailer, bolt)}
        yield Layout(options, partial(_knee, detailer, bolt, rows, extended, column))


def _column(detailer: Detailer) -> Mapping[str, float]:
    """Return the dimensions of a knee's column, from the frame or as the file states it."""
    context = detailer.context
    if columns := knee_columns(context.project, context.joint):
        section = columns[0].section
    else:
        stated = {"section": detailer.fixed("column.section")}
        keys = {key: value for key, value in stated.items() if value}
        found = validated(SupportingColumn, keys, detailer.open_sizes.notation).section
        section = found or context.connected[0]  # The check then says that it is required.
    return {**detailer.member, **dimensions(section)}


def _patterns(detailer: Detailer) -> list[tuple[Bolt, int, str]]:
    """Return each bolt, number of inner rows and extension. Fewer, larger bolts come first."""
    connected_i(detailer.context)
    patterns = product(
        detailer.bolts(_BOLTS),
        detailer.choices("bolts.rows", _INNER_ROWS),
        detailer.choices("plate.extended", list(_OUTER_ROWS)),
    )

    def cost(pattern: tuple[Bolt, int, str]) -> float:
        bolt, rows, extended = pattern
        return float((2 * rows + _OUTER_ROWS.get(extended, 0)) * bolt.diameter**1.5)

    return sorted(patterns, key=cost)


def _options(detailer: Detailer, bolt: Bolt) -> dict[str, Sequence[Any]]:
    thicknesses = plates(_THINNEST, _THICKEST * bolt.diameter)
    return {**detailer.end_welds(), "thickness": detailer.lengths("plate.thickness", thicknesses)}


def _end_plate(
    detailer: Detailer,
    bolt: Bolt,
    rows: int,
    extended: str,
    behind: Mapping[str, float],
    *,
    thickness: float,
    web_weld: float,
    flange_weld: float,
) -> Sizes:
    """Detail an end plate so that each washer, two diameters wide, clears the welds and fillets."""
    member, washer = detailer.member, 2 * bolt.diameter
    web = max(member["tw"] + 2 * web_weld, behind["tw"] + 2 * behind["r"])
    gauge = detailer.length("bolts.gauge", max(bolt.pitch, round_up(web + washer)))
    leg = web_weld if flange_weld == COMPLETE else flange_weld
    to_flange = round_up(max(leg + washer / 2 + 5, 1.5 * bolt.diameter))
    to_flange = detailer.length("bolts.to_flange", to_flange)
    # An edge that is nearer than the flange or the web would raise the prying force.
    edge = round_up(max(bolt.edge, to_flange, (gauge - member["tw"]) / 2))
    bolts = {"gauge": gauge, "to_flange": to_flange, "edge": edge}
    return {
        "bolts": bolt.keys | bolts | ({"rows": rows, "pitch": bolt.pitch} if rows > 1 else {}),
        "plate": plate(thickness, extended=extended),
        "weld": end_weld(web_weld, flange_weld),
    }


def _knee(
    detailer: Detailer,
    bolt: Bolt,
    rows: int,
    extended: str,
    column: Mapping[str, float],
    *,
    stiffener: float | None,
    insert: float | None,
    **of_the_plate: float,
) -> Sizes:
    width = round_up((column["bf"] - column["tw"]) / 2 + 0.01) - 5
    stiffeners = {"width": width, "thickness": stiffener} if stiffener else None
    sizes = _end_plate(detailer, bolt, rows, extended, column, **of_the_plate)
    return sizes | {"column": {"stiffeners": stiffeners, "flange_plate": insert}}
