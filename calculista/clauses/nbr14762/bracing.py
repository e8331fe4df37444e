"""A cold-formed member that braces another has its stiffness checked as under NBR 8800."""

from calculista.clauses.mechanics import flange_braces
from calculista.clauses.nbr8800 import bracing
from calculista.clauses.nbr14762.borrowed import borrow
from calculista.engine.notation import *

topic = Topic()

borrow(topic, bracing.topic, "stiffness_needed", "brace_length", "brace_cosine")
borrow(topic, flange_braces.topic, "braced_height", "purlin_depth", "angle_area")

_OURS = {2010: ""}
topic.rule("a_mf", "mm", items=_OURS, evidence=UNCONFIRMED)(flange_braces.flange_brace_reach)
topic.rule("L_mf", "mm", items=_OURS, evidence=UNCONFIRMED)(flange_braces.flange_brace_length)
topic.rule("S_mf", "kN/m", items=_OURS, evidence=UNCONFIRMED)(flange_braces.series_stiffness)
topic.rule("S_br,Rd", "kN/m", items=_OURS, evidence=UNCONFIRMED)(bracing.bar_stiffness)
topic.rule("η_S", items=_OURS, evidence=UNCONFIRMED, role=Role.REQUIREMENT)(bracing.brace_stiffness)
