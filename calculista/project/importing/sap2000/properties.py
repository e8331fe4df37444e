"""SAP2000's sections and materials become ours, with the stiffness and weight that it gave them."""

from collections.abc import Mapping
from math import isclose
from typing import Any, NamedTuple

from calculista.language import Message
from calculista.project.importing import materials
from calculista.project.importing.foreign import Material
from calculista.project.importing.sap2000.tables import Row, SapFile
from calculista.sections.section import GRAVITY

# Each of our properties, with its field, its power of length, and the fields of its factor in the
# section's record and in the member's.
_PROPERTIES = {
    "Ag": ("Area", 2, "AMod", "AMod"),
    "Ix": ("I33", 4, "I3Mod", "I33Mod"),
    "Iy": ("I22", 4, "I2Mod", "I22Mod"),
    "J": ("TorsConst", 4, "JMod", "JMod"),
    "Avy": ("AS2", 2, "A2Mod", "AS2Mod"),
    "Avx": ("AS3", 2, "A3Mod", "AS3Mod"),
}
_MAIN = ("Ag", "Ix", "Iy")
_SWAPPED = {"Ix": "Iy", "Iy": "Ix"}
_PLATES = {"d": "t3", "bf": "t2", "tw": "tw", "tf": "tf"}
_SHAPES = {
    "i/wide flange": ("welded_i", _PLATES),
    "channel": ("channel", _PLATES),
    "tee": ("welded_tee", _PLATES),
    "angle": ("angle", {"b": "t3", "b_short": "t2", "t": "tf"}),
    "box/tube": ("box", _PLATES),
    "pipe": ("round_tube", {"D": "t3", "t": "tw"}),
    "circle": ("round_bar", {"D": "t3"}),
    "rectangular": ("flat_bar", {"d": "t3", "t": "t2"}),
}
_ROUNDING = 0.005  # Catalogues round a section's properties by up to this share.
_UNMISTAKABLE = ("rolled_i", "round_tube", "round_bar")  # The others may be made in several ways.


class Properties(NamedTuple):
    """What a member is made of, as SAP2000 analyses it."""

    section: Material
    steel: Material
    weight: float  # kN/m
    turned: bool  # Whether our section lies a quarter turn from SAP2000's.
    sheared: bool  # Whether it deforms in shear.
    expansion: float  # Its strain for each degree of the file's.


class PropertyReader:
    """Reads each member's section and material, once for all members that are alike."""

    def __init__(self, file: SapFile, frames: Mapping[str, Row], plane: bool) -> None:
        self._file, self._plane = file, plane
        self._sections = file.by("FRAME SECTION PROPERTIES 01 - GENERAL", "SectionName")
        self._materials = file.by("MATERIAL PROPERTIES 01 - GENERAL", "Material")
        self._elastic = file.by("MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES", "Material")
        self._strengths = file.by("MATERIAL PROPERTIES 03A - STEEL DATA", "Material")
        self._strengths |= file.by("MATERIAL PROPERTIES 03D - COLD FORMED DATA", "Material")
        self._assigned = file.by("FRAME SECTION ASSIGNMENTS", "Frame", frames)
        self._modifiers = file.by("FRAME PROPERTY MODIFIERS", "Frame", frames)
        for name in frames.keys() - self._assigned.keys():
            raise frames[name].fault(
                Message("member {name} has no section; export that table too", name=name)
            )
        self._found: dict[object, Properties] = {}
        # A factor that every member has is the reduced stiffness, which must not be applied twice.
        factors = {
            self._factors(name)[key] for name in frames for key in (*_MAIN,)[: 2 if plane else 3]
        }
        self.stiffness = factors.pop() if len(factors) == 1 and 0.5 <= min(factors) < 1 else 1.0

    def of(self, frame: str) -> Properties:
        """Return the properties of one member."""
        assigned, section = self._assigned[frame], self._section_of(frame)
        own = assigned.word("MatProp", "default") != "default"
        material = (assigned if own else section).cited(
            "MatProp" if own else "Material", self._elastic
        )
        factors = self._factors(frame)
        key = section.line, material, *factors.values()
        if key not in self._found:
            self._found[key] = self._read(section, material, factors)
        return self._found[key]

    def _section_of(self, frame: str) -> Row:
        return self._sections[self._assigned[frame].cited("AnalSect", self._sections)]

    def _factors(self, frame: str) -> dict[str, float]:
        section, own = self._section_of(frame), self._modifiers.get(frame)
        fields = {key: each[2:] for key, each in _PROPERTIES.items()} | {
            "mass": ("WMod", "WeightMod")
        }
        return {
            key: section.number(first, 1) * (own.number(second, 1) if own else 1)
            for key, (first, second) in fields.items()
        }

    def _read(self, row: Row, material: str, factors: Mapping[str, float]) -> Properties:
        if row.word("Shape") == "nonprismatic":
            raise row.unsupported("Shape")
        twisting = ("EccV2", "EccV3") if row.is_on("IncludeSCAn") and not self._plane else ()
        for field in (*twisting, *["I23"] * (row.word("Shape") != "angle")):
            if abs(row.number(field, 0)) > 1e-6 * row.number("I33" if field == "I23" else "t3", 0):
                raise row.unsupported(field)
        plain = {
            key: row.number(field, None if key in _MAIN else 0) * self._file.scale(0, power)
            for key, (field, power, *_) in _PROPERTIES.items()
        }
        steel, unit_weight = self._material(material)
        weight = plain["Ag"] * unit_weight * factors["mass"]
        mass = {"mass": weight * 1e3 / GRAVITY}
        own = {k: v if isclose(v, 1) else v / self.stiffness for k, v in factors.items()}
        analysed = {key: value * own[key] for key, value in plain.items()}
        used = ("Ag", "Ix", "Iy") if self._plane else (*_MAIN, "J")
        found = None
        if all(isclose(own[key], 1) for key in used):
            extra = {} if isclose(factors["mass"], 1) else mass
            found = self._shaped(row, {key: plain[key] for key in used}, extra)
        if not found:
            figures = {k: v for k, v in analysed.items() if v or not k.startswith("Av")}
            found = materials.properties_only(row.text("SectionName"), figures | mass), False
        sheared = bool(analysed["Avx"] or analysed["Avy"])
        expansion = self._elastic[material].number("A1", 0)
        return Properties(found[0], steel, weight, found[1], sheared, expansion)

    def _shaped(
        self, row: Row, figures: Mapping[str, float], mass: Mapping[str, float]
    ) -> tuple[Material, bool] | None:
        """Return the section with a shape that has the file's properties, and whether it is turned.

        The catalogue's section of that name is tried, and then one built from the file's sizes.
        """
        name, is_angle = row.text("SectionName"), row.word("Shape") == "angle"
        if (
            is_angle
        ):  # SAP2000 gives the inertias about the legs, and we bend it about its own axes.
            figures = {"Ag": figures["Ag"]}
        named = materials.built(name)
        candidates = self._from_sizes(row)
        if named:  # The file's own sizes come first only where they describe it better.
            same_shape = any(table["shape"] == named.shape for table, _ in candidates)
            better = same_shape and not materials.agrees(named, figures, _ROUNDING)
            candidates.insert(int(better), ({"like": named.name}, False))
        for table, turned in candidates:
            own = {_SWAPPED.get(k, k) if turned else k: v for k, v in figures.items()}
            main = {key: own[key] for key in _MAIN if key in own}
            if not ((section := materials.built(table)) and materials.agrees(section, main, 0.1)):
                continue
            near = _ROUNDING if "like" in table else 1e-6
            differing = {
                k: v for k, v in own.items() if not materials.agrees(section, {k: v}, near)
            }
            value = table | materials.with_units({**differing, **mass})
            if not materials.built(value):
                continue
            certain = section.shape in (*_UNMISTAKABLE, named and named.shape)
            doubt = Message(
                'Is "{name}" the real section, with this shape and these sizes? SAP2000 does not '
                "say whether it is rolled, welded or folded.",
                name=name,
            )
            if is_angle:
                certain, doubt = (
                    False,
                    Message(
                        'Is "{name}" this angle? It bends here about its principal axes, and in '
                        "SAP2000 about its legs, so any moments in it will differ.",
                        name=name,
                    ),
                )
            written = section.name if list(value) == ["like"] else value
            return Material(name, written, None if certain else doubt), turned
        return None

    def _from_sizes(self, row: Row) -> list[tuple[dict[str, Any], bool]]:
        def size(field: str) -> float:
            return row.number(field, 0) * self._file.length

        if row.word("Shape") == "double angle":
            leg = materials.with_units({"b": size("t3"), "t": size("tf")})
            gap = materials.with_units({"gap": size("dis")})
            return [({"shape": "double_angle", "angle": leg, **gap}, False)]
        if row.word("Shape") not in _SHAPES:
            return []
        shape, fields = _SHAPES[row.word("Shape")]
        sizes = {key: size(field) for key, field in fields.items()}
        if shape == "welded_i":
            bottom = {
                "bf_bottom": size("t2b") or sizes["bf"],
                "tf_bottom": size("tfb") or sizes["tf"],
            }
            if list(bottom.values()) != [sizes["bf"], sizes["tf"]]:
                top = {"bf_top": sizes.pop("bf"), "tf_top": sizes.pop("tf")}
                sizes |= top | bottom
            if size("FilletRadius"):
                shape, sizes["r"] = "rolled_i", size("FilletRadius")
        turned = shape in ("box", "flat_bar") and size("t2") > size("t3")
        if turned:  # Ours has its longer side along y.
            other = {"t3": "t2", "t2": "t3", "tf": "tw", "tw": "tf"}
            sizes = {key: size(other[field]) for key, field in fields.items()}
        return [({"shape": shape, **materials.with_units(sizes)}, turned)]

    def _material(self, name: str) -> tuple[Material, float]:
        """Return a material, and its weight in kN/m³."""
        row, general, stress = (
            self._elastic[name],
            self._materials.get(name),
            self._file.scale(1, -2),
        )
        if general:
            general.option("SymType", ("isotropic", "uniaxial"), "isotropic")
            general.option("TempDepend", ("no",), "no")
        weight = row.number("UnitWeight") * self._file.scale(1, -3)
        elastic = {"E": row.number("E1") * stress, "weight": weight}
        if "G12" in row:
            elastic["G"] = row.number("G12") * stress
        kind = general.word("Type") if general else "other"
        if given := self._strengths.get(name):
            strengths = {"fy": given.number("Fy") * stress, "fu": given.number("Fu") * stress}
            return materials.steel(name, elastic, strengths), weight
        if kind in ("steel", "coldformed") or materials.is_like_steel(elastic["E"]):
            return materials.steel(name, elastic), weight
        return materials.other_material(name, elastic, certain=kind != "other"), weight
