import pytest

from calculista.api.teaching import rules


def names(query, edition="nbr8800:2008"):
    return [each.key for each in rules(query, edition=edition).entries]


@pytest.mark.parametrize(
    "query",
    ["redução compressão", "REDUCAO compressao", "reduction compression", "5.3.3", "χ", "0,877"],
)
def test_a_rule_is_found_in_either_language_with_or_without_accents(query):
    assert "chi" in names(query)


def test_the_very_name_comes_first_and_its_case_counts():
    assert names("chi")[0] == "chi"
    assert [names(name, None)[0] for name in ("Q", "q")] == ["Q", "q"]


def test_an_item_matches_whole_numbers_from_its_start():
    items = {each.rule.item for each in rules("5.3", edition="nbr8800:2008").entries}
    assert "5.3.2" in items
    assert all(any(f"{part}.".startswith("5.3.") for part in i.split(", ")) for i in items)
    assert names("3.3 redução") == []
    assert "lambda_r_FLT" in set(names("tabela g.1")) & set(names("Table G.1"))


def test_joints_laced_members_and_cranes_are_listed_too():
    assert {"bolt_interaction", "lacing_shear", "impact", "Cb", "Cb-2"} <= set(names(""))


def test_the_command_takes_an_edition_among_its_words(command, answer):
    (found,) = answer("rules", "nbr6123:2023", "pressao", "dinamica", "q")["rules"][:1]
    assert (found["edition"], found["name"], found["unit"]) == ("NBR 6123:2023", "q", "N/m²")
    assert "Pressão dinâmica" in command("rules", "1988", "dynamic")[1]
    assert command("rules", "zzz")[:2] == (0, "Nenhuma regra encontrada.\n")
    assert command("rules", "--edition", "nbr8800:1999")[0] == 2


def test_current_editions_come_first_and_the_main_rule_leads_them():
    found = [(each.edition.title, each.key) for each in rules("flambagem lateral").entries]
    assert found[:2] == [("NBR 8800:2024", "Mx_Rd_FLT"), ("NBR 8800:2024", "Mcr_FLT")]
    superseded = [title.endswith(("2008", "1986")) for title, _ in found]
    assert superseded == sorted(superseded) and any(superseded)


@pytest.mark.parametrize("query", ["flexocompressão", "Flexo-Compressao", "viga-coluna"])
def test_the_trades_word_finds_the_interaction(query):
    assert names(query) == ["interaction"]
