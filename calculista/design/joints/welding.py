"""The checks of a pattern of welds, and of the two parts that it joins."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from calculista.design.joints.bolting import Ply
from calculista.design.joints.groups import ON_WELDS, WeldPattern
from calculista.design.joints.model import Part, Supply, measured, stated
from calculista.design.joints.supplies import from_steel, from_weld
from calculista.project.joints.tables import Weld


@dataclass(frozen=True, eq=False)
class Welding:
    weld: Weld
    pattern: WeldPattern
    joined: tuple[Ply, Ply]  # the `count` of each is how many welds share its thickness
    supply: Supply  # the forces on the group, and whatever else its rules need
    using: Mapping[str, str]
    shortest: float  # of the unbroken welds
    edge: float | None = None  # the thickness of an edge that a fillet runs along
    type: str = "fillet"

    def parts(self) -> Iterator[Part]:
        points, using = self.pattern.points.tolist(), {**ON_WELDS, **self.using}
        weld = from_weld(self.weld) | stated(weld_type=self.type)
        supply = {**weld, **self.pattern.supply, **self.supply}
        weaker = min((ply.steel for ply in self.joined), key=lambda steel: steel.fy)
        yield Part(None, ["weld_metal"], {**supply, **from_steel(weaker)}, using, points=points)
        for ply in self.joined:
            metal = {**supply, **from_steel(ply.steel), **measured(t=ply.t, weld_sides=ply.count)}
            yield Part(ply.title, ["weld_base"], metal, using, points=points)
        checks = ["least_leg"]
        if self.type == "fillet":
            checks += ["least_weld_length", *["greatest_leg"] * bool(self.edge)]
        sizes = measured(
            t_thinner=min(ply.t for ply in self.joined), lw=self.shortest, t_edge=self.edge
        )
        yield Part(None, checks, weld | sizes)
