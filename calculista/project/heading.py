"""What a project says about its own memorial: [project] and [report]."""

from calculista.project.fields import Table


class Heading(Table):
    title: str = ""


class Presentation(Table):
    pass
