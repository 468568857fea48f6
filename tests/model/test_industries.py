import tomllib

import pytest

from aitg_tui.common.errors import BadValueError, Code
from aitg_tui.model.calibration import builtin_calibration
from aitg_tui.model.industries.classifications import Scheme, by_code, by_name, classified_industries
from aitg_tui.model.industries.columns import is_industry_heading, match_in_columns
from aitg_tui.model.industries.lookup import candidates, match_industry, search

INDUSTRIES = builtin_calibration().industries
NEAREST = {
    "logistics": ["492110", "4841", "48-49", "4800", "NAICS 484121", "SIC 4213", "SIC 49410", "NACE 49.41", "Airlines"],
    "manufacturing": ["333120", "31-33", "333120.0", "GICS 20106020", "Motor Vehicles and Parts", "Semiconductors"],
    "software": ["511210", "513210", "SIC 7372", "Application Software", "Software - Infrastructure"],
    "life-sciences": ["325412", "SIC 2834", "Biotechnology", "Pharmaceuticals", "pharma"],
    "grocery": ["452311", "455211", "Specialty Retailers: Other", "Food & Drug Stores", "11 - Retailing"],
    "commercial-banking": ["522110 - Commercial Banking", "Banks (522110)", "Regional Banks", "SIC 6021"],
    "insurance": ["524126, 551112", "Insurance: Life, Health (stock)", "Property & Casualty Insurance"],
    "energy": ["211120", "Utilities", "Utilities: Gas and Electric", "oil & gas exploration & production"],
    "real-estate": ["Hotel & Resort REITs", "REIT—Office", "SIC 6798", "GICS 60"],
    "agriculture": ["111998", "SIC 100", "SIC 0111"],
    "digital-health": ["Health Care Technology", "5112 digital"],
    "legal": ["5411", "SIC 8111"],
}


@pytest.mark.parametrize("key", NEAREST)
def test_codes_and_names_lead_to_the_nearest_industry_and_say_so(key):
    matches = [match_industry(INDUSTRIES, text) for text in NEAREST[key]]
    assert [match.key for match in matches] == [key] * len(matches)
    assert all(f"was taken as {INDUSTRIES[key].name}." in match.notice for match in matches)


def test_an_id_or_a_name_needs_no_notice_and_the_frameworks_own_codes_keep_their_industries():
    for key, industry in INDUSTRIES.items():
        assert match_industry(INDUSTRIES, key) == match_industry(INDUSTRIES, industry.name.upper()) == (key, "")
        assert search(INDUSTRIES, industry.naics)[0] == ("software" if key == "digital-health" else key)


def test_a_notice_gives_a_codes_title_and_the_other_industries_of_a_broad_sector():
    assert "NAICS 492110 (Couriers and messengers)" in match_industry(INDUSTRIES, "492110").notice
    assert "nearer to life-sciences or digital-health" in match_industry(INDUSTRIES, "Health Care").notice


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("721110", r"None of the 22 industries is near NAICS 721110 \(Accommodation\)"),
        ("212220", "None of the 22"),
        ("Hotels, Casinos, Resorts", "None of the 22"),
        ("Metals & Mining", "None of the 22"),
        ("Financials", "matches commercial-banking, investment-banking and insurance"),
        ("52", "matches commercial-banking"),
        ("4213", "A bare code is read as NAICS"),
        ("7372", "A bare code is read as NAICS"),
        ("45103010", "A bare code is read as NAICS"),
        ("3", "not a known industry"),
        ("Farmaceuticals", "Did you mean 'life-sciences'"),
    ],
)
def test_where_none_or_several_are_near_it_says_so(text, words):
    with pytest.raises(BadValueError, match=words) as raised:
        match_industry(INDUSTRIES, text)
    assert raised.value.code is Code.UNSETTLED_INDUSTRY


def test_an_industry_of_ones_own_wins_over_the_tables():
    own = {**INDUSTRIES, "lodging": INDUSTRIES["media"].model_copy(update={"name": "Hotels", "naics": "7211"})}
    assert [match_industry(own, text).key for text in ("721110", "hotel", "492110")] == ["lodging"] * 2 + ["logistics"]


def test_the_tables_name_the_22_industries_and_no_other():
    categories = [*by_name().values(), *(item for scheme in Scheme for item in by_code(scheme).values())]
    assert {key for item in categories for key in (*item.nearest, *item.also)} == set(INDUSTRIES)
    assert classified_industries() == set(INDUSTRIES)


def test_every_sector_of_fortunes_lists_and_of_gics_is_understood():
    fortune = """Aerospace & Defense|Apparel|Business Services|Chemicals|Energy|Engineering & Construction|Financials
        |Food & Drug Stores|Food, Beverages & Tobacco|Health Care|Hotels, Restaurants & Leisure|Household Products
        |Industrials|Materials|Media|Motor Vehicles & Parts|Retailing|Technology|Telecommunications|Transportation
        |Wholesalers|Communication Services|Consumer Discretionary|Consumer Staples|Information Technology"""
    assert [name for name in fortune.split("|") if not candidates(INDUSTRIES, name).known] == []
    levels = [sum(len(code) == digits for code in by_code(Scheme.GICS)) for digits in (2, 4)]
    assert levels == [11, 25]


@pytest.mark.parametrize(
    ("row", "key"),
    [
        ({"Sector": "Industrials", "Industry": "logistics"}, "logistics"),
        ({"GICS Sector": "Health Care", "GICS Sub-Industry": "Biotechnology"}, "life-sciences"),
        ({"Sector": "Materials", "Industry": "Miscellaneous"}, "manufacturing"),
        ({"Sector": "Retailing", "Industry": "Internet Services and Retailing"}, "e-commerce"),
        ({"Sector": "Energy", "Industry": ""}, "energy"),
        ({"Sector": "media", "SIC": "7011"}, "media"),
        ({"SIC code": "5411"}, "grocery"),
        ({"NAICS": "5411"}, "legal"),
        ({"UK SIC 2007": "86101"}, "healthcare-services"),
        ({"GICS Industry": "Metals & Mining", "GICS Sub-Industry": "Steel"}, "manufacturing"),
    ],
)
def test_the_finest_column_that_is_understood_decides(row, key):
    assert all(map(is_industry_heading, row))
    assert match_in_columns(INDUSTRIES, list(row.items())).key == key


def test_a_sector_does_not_overrule_an_industry_that_has_none_near():
    with pytest.raises(BadValueError, match="is near 'Gold'"):
        match_in_columns(INDUSTRIES, [("Sector", "Materials"), ("Sub-industry", "Gold")])


def test_the_line_that_a_refusal_offers_settles_it():
    with pytest.raises(BadValueError) as raised:
        match_in_columns(INDUSTRIES, [("Sector", "Financials")])
    settled = tomllib.loads(raised.value.remedy.split("put ")[1].split(" under")[0])
    assert match_in_columns(INDUSTRIES, [("Sector", "FINANCIALS")], settled).key == "commercial-banking"
    rows = [[("Sector", "Financials"), ("Industry", text)] for text in ("Reinsurance", "Diversified Financials")]
    assert [match_in_columns(INDUSTRIES, row, settled).key for row in rows] == ["insurance", "commercial-banking"]


def test_the_map_may_correct_what_would_be_taken():
    match = match_in_columns(INDUSTRIES, [("NAICS", "541511")], {"541511": "software"})
    assert (match.key, match.notice.endswith("as the map says.")) == ("software", True)


@pytest.mark.parametrize("heading", ["Basic", "Music", "Industry experience", "Sector head", "Q1", "Industry rank"])
def test_other_headings_are_no_industrys(heading):
    assert not is_industry_heading(heading)
