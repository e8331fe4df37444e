"""Writers of small files in Ftool's and SAP2000's syntax, and what the import's tests share."""

import numpy as np

import calculista

LINEAR = {
    "analysis.method": "first_order",
    "analysis.stiffness": 1,
    "analysis.notional_loads": False,
}
RING = ("tubo", 8, (0.1683, 0.0071))


def imported(name, text, **options):
    data = text if isinstance(text, bytes) else text.encode()
    return calculista.import_model({name: data}, "en", **options)


def refusal(name, text, **options):
    try:
        imported(name, text, **options)
    except calculista.InputError as error:
        return error.text("en")
    raise AssertionError("it was not refused")


def solved(text):
    """The first-order forces of a project, as the other programs find them."""
    return calculista.analyse(calculista.loads(text).with_changes(LINEAR)).ultimate


def by_place(forces):
    """Each node's displacements and reactions, in the order of the nodes' coordinates."""
    order = np.lexsort(forces.model.frame.nodes.round(4).T)
    return forces.displacements[:, order], forces.node_reactions[:, order]


def assert_same_forces(found, expected, tolerance=1e-6):
    for own, other in zip(by_place(found), by_place(expected), strict=True):
        np.testing.assert_allclose(own, other, atol=tolerance * np.abs(other).max())


def ftool(nodes, members, version=401, section=RING, E=2e8, material="aço"):
    """A node is a dict with `at`, and a member one with `nodes`, whose first is already drawn."""

    def name(text):
        return f"'{text}'" if version >= 300 else text

    def row(*values):
        return " ".join(f"{value:.10g}" for value in values)

    def listed(entries):
        return [str(len(entries)), *entries]

    def block(k):
        node = nodes[k]
        first = row(0, *node.get("held", (0, 0, 0)), node.get("angle", 0))
        springs, moves = row(*node.get("springs", (0, 0, 0))), row(*node.get("moves", (0,) * 4))
        if version >= 400:
            return [first, springs, str(k + 1), moves]
        return [first, str(k + 1), moves, springs]

    lines = [f"{version} 0" if version >= 400 else str(version), "206", "1"]
    lines += [row(0, 1, 1, 10, *[0] * 7), row(*nodes[0]["at"]), "-1e+030 +1e+030 -1e+030 +1e+030"]
    lines += ["1 1", row(*[0] * 15), "0 0", *["1 1"] * {2: 6, 3: 8, 4: 7}[version // 100]]
    lines += ["1", "'Caso único' 1", "0"] if version >= 400 else []
    lines += listed([f"{name('F')} {row(*node.get('load', (0, 0, 0)))}" for node in nodes])
    lines += listed([f"{name('M')} 1 2"])
    loads = [member.get("load", (0, 0, 0)) for member in members]
    lines += listed([f"{local} {name('q')} {row(*q)}" for local, *q in loads])
    lines += [*listed([f"0 {name('t')} 0 -1 0 -2"]), *listed([f"{name('T')} 10 20"])]
    lines += ["1", f"{name(material)} 0", row(E, *[0.3] * (version >= 300), 77, 1e-5)]
    lines += ["1", f"{name(section[0])} {section[1]} 0", row(*section[2]), "0", "0", *block(0)]
    drawn = {0}
    for m, member in enumerate(members):
        old, new = member["nodes"]
        (x1, y1), (x2, y2) = nodes[old]["at"], nodes[new]["at"]
        start, box = 10 + member.get("start", old), row(*sorted((x1, x2)), *sorted((y1, y2)))
        if new in drawn:
            lines += ["1", row(4, 1, 1, 10 + new, 1, 10 + old, 1, 1, start, 1, m), box]
        else:
            lines += ["1", row(2, 1, 1, 1, 10 + old, 1, 1, 10 + new, start, 1, m), row(x2, y2)]
        switches = member.get("switches", (0, 0, 1)[: 2 + (version >= 300)])
        lines += ["0", box, row(0, *member.get("hinges", (0, 0)), *switches)]
        moments, linear, heat = (member.get(key, 0) for key in ("moments", "linear", "heat"))
        lines += map(str, (1, 1, moments, m + 1, linear, heat))
        lines += [] if new in drawn else block(new)
        drawn.add(new)
    return "\n".join([*lines, "0", ""])


def sap2000(tables, mark="."):
    def value(given):
        if isinstance(given, bool):
            return "Yes" if given else "No"
        text = given if isinstance(given, str) else f"{given:.15G}".replace(".", mark)
        return f'"{text}"' if " " in text else text

    lines = [r"File C:\Users\usuario\Modelo.s2k was saved on 1/2/25 at 10:00:00", ""]
    for title, rows in tables.items():
        lines.append(f'TABLE:  "{title}"')
        for row in rows:
            first, *others = (f"{field}={value(given)}" for field, given in row.items())
            lines.append(
                f"   {first}" + " _\n     " * (len(others) > 5) + "   " + "   ".join(others)
            )
        lines.append("")
    return "\n".join([*lines, "END TABLE DATA", ""])
