"""The editions that a derivation is proved for."""

ONLY_2008 = ("NBR 8800:2008",)
ONLY_2024 = ("NBR 8800:2024",)
STEEL = ONLY_2008 + ONLY_2024
WIND = ("NBR 6123:1988", "NBR 6123:2023")
