"""The [wind] table."""

from calculista.project.fields import Table


class Wind(Table):
    pass
