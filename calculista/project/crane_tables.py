"""The tables under [cranes]."""

from calculista.project.fields import Table


class Crane(Table):
    pass
