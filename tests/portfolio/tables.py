"""Small tables of fictional firms."""

from tests.intake.sheets import write_csv
from tests.support import QUESTIONS

HEADER = ["company", "industry", "revenue", "currency", "usd_rate", *QUESTIONS]


def line(name, revenue, answer=1, industry="logistics", currency="", rate=""):
    return [name, industry, revenue, currency, rate, *[answer] * len(QUESTIONS)]


def table(folder, *lines):
    return write_csv(folder / "firms.csv", [HEADER, *lines])
