"""What sizing may choose from, for one group."""

from calculista.project.fields import Table


class Choices(Table):
    pass
