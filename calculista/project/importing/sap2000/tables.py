"""A SAP2000 text file is parsed into its tables, and every one of them is accounted for."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from calculista.language import InputError, Message, unknown
from calculista.project.importing.foreign import parse_number

_TABLE = re.compile(r'\s*TABLE:\s*"([^"]{1,200})"\s*', re.IGNORECASE)
_FIELD = re.compile(r'\s*+([^\s="]++)\s*+=(?:"([^"]*+)"|([^\s"]*+))')
_FORCES = {"n": 1e-3, "kn": 1.0, "kgf": 9.80665e-3, "tonf": 9.80665, "lb": 4.4482216152605e-3}
_FORCES["kip"] = 1000 * _FORCES["lb"]
_LENGTHS = {"mm": 1e-3, "cm": 1e-2, "m": 1.0, "in": 0.0254, "ft": 0.3048}
_NEUTRAL = re.compile(r"|no|none|default|n\.a\.|[+-]?0*[.,]?0*", re.IGNORECASE)

_SIX = "U1 U2 U3 R1 R2 R3"
_ON_FRAME = "Frame LoadPat CoordSys Type Dir DistType"
# The tables that are read, with the fields that are read or are harmless. Any other field must be
# empty, No or zero. A table listed with none describes a property, and may have any.
_READ = {
    "PROGRAM CONTROL": "",
    "ANALYSIS OPTIONS": "",
    "PREFERENCES - DIMENSIONAL": "",
    "ACTIVE DEGREES OF FREEDOM": "UX UY UZ RX RY RZ",
    "JOINT COORDINATES": "Joint CoordSys CoordType XorR Y T Z SpecialJt GlobalX GlobalY GlobalZ",
    "CONNECTIVITY - FRAME": "Frame JointI JointJ Length CentroidX CentroidY CentroidZ",
    "FRAME AUTO MESH ASSIGNMENTS": (
        "Frame AutoMesh AtJoints AtFrames NumSegments MaxLength MaxDegrees"
    ),
    "JOINT RESTRAINT ASSIGNMENTS": f"Joint {_SIX}",
    "JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED": f"Joint CoordSys {_SIX}",
    "JOINT LOCAL AXES ASSIGNMENTS 1 - TYPICAL": "Joint",
    "JOINT CONSTRAINT ASSIGNMENTS": "Joint Constraint Type",
    "CONSTRAINT DEFINITIONS - DIAPHRAGM": "Name CoordSys Axis",
    "FRAME SECTION ASSIGNMENTS": "Frame SectionType AutoSelect AnalSect DesignSect MatProp",
    "FRAME SECTION PROPERTIES 01 - GENERAL": "",
    "FRAME PROPERTY MODIFIERS": "Frame AMod AS2Mod AS3Mod JMod I22Mod I33Mod MassMod WeightMod",
    "FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL": "Frame Angle",
    "FRAME RELEASE ASSIGNMENTS 1 - GENERAL": "Frame TI M2I M3I TJ M2J M3J",
    "FRAME TENSION AND COMPRESSION LIMITS": "Frame CompLimit",
    "FRAME INSERTION POINT ASSIGNMENTS": "Frame CardinalPt Transform StiffTransform CoordSys",
    "FRAME OFFSET ALONG LENGTH ASSIGNMENTS": "Frame Type LengthI LengthJ",
    "MATERIAL PROPERTIES 01 - GENERAL": "",
    "MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES": "",
    "MATERIAL PROPERTIES 03A - STEEL DATA": "",
    "MATERIAL PROPERTIES 03D - COLD FORMED DATA": "",
    "GROUPS 2 - ASSIGNMENTS": "GroupName ObjectType ObjectLabel",
    "LOAD PATTERN DEFINITIONS": "LoadPat DesignType SelfWtMult",
    "JOINT LOADS - FORCE": "Joint LoadPat CoordSys F1 F2 F3 M1 M2 M3",
    "JOINT LOADS - GROUND DISPLACEMENT": f"Joint LoadPat CoordSys {_SIX}",
    "FRAME LOADS - DISTRIBUTED": f"{_ON_FRAME} RelDistA RelDistB AbsDistA AbsDistB FOverLA FOverLB",
    "FRAME LOADS - POINT": f"{_ON_FRAME} RelDist AbsDist Force Moment",
    "FRAME LOADS - TEMPERATURE": "Frame LoadPat Type Temp",
    "FRAME LOADS - GRAVITY": "Frame LoadPat CoordSys MultiplierX MultiplierY MultiplierZ",
    "LOAD CASE DEFINITIONS": "",
    "CASE - STATIC 1 - LOAD ASSIGNMENTS": "Case LoadType LoadName LoadSF",
    "CASE - STATIC 2 - NONLINEAR LOAD APPLICATION": "Case LoadApp MonitorDOF MonitorJt",
    "COMBINATION DEFINITIONS": (
        "ComboName ComboType AutoDesign CaseType CaseName ScaleFactor SteelDesign ConcDesign "
        "AlumDesign ColdDesign"
    ),
}
# These change neither a frame nor its static loads. They hold settings, results, masses, or
# definitions that take effect only through a table which is read or refused.
_HARMLESS = re.compile(
    r"(OPTIONS|PREFERENCES|OVERWRITES|NAMED SETS|FUNCTION|DATABASE|SECTION CUTS?|GENERALIZED DISPL"
    r"|MATERIAL PROPERTIES|FRAME SECTION PROPERTIES|SECTION DESIGNER PROPERTIES|AUTO SELECT"
    r"|AREA SECTION PROPERT|(CABLE|TENDON) SECTION DEFINITIONS|(LINK|SOLID) PROPERTY DEFINITIONS"
    r"|CONSTRAINT DEFINITIONS|HINGES DEF|AUTO WAVE 3|AUTO COMBINATION OPTION|MASS SOURCE|MASSES"
    r"|CASE - (MODAL|BUCKLING|STATIC 4)|(JOINT|FRAME) ADDED MASS|BRIDGE (DESIGN )?PREFERENCES"
    r"|OBJECTS AND ELEMENTS|ELEMENT (JOINT )?FORCES|MODAL |STEEL DESIGN|MATERIAL LIST).*"
    r"|COORDINATE SYSTEMS|GRID LINES|GROUPS [13] - .*|PROJECT INFORMATION|REBAR SIZES"
    r"|JOINT PATTERN DEFINITIONS|TABLES AUTOMATICALLY SAVED AFTER ANALYSIS|NAMED VIEWS.*"
    r"|FRAME (DESIGN PROCEDURES|LOAD TRANSFER OPTIONS|OUTPUT STATION ASSIGNMENTS)"
    r"|JOINT (DISPLACEMENTS|REACTIONS)|BASE REACTIONS|ASSEMBLED JOINT MASSES|BUCKLING FACTORS"
)


@dataclass(frozen=True)
class Row:
    """One record. Its fields are found in any letter case, and an error names its line."""

    table: str
    line: int
    fields: Mapping[str, tuple[str, str]]  # By folded name: the name as written, and the value.

    def __contains__(self, name: str) -> bool:
        return name.casefold() in self.fields

    def text(self, name: str, default: str | None = None) -> str:
        """Return a field's value. It is required unless there is a default."""
        if name in self:
            return self.fields[name.casefold()][1]
        if default is None:
            raise self.fault(Message("is required"), name)
        return default

    def word(self, name: str, default: str | None = None) -> str:
        """Return a field's value in lower case."""
        return self.text(name, default).casefold()

    def number(self, name: str, default: float | None = None) -> float:
        """Return a field's value as a number, in the file's units."""
        if default is not None and name not in self:
            return default
        text = self.text(name)
        try:
            return parse_number(text)
        except InputError as error:
            raise self.fault(error.cause, name) from None

    def is_on(self, name: str) -> bool:
        """Return whether a switch is Yes. One that is left out is No."""
        return self.option(name, ("yes", "no"), "no") == "yes"

    def option(self, name: str, options: Collection[str], default: str | None = None) -> str:
        """Return a field's value in lower case, and refuse any but those that can be imported."""
        if (value := self.word(name, default)) not in options:
            raise self.unsupported(name)
        return value

    def cited(self, name: str, known: Collection[str]) -> str:
        """Return the one of the known names that a field gives. SAP2000 ignores their case."""
        if (value := self.text(name)) in known:
            return value
        for each in (each for each in known if each.casefold() == value.casefold()):
            return each
        raise self.fault(Message('"{name}" is not defined in the file', name=value[:80]), name)

    def unsupported(self, name: str) -> InputError:
        """Return the refusal of a field's value."""
        cause = Message(
            '"{value}" would change the structure or its loads, and cannot be imported. Remove it '
            "in SAP2000, and write what it stands for in the project; or import SAP2000's forces "
            "with [forces]",
            value=self.text(name, "")[:80],
        )
        return self.fault(cause, name)

    def fault(self, cause: Message, name: str = "") -> InputError:
        """Return an error at this record."""
        return InputError(cause, f"{self.table}: {name}" if name else self.table, line=self.line)


class SapFile:
    """The tables of a file, with its units in kN and m."""

    def __init__(self, text: str) -> None:
        self.tables = _parse(text)
        _require_understood(self.tables)
        if not (control := self.rows("PROGRAM CONTROL")):
            raise InputError(
                Message("has no PROGRAM CONTROL table to give its units; export it too")
            )
        units = [each.strip() for each in control[0].word("CurrUnits").split(",")]
        known = list(zip(units, (_FORCES, _LENGTHS), strict=False))
        if len(units) != 3 or any(unit not in scales for unit, scales in known):
            raise control[0].fault(unknown(Message("unknown unit"), ", ".join(units), ()).cause)
        self.force, self.length = (scales[unit] for unit, scales in known)
        version = re.match(r"[0-9]{1,3}(\.[0-9]{1,3}){0,2}", control[0].text("Version", ""))
        self.program = f"SAP2000 {version[0]}" if version else "SAP2000"

    def rows(self, table: str) -> list[Row]:
        """Return a table's records. There are none if the file lacks it."""
        return self.tables.get(table, [])

    def by(self, table: str, key: str, known: Collection[str] | None = None) -> dict[str, Row]:
        """Return a table's records by the field that names each, which must be among `known`."""
        found: dict[str, Row] = {}
        for row in self.rows(table):
            name = row.text(key) if known is None else row.cited(key, known)
            if found.setdefault(name, row) is not row:
                raise row.fault(Message('"{name}" is listed twice', name=name[:80]), key)
        return found

    def scale(self, force: int, length: int) -> float:
        """Return what turns a value with those powers of force and length into kN and m."""
        return self.force**force * self.length**length


def _parse(text: str) -> dict[str, list[Row]]:
    """Return each table's records. What precedes the first may name the user, and is dropped."""
    tables: defaultdict[str, list[Row]] = defaultdict(list)
    title = ""
    for number, line in _joined_lines(text.lstrip("\ufeff")):
        if match := _TABLE.fullmatch(line):
            title = " ".join(match[1].upper().replace("–", "-").split())
        elif title and line.upper().split() == ["END", "TABLE", "DATA"]:
            return dict(tables)
        elif title and line.strip():
            if _HARMLESS.fullmatch(title) and title not in _READ and not title.startswith("OVERW"):
                continue
            tables[title].append(Row(title, number, _fields(line.rstrip(), title, number)))
    if not title:
        raise InputError(Message("has no TABLE, so it is not the text of SAP2000 8 or later"))
    raise InputError(
        Message("the file ends too soon; save it again in {program}", program="SAP2000")
    )


def _joined_lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield each line with its number. One that ends in an underscore goes on in the next."""
    parts: list[str] = []
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        if (line := line.rstrip()).endswith((" _", "\t_")):
            parts.append(line[:-1])
        elif line or not parts:
            yield number - len(parts), "".join([*parts, line])
            parts = []


def _fields(line: str, title: str, number: int) -> dict[str, tuple[str, str]]:
    fields: dict[str, tuple[str, str]] = {}
    at = 0
    while at < len(line):
        if not (match := _FIELD.match(line, at)) or match[1].casefold() in fields:
            raise InputError(Message("is not a record of Field=Value pairs"), title, line=number)
        fields[match[1].casefold()], at = (
            (match[1], (match[2] or match[3] or "").strip()),
            match.end(),
        )
    return fields


def _require_understood(tables: Mapping[str, list[Row]]) -> None:
    faults: dict[tuple[str, str], InputError] = {}
    for title, rows in tables.items():
        if title not in _READ and not _HARMLESS.fullmatch(title):
            faults[title, ""] = rows[0].fault(_why_refused(title))
        known = {*_READ.get(title, "").casefold().split(), "guid", "notes"}
        for row in rows if _READ.get(title) else ():
            for folded, (name, value) in row.fields.items():
                if folded not in known and not _NEUTRAL.fullmatch(value[:40]):
                    faults.setdefault((title, folded), row.unsupported(name[:80]))
    if faults:
        raise InputError.together(faults.values())


def _why_refused(title: str) -> Message:
    if title.startswith("AREA LOADS"):
        return Message(
            "the file does not list what these area loads put on the frames, so they would be "
            "lost. Apply them to the frames in SAP2000, and delete the areas"
        )
    return Message(
        "this table may change the structure or its loads, and is not understood. Remove what it "
        "describes in SAP2000; or import SAP2000's forces with [forces]"
    )
