"""Two equal moment end plates, bolted to each other."""

from calculista.project.joints.i_ends import MomentEnd

DETAIL = MomentEnd
