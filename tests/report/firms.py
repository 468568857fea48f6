"""Fictional firms that strain a layout."""

import random

from aitg_tui.assessment.instrument import standard_instrument
from aitg_tui.model.calibration import builtin_calibration
from aitg_tui.model.keys import DIMENSIONS, POOLS
from tests.support import AWKWARD_TEXTS, QUESTIONS, firm

LONG_NAME = "The Consolidated Intercontinental Freight, Warehousing and Customs Brokerage Holding Company of " * 2
LONG_URL = "https://example.com/reports/" + "a1b2c3d4e5_" * 30 + "?q=1&copy=2"
TEXTS = [*AWKWARD_TEXTS, LONG_URL, "{{ 7 * 7 }} $x^2$ @label // -- ... 'a' \"b\" \\n &amp; ~~c~~"]
FEW_DRAWS = {"draws": 500}
DIMENSION_NAMES = (
    "How far the firm's data, platforms and governance would carry AI in production across every business unit",
    "Prozessautomatisierungsgradermittlungsverfahrensbeschreibung",
    "Широкомасштабное расширение возможностей сотрудников с помощью ИИ",
    "意思決定の自動化と人間による監督の仕組みの成熟度に関する評価",
    "<b>WWW & MMM</b> " * 12,
    "OAC",
)


def _desk(score):
    return {key: {"score": score, "tier": "A"} for key in DIMENSIONS}


def reworded():
    instrument = standard_instrument().model_dump()
    for key, name in zip(DIMENSIONS, DIMENSION_NAMES, strict=True):
        instrument["dimensions"][key]["name"] = name
    return firm(dict.fromkeys(QUESTIONS, 2) | {"Q1": 0}, instrument=instrument)


def troubled():
    """A long name, and nearly every finding at once."""
    return firm(
        {key: 4 for key in QUESTIONS if key not in ("Q2", "Q7", "Q11", "Q25c")},
        "construction",
        "20M",
        company={"name": LONG_NAME, "currency": "CHF", "vendor_ai_only": True, "public_only": "private"},
        engagement={"assessor": "Lead assessor, Transaction Advisory Services, " * 3, "date": "2026-01-05", "round": 3},
        financials={"ebitda": "-2M", "cost": "3M", "capex": ["1M", "2M"]},
        pools={"labor": {"uplift": "9%"}},
        respondents={
            "a": {"name": "Respondent 1", "answers": dict.fromkeys(QUESTIONS[2:6], 0)},
            "b": {"name": "Respondent 2", "answers": dict.fromkeys(QUESTIONS[2:6], 4)},
        },
    )


def awkward():
    """Markup of every format, wherever a user can type."""
    everything = " ".join(TEXTS[:-2])
    changes = {"company.name": f"Name {everything}", "engagement.assessor": f"By {everything}"}
    for number, text in enumerate(TEXTS, start=1):
        changes |= {
            f"answers.Q{number}.note": f"{text}\n{text}\n\nend{number}",
            f"evidence.e{number}": {"kind": "reference", "name": f"Paper {text}", "tier": "C"},
            f"answers.Q{number}.evidence.e{number}": True,
        }
    for key, vote in (("a", 0), ("b", 4)):
        changes |= {f"respondents.{key}.name": f"{key} {everything}", f"respondents.{key}.answers.Q20": vote}
    changes["answers.Q20.reason"] = f"first | line\n{LONG_URL}"
    return firm(2, parameters=FEW_DRAWS).edited(changes)


def seeded(seed):
    chance = random.Random(seed)
    revenue = 10 ** chance.uniform(6.5, 12)
    currency, rate = chance.choice([("USD", None), ("EUR", 1.1), ("CHF", 1.2), ("JPY", 0.0067), ("MWK", 0.0006)])
    return firm(
        {key: chance.randrange(5) for key in QUESTIONS},
        chance.choice(sorted(builtin_calibration().industries)),
        revenue / (rate or 1),
        company={"currency": currency, "usd_rate": rate},
        financials=chance.choice([{}, {"cost": revenue / (rate or 1) * 10 ** chance.uniform(-4, -0.5)}]),
        direct=chance.choice([{}, {key: {"score": chance.uniform(0, 10), "tier": "B"} for key in DIMENSIONS}]),
        parameters=FEW_DRAWS,
    )


_NO_SPREAD = dict.fromkeys(("multiple_spread", "capture_spread", "cost_spread", "score_spread", "residual_spread"), 0)
EXTREMES = {
    "loss-making $20M": lambda: firm(1, revenue="20M", financials={"ebitda": "-3M"}),
    "$400B": lambda: firm(2, "commercial-banking", "400B"),
    "past its ceiling": lambda: firm(2, "construction", direct=_desk(10)),
    "scores of zero": lambda: firm(0, "investment-banking", direct=_desk(0)),
    "no spread": lambda: firm(2, parameters=_NO_SPREAD),
    "very wide spread": lambda: firm(2, parameters={"cost_spread": 2, "score_spread": 5}),
    "empty pools": lambda: firm(2, pools={key: {"baseline": 0} for key in POOLS}),
    "off the scale": lambda: firm(2, revenue="9B", pools={"labor": {"baseline": "900B"}}),
    "tiny": lambda: firm(2, revenue="0.05k"),
    "huge, in won": lambda: firm(2, revenue=9e17, company={"currency": "KRW", "usd_rate": 0.0007}),
    "reworded": reworded,
    "troubled": troubled,
}
