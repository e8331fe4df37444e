"""The tables of a project file are built from these base classes and types of value."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import islice
from typing import Annotated, Any, Self, TypeVar

from pydantic import (
    BaseModel,
    ConfigDict,
    ModelWrapValidatorHandler,
    PlainValidator,
    ValidationError,
    ValidationInfo,
    create_model,
    model_validator,
)

from calculista.engine import Sign
from calculista.language import MOST_ERRORS, Faults, InputError, Message, unknown
from calculista.project.quantities import Notation

_UNKNOWN_KEY = Message("unknown key")


class Table(BaseModel):
    """A table of a project file. It refuses an unknown key, and names the nearest known one."""

    model_config = ConfigDict(frozen=True, strict=True, defer_build=True)

    @classmethod
    def known_keys(cls) -> Collection[str]:
        """Return the keys that the table takes, in order."""
        return _declared_keys(cls)

    @model_validator(mode="before")
    @classmethod
    def _known_keys_only(cls, data: object, info: ValidationInfo) -> object:
        keys = cls.known_keys()
        if not isinstance(data, dict) or all(key in keys for key in data):
            return data
        faults = Faults()
        faults.found += unknown_keys(data, keys)
        meant = {each for fault in faults.found for each in _nearest(fault)[:1]}
        with faults.noted():
            validated(cls, {k: v for k, v in data.items() if k in keys}, notation_of(info))
        # A key that is mistyped is not missing as well.
        missing = meant - data.keys()
        raise InputError.together(each for each in faults.found if each.key not in missing)

    def stated(self) -> dict[str, Any]:
        """Return the keys that the file gives, with their values, in the order declared."""
        given = self.model_fields_set
        return {name: value for name, value in vars(self).items() if name in given}


class OpenTable(Table):
    """A table that also takes the keys which the registered standards call for."""

    model_config = ConfigDict(extra="allow")

    @classmethod
    def derived_keys(cls) -> Collection[str]:
        """Return the keys that come from the standards, in order."""
        raise NotImplementedError

    @classmethod
    def derived_type(cls, key: str) -> Any:
        """Return the annotated type by which one of those keys is read."""
        raise NotImplementedError

    @classmethod
    def known_keys(cls) -> Collection[str]:
        """Return the standards' keys and then the table's own."""
        return dict.fromkeys(cls.derived_keys()) | _declared_keys(cls)

    @model_validator(mode="wrap")
    @classmethod
    def _read_derived_keys(
        cls, data: object, read: ModelWrapValidatorHandler[Self], info: ValidationInfo
    ) -> Self:
        if not (isinstance(data, dict) and (keys := [k for k in cls.derived_keys() if k in data])):
            return read(data)
        faults, derived = Faults(), _table_with(tuple((k, cls.derived_type(k)) for k in keys))
        with faults.noted():
            values = validated(derived, {key: data[key] for key in keys}, notation_of(info))
        try:
            table = read({key: value for key, value in data.items() if key not in keys})
        except ValidationError as error:
            faults.found.append(_as_input_error(error))
        faults.raise_any()
        return table.model_copy(update=values.stated())

    def stated(self) -> dict[str, Any]:
        """Return the keys that the file gives, the standards' first, with their values."""
        return (self.model_extra or {}) | super().stated()


@cache
def _table_with(types: tuple[tuple[str, Any], ...]) -> type[Table]:
    fields: dict[str, Any] = {key: (annotation, ...) for key, annotation in types}
    return create_model("Derived", __base__=Table, **fields)


T = TypeVar("T", bound=Table)


@cache
def _declared_keys(table: type[Table]) -> dict[str, None]:
    return dict.fromkeys(field.alias or name for name, field in table.model_fields.items())


def unknown_keys(data: Mapping[str, object], keys: Collection[str]) -> Iterator[InputError]:
    """Yield an error, with a suggestion, for each key of the data that is not among `keys`."""
    strange = islice((key for key in data if key not in keys), MOST_ERRORS + 1)
    return (unknown(_UNKNOWN_KEY, key, keys, key) for key in strange)


def miscased_keys(error: InputError) -> Iterator[tuple[str, str]]:
    """Yield each unknown key that differs from one known key by letter case, with that key."""
    for fault in error.errors:
        if fault.cause.values.get("what") == _UNKNOWN_KEY:
            alike = [key for key in _nearest(fault) if key.lower() == str(fault.unknown).lower()]
            if len(alike) == 1:
                yield fault.key, alike[0]


def _nearest(fault: InputError) -> tuple[str, ...]:
    names = fault.cause.values.get("names") if "nearest" in fault.cause.template else ()
    return names if isinstance(names, tuple) else ()


def validated(table: type[T], data: object, notation: Notation) -> T:
    """Read a table, with its quantities in SI, or raise one `InputError` for all its faults."""
    try:
        return table.model_validate(data, context=notation)
    except ValidationError as error:
        raise _as_input_error(error) from None


def _as_input_error(error: ValidationError) -> InputError:
    faults = Faults()
    for fault in error.errors(include_url=False, include_input=False):
        parts = (f"[{at + 1}]" if isinstance(at, int) else f".{at}" for at in fault["loc"])
        with faults.noted("".join(parts).removeprefix(".")):
            raise _worded(fault) from None
    # A reader of a list names the faulty item by its number alone.
    return InputError.together(each.but(each.key.replace(".[", "[")) for each in faults.found)


def _worded(fault: Mapping[str, Any]) -> InputError:
    if isinstance(error := fault.get("ctx", {}).get("error"), InputError):
        return error
    causes = {
        "missing": Message("is required"),
        "too_short": Message("must not be empty"),
        "string_type": Message("must be text, in quotes"),
        "bool_type": Message("must be true or false"),
        "list_type": Message("must be a list, in square brackets"),
        "dict_type": Message("must be a table of keys and values"),
        "model_type": Message("must be a table of keys and values"),
    }
    return InputError(causes.get(fault["type"], Message("has the wrong type")))


def on_demand(table: type[Table]) -> PlainValidator:
    """Return a validator for a rare table, whose schema is built only when a file has one."""
    return PlainValidator(lambda data, info: validated(table, data, notation_of(info)))


@dataclass(frozen=True)
class QuantityValidator(PlainValidator):
    """A reader of a quantity. A form finds the quantity's usual unit here."""

    unit: str = ""


def quantity(unit: str, sign: Sign = Sign.ANY) -> PlainValidator:
    """Return a validator that reads a quantity of that unit's dimension and that sign into SI."""

    def read(value: object, info: ValidationInfo) -> float:
        number = notation_of(info).read(value, unit)
        sign.require(number)
        return number

    return QuantityValidator(read, unit=unit)


def notation_of(info: ValidationInfo) -> Notation:
    """Return the way that the file being validated writes its numbers."""
    assert isinstance(info.context, Notation)
    return info.context


def option(value: object, options: tuple[str, ...]) -> str:
    """Return the option that a value names, in any letter case, or refuse it."""
    if not isinstance(value, str) or value.strip().casefold() not in options:
        raise unknown(Message("unknown option"), str(value), options)
    return value.strip().casefold()


@dataclass(frozen=True)
class OneOf:
    """A reader of one option from a list. The JSON Schema finds the options here."""

    options: tuple[str, ...]

    def __call__(self, value: object) -> str:
        return option(value, self.options)


def one_of(*options: str) -> PlainValidator:
    """Return a validator that takes one of those options, in any letter case."""
    return PlainValidator(OneOf(options))


def _name(value: object) -> str:
    """Read a key of another table. TOML keys are always text, so a whole number becomes text."""
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise InputError(Message("must be a name or a whole number"))
    return str(value).strip()


def _word(value: object) -> str:
    """Read an option of one of the rules' choices, which the standard checks later."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, str):
        raise InputError(Message("must be text, in quotes"))
    return value


def _divisor(value: object, info: ValidationInfo) -> float:
    """Read a limit such as "L/350", or just its 350."""
    bare = re.sub(r"^ *[LHlh] */", "", value) if isinstance(value, str) else value
    number = notation_of(info).read(bare, "")
    if not number >= 10:
        raise InputError(Message('must be a fraction of the length, as in "L/350"'))
    return number


Word = Annotated[str, PlainValidator(_word)]
Divisor = Annotated[float, PlainValidator(_divisor)]
Name = Annotated[str, PlainValidator(_name)]
Number = Annotated[float, quantity("")]
Factor = Annotated[float, quantity("", Sign.POSITIVE)]
Coordinate = Annotated[float, quantity("m")]
Distance = Annotated[float, quantity("m", Sign.NOT_NEGATIVE)]
Length = Annotated[float, quantity("m", Sign.POSITIVE)]
Size = Annotated[float, quantity("mm", Sign.POSITIVE)]
Clearance = Annotated[float, quantity("mm", Sign.NOT_NEGATIVE)]
Area = Annotated[float, quantity("cm²", Sign.POSITIVE)]
Stress = Annotated[float, quantity("MPa", Sign.POSITIVE)]
Force = Annotated[float, quantity("kN")]
Moment = Annotated[float, quantity("kN·m")]
Rotation = Annotated[float, quantity("deg")]
