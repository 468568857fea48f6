import csv
import json
import zipfile
from dataclasses import replace
from pathlib import Path

import docx
import openpyxl
import pptx
import pypdf
import pytest

from aitg_tui.common.display import money
from aitg_tui.common.errors import Fault
from aitg_tui.portfolio import reading
from aitg_tui.portfolio.reading import score_portfolio
from aitg_tui.report.document import Table
from aitg_tui.report.portfolio.document import portfolio_document
from aitg_tui.report.portfolio.formats import PORTFOLIO_FORMATS, write_portfolio
from aitg_tui.report.portfolio.wording import left_out_lines
from tests.portfolio.tables import line, table
from tests.support import run

QUICK = {"parameters.plan_steps": 4, "parameters.draws": 500}
FIRMS = (line("Small Haulage", "240M", 2), line("Large Parcels", "9B"), line("Bad", "lots"))


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    return score_portfolio(table(tmp_path_factory.mktemp("secret-client"), *FIRMS), QUICK, simulate=True, plans=True)


def text_of(path):
    if path.suffix == ".pdf":
        return " ".join(" ".join(page.extract_text() for page in pypdf.PdfReader(path).pages).split())
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            return "".join(archive.read(name).decode() for name in archive.namelist() if name.endswith(".xml"))
    return path.read_text(encoding="utf-8")


@pytest.mark.parametrize("ending", [ending for ending in PORTFOLIO_FORMATS if ending != ".csv"])
def test_every_format_leads_with_the_plans_and_gives_no_verdict_on_size_and_no_path(mixed, tmp_path, ending):
    small, large = mixed.rows
    assert (small.route, small.signal, large.route) == ("buy", "Do Not Invest", "build")
    assert write_portfolio(mixed, tmp_path / f"out{ending}", title="Fund II") == []
    text = text_of(tmp_path / f"out{ending}")
    assert "Plans for both firms would cost about" in text
    assert large.signal in text
    assert [words for words in ("Do Not Invest", money(small.delta_ev), "secret-client") if words in text] == []
    assert ending == ".pptx" or "firms.csv, row 4" in text


def test_the_terminal_and_the_workbook_give_none_either_and_the_data_keeps_it(mixed, tmp_path):
    shown = run("portfolio", mixed.source, "--simulate", "--no-plans").stdout
    assert ("Do Not Invest" in shown, "no verdict" in " ".join(shown.split())) == (False, True)
    write_portfolio(mixed, tmp_path / "out.xlsx")
    headings, small, large = openpyxl.load_workbook(tmp_path / "out.xlsx")["Portfolio"].values
    verdicts = [headings.index(name) for name in ("Value (ΔEV)", "Value density", "Tier", "Signal", "Rank by density")]
    assert ([small[at] for at in verdicts], large[verdicts[-1]]) == ([None] * 5, 1)
    write_portfolio(mixed, tmp_path / "out.csv")
    small, _ = csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [small[name] for name in ("signal", "density_rank", "route")] == ["Do Not Invest", "2", "buy"]
    assert float(small["plan_npv"]) == mixed.rows[0].plan.npv


def test_the_command_writes_a_cover_and_ranges(tmp_path):
    path = table(tmp_path, *FIRMS[:2])
    options = ["--title", "Fund II", "--set", "prepared_for=The committee", "--set", "status=final", "--no-plans"]
    assert run("portfolio", path, "-o", tmp_path / "out.docx", *options).exit_code == 0
    text = text_of(tmp_path / "out.docx")
    assert [words for words in ("Fund II", "The committee", "Likely") if words not in text] == []
    assert docx.Document(tmp_path / "out.docx").core_properties.title.startswith("Fund II")


def test_hundreds_of_firms_keep_the_body_and_the_deck_short(tmp_path):
    path = table(tmp_path, *(line(f"Firm {number}", f"{number + 5}B", number % 3) for number in range(300)))
    result = score_portfolio(path, plans=None)
    assert not result.planned
    sections = portfolio_document(result, most_rows=200).sections
    lengths = [
        [
            len(block.rows)
            for item in sections
            if item.appendix == kind
            for block in item.blocks
            if isinstance(block, Table)
        ]
        for kind in (False, True)
    ]
    assert lengths == [[12, 12], [200, 200]]
    write_portfolio(result, tmp_path / "out.pptx")
    assert len(pptx.Presentation(tmp_path / "out.pptx").slides) <= 10
    write_portfolio(result, tmp_path / "out.md")
    assert text_of(tmp_path / "out.md").count("| Firm ") >= 600


def test_plans_are_made_unasked_only_for_a_few_firms_or_a_group(tmp_path, monkeypatch):
    monkeypatch.setattr(reading, "MOST_PLANNED_UNASKED", 1)
    path = table(tmp_path, *FIRMS[:2])
    results = [json.loads(run("portfolio", path, "--json", *flag).stdout) for flag in ([], ["--plans"], ["--group"])]
    assert [result["plans"] is not None for result in results] == [False, True, True]


def test_where_nothing_pays_the_summary_says_so(tmp_path):
    shown = run("portfolio", table(tmp_path, line("Tiny", "1M"), line("Tinier", "900k"))).stdout
    assert "no firm has a plan that pays for itself" in " ".join(shown.split())


def test_a_self_assessment_has_no_signal_or_tier(tmp_path):
    result = score_portfolio(table(tmp_path, FIRMS[1]), {"engagement.self_assessment": "true"}, simulate=True)
    tables = [
        block for item in portfolio_document(result).sections for block in item.blocks if isinstance(block, Table)
    ]
    assert {"Value", "Tier", "Signal"} & {name for block in tables for name in block.columns} == {"Value"}


@pytest.mark.parametrize(
    ("place", "cause", "shown"),
    [
        ("my clients/firms.csv, row 4", "'A/B' is not 1/3/5.", "firms.csv, row 4: 'A/B' is not 1/3/5."),
        ("a.toml, /home/x/My Files/audit.pdf", "There is no such file.", "a.toml, audit.pdf: There is no such file."),
        ("a.toml", r"'C:\Users\x\audit.pdf' is empty.", "a.toml: 'audit.pdf' is empty."),
        ("a.toml, ../x/audit.pdf", "Give yes / no.", "a.toml, audit.pdf: Give yes / no."),
    ],
)
def test_a_fault_in_a_report_names_no_folder(mixed, place, cause, shown):
    portfolio = replace(mixed, source=Path("my clients/firms.csv"), faults=[Fault(place, cause, "Correct it.")])
    assert left_out_lines(portfolio) == [shown]
