"""What is known of the pair as a whole."""

from calculista.engine import Evidence, Sign, Topic

topic = Topic()

STATICS = Evidence.CORROBORATED
OURS = Evidence.UNCONFIRMED

topic.input("N_pair", "N_p,Sd", "kN", "Axial force on the pair, tension positive", sign=Sign.ANY)
for axis in "xy":
    title = f"Unbraced length of the pair about {axis}"
    topic.input(
        f"L{axis}_pair", f"L_{axis},p", "m", title, default="L_pair", sign=Sign.NOT_NEGATIVE
    )
    title = f"Buckling coefficient of the pair about {axis}"
    topic.input(f"K{axis}_pair", f"K_{axis},p", "", title, default=1)
    title = f"Moment on the pair about {axis}"
    topic.input(f"M{axis}_pair", f"M_{axis},p,Sd", "kN·m", title, sign=Sign.ANY)
    title = f"Shear on the pair along {axis}"
    topic.input(f"V{axis}_pair", f"V_{axis},p,Sd", "kN", title, sign=Sign.ANY)
topic.input("L_pair", "L_p", "m", "Length of the pair")
topic.input("chord_spacing", "h_0", "cm", "Distance between the chords' axes")
topic.input("panel", "a_d", "cm", "Advance of one diagonal")
topic.input("Av", "A_v", "cm²", "Area that stands for the lacing in shear")
topic.choice("pattern", "Lacing", {"warren": "diagonals alone", "pratt": "diagonals and struts"})
topic.choice("sense", "Sense of the force", {"push": "compression", "pull": "tension"})
topic.choice("bar", "Lacing bar", {"diagonal": "diagonal", "strut": "strut"})
