"""What the report says, and what it spares its reader."""

import json
import re

import pytest

from aitg_tui.assessment.instrument import first_instrument, standard_instrument
from aitg_tui.assessment.playbook import standard_playbook
from aitg_tui.intake.load import load
from aitg_tui.model.keys import COMPONENTS
from aitg_tui.report.compose import build_document
from aitg_tui.report.document import Heading, Table
from aitg_tui.report.formats.pdf import render_pdf
from aitg_tui.report.options import ReportOptions
from aitg_tui.scoring.scorecard import scorecard_of
from tests.report.reading import pdf_pages
from tests.report.subjects import FIRMS, body_of, brackenridge, report_on, section_of, text_of
from tests.support import CASES, ROOT, case, firm, run

every_firm = pytest.mark.parametrize("name", FIRMS)
VERDICTS = r"\bInvest\b(?! now)|\bMonitor\b(?! [a-z])|\bDiligence\b|(?i:\bsignals?\b|value tier)|\bTier ([12]\b|$)"
NOT_FOR_THE_BODY = {
    "a symbol": r"[ΦψθρκηΣ]",
    "a method's jargon": r"(?i)sobol|\bseed\b|fingerprint|calibration|\bP[159]0\b|lower median|\bdesk\b",
    "evidence letters": r"\b[A-D]( [A-D])+\b|Tier [A-D]\b",
    "a question's id": r"(?<!\d{4}\s)\bQ\d+[a-e]?\b",
    "a key's name": r"\b[a-z]+_[a-z_]+\b|\b(financials|plan|company)\.[a-zQ]",
    "a command": r"`|\baitg\b|\s--[a-z]",
    "an order to the operator": r"\b(Enter|Press|Type|Clear|See the|Ask for|Check the|Look for|Verify)\b|Settings",
    "a slip": r"\b(nan|inf)\b|(?<!\.)\.\.(?!\.)|  |\bnone (action|answer)|\bone \w+s (take|rose)\b| [,.;]",
}
EXPLAINED = {"AITG": "AI Transformation Gap Index (AITG)", "ΔEV": "enterprise value of a full AI program (ΔEV)"}


@pytest.fixture(scope="module")
def common_acronyms():
    """A CFO's own, and those in the questions and actions, which are checked where they are written."""
    written = f"{first_instrument().questions} {standard_instrument().questions} {standard_playbook()}"
    currencies = {"USD", "EUR", "CHF", "JPY", "MWK", "US"}
    return ({"EBITDA", *currencies, *re.findall(r"\b[A-Z]{2,}\b", written)}) - {*COMPONENTS, "AITG"}


@every_firm
@pytest.mark.parametrize("short", [False, True], ids=["full", "short"])
def test_the_body_is_in_plain_words(name, short, common_acronyms):
    text = text_of(*body_of(report_on(name, short)))
    found = {kind: hit[0] for kind, pattern in NOT_FOR_THE_BODY.items() if (hit := re.search(pattern, text))}
    assert found == {}
    for acronym in set(re.findall(r"\bΔ?[A-Z]{2,}\b", text)) - common_acronyms:
        assert EXPLAINED[acronym] in text


@every_firm
def test_every_table_has_a_heading_and_no_column_is_empty(name):
    for section in (*report_on(name).sections, *report_on(name, short=True).sections):
        for before, table in zip([Heading(section.title), *section.blocks], section.blocks, strict=False):
            if isinstance(table, Table):
                assert table.title or isinstance(before, Heading), table.columns
                for heading, *cells in zip(table.columns, *(row.cells for row in table.rows), strict=True):
                    assert heading, table.columns
                    assert any(cell.strip("– ") for cell in cells), heading
        assert not isinstance(section.blocks[-1], Heading)


@every_firm
def test_no_appendix_gives_orders_to_the_operator(name):
    assert not re.search(r"`|\baitg [a-z]|Enter (its|the)|Set \w+_\w+", text_of(*report_on(name).sections))


@every_firm
def test_each_slide_has_a_finding_of_its_own_as_its_title(name):
    document = report_on(name)
    titles = [slide.title for section in document.sections for slide in section.slides]
    assert len(set(titles)) == len(titles) <= 11
    assert not set(titles) & {section.title for section in document.sections}
    assert all(25 < len(title) <= 130 for title in titles)


def test_the_body_has_its_order_and_about_eight_pages():
    document = report_on("brackenridge")
    keys = ["conclusion", "summary", "position", "dimensions", "plan", "case", "progress", "risks"]
    assert [section.key for section in body_of(document)] == keys
    _cover, _contents, *pages = pdf_pages(render_pdf(document)[0])
    assert 7 <= next(number for number, page in enumerate(pages) if "APPENDICES" in page) <= 9
    assert sum(len(section.slides) for section in document.sections) == 10


def test_the_summary_leads_with_the_plan_of_the_shared_case():
    (sheet,) = ROOT.glob("tests/**/plan-mid-market.toml")
    expected = json.loads(sheet.with_suffix(".json").read_text(encoding="utf-8"))
    summary = section_of(build_document(load(sheet).assessment, ReportOptions(sections=("summary",))), "summary")
    cost, gain, loss, *_ = summary.blocks[0].items

    def amount(figure):
        return float(re.sub(r"[^\d.]", "", figure.value)) * {"k": 1e3, "M": 1e6}[figure.value[-1]]

    assert amount(cost) == pytest.approx(expected["one_off_cost"], rel=0.05)
    assert amount(gain) == pytest.approx(expected["yearly_gain"], rel=0.05)
    assert int(re.sub(r"\D", "", loss.value)) / 100 == pytest.approx(expected["simulation"]["chance_of_loss"], abs=0.05)
    leads = [block.lead for block in summary.blocks if getattr(block, "lead", "")]
    assert leads[:2] == ["What to do.", "What it is worth."]


def test_the_acquirers_view_gives_the_bridges_own_figures_and_no_tier():
    document = report_on("interview")
    summary, bridge = text_of(section_of(document, "summary")), text_of(section_of(document, "value"))
    for amount in ("$209M", "$136M", "$121M"):
        assert amount in summary
        assert amount in bridge
    assert "It differs from the plan's value" in summary
    assert "tier" not in summary.lower()


def test_a_costed_plan_has_one_cost_throughout():
    assessment = brackenridge().edited({"plan.Q14.cost": "37k"})
    total = f"${sum(entry.cost for entry in assessment.plan.values()) / 1000:.0f}k"
    document = build_document(assessment, ReportOptions(sections=("body",)))
    assert section_of(document, "summary").blocks[0].items[0].value == total
    assert f"It costs {total} once" in text_of(section_of(document, "summary"))
    assert f"One-off cost | {total}" in text_of(section_of(document, "plan"))


@pytest.mark.parametrize("name", ["brackenridge", "weak $50M", "hospital", "small budget"])
def test_below_the_range_the_frameworks_value_is_no_verdict(name):
    card = scorecard_of(FIRMS[name]())
    for document in (report_on(name), report_on(name, short=True)):
        text = text_of(*body_of(document))
        assert "below the framework's range" in text
        assert not re.search(f"{VERDICTS}|ΔEV", text)
        assert card.money(card.delta_ev) not in text
    bridge = section_of(report_on(name), "value")
    assert "is no verdict on this one" in bridge.blocks[0].text
    assert card.money(card.delta_ev) in text_of(bridge)
    assert not re.search(VERDICTS, text_of(bridge))


def test_the_contents_give_no_verdict_below_the_range():
    titles = [chart.title for chart in report_on("brackenridge").charts() if "framework's value" in chart.title]
    assert len(titles) == 3
    assert not re.search(r"\$|costs more", " ".join(titles))


def test_the_score_command_opens_without_a_verdict_below_the_range():
    output = run("score", ROOT / "questionnaires" / "examples" / "brackenridge.toml").stdout
    top = " ".join(output.partition("Scorecard")[0].split())
    assert "below the framework's range" in top
    assert "ΔEV" not in top
    assert not re.search(VERDICTS, output)


@pytest.mark.parametrize("name", ["interview", "weak $50B", "past its ceiling", "seeded 1"])
def test_a_self_assessment_has_no_signal_and_no_tier(name):
    assert re.search(VERDICTS, text_of(*report_on(name).sections))
    own = FIRMS[name]().edited({"engagement.self_assessment": True})
    text = text_of(*build_document(own, ReportOptions()).sections)
    assert not re.search(VERDICTS, text, re.MULTILINE)


def test_a_self_assessment_changes_the_score_commands_text_and_not_its_json():
    sheet, own = CASES / "interview.toml", ("--set", "engagement.self_assessment=true")
    assert not re.search(VERDICTS, run("score", sheet, *own).stdout)
    assert run("score", sheet, *own, "--json").stdout == run("score", sheet, "--json").stdout


def test_a_low_ceiling_is_put_down_to_regulation():
    for short in (False, True):
        assert "Regulation holds this industry's ceiling" in text_of(
            section_of(report_on("hospital", short), "summary")
        )


@every_firm
def test_no_options_text_stands_as_an_action(name):
    options = {option for question in FIRMS[name]().instrument.questions for option in question.options}
    text = text_of(*(section for section in report_on(name).sections if section.key in ("summary", "plan")))
    assert [option for option in options if len(option) > 20 and option in text] == []


def test_a_dimension_shows_what_the_firm_has_its_gap_the_plan_and_the_comment():
    assessment = brackenridge()
    text = text_of(section_of(report_on("brackenridge"), "dimensions"))
    passage = text[text.index("Workforce augmentation: 2.5 out of 10") : text.index("Decision automation: 3.0")]
    assert f"Managing the change | {assessment.instrument.by_id['Q12'].options[0]} | 0 → 2" in passage
    assert "Main gap. Managing the change." in passage
    assert "take the score to 4.0" in passage
    assert assessment.commentary["WAR"].text in passage


def test_a_question_that_does_not_apply_is_disclosed_with_its_reason():
    for key in ("position", "dimensions", "answers"):
        assert "It sells no data" in text_of(section_of(report_on("contested"), key))
    assert "It sells no data" in text_of(*report_on("contested", short=True).sections)


def test_the_assessors_overrides_are_pointed_out_and_agreement_is_not():
    document = report_on("contested")
    overrides = "overrides the respondents' on data access, and people and AI together. It is higher on one"
    assert overrides in text_of(section_of(document, "position"))
    respondents = text_of(section_of(document, "respondents"))
    assert "Q11 People and AI together | Technology director: 0 | The assessor's 1 stands" in respondents
    assert "Q13" not in respondents


def test_every_note_is_labelled_as_the_interviewers():
    text = text_of(section_of(report_on("contested"), "answers"))
    assert "Interviewer's note on the answer of Finance director: Seemed unsure" in text
    assert f"Interviewer's note: {brackenridge().answers['Q2'].note}" in text


def test_the_case_says_what_rests_on_norms_and_which_input_to_get_first():
    text = text_of(section_of(report_on("weak $50M"), "case"))
    assert "industry norms for EBITDA, payroll and direct costs" in text
    assert "Every cost is a placeholder" in text
    assert "The input to get first is" in text


def test_a_plan_that_loses_says_so_first():
    summary = section_of(report_on("contested"), "summary")
    assert "it does not pay. It is over budget." in text_of(summary)
    assert "does not repay its cost" in summary.slides[0].title


def test_a_plan_that_gains_nothing_is_promised_no_payback():
    assessment = firm(1, targets={"Q25a": 2}, plan={"Q25a": {"cost": 0}})
    text = text_of(*build_document(assessment, ReportOptions(sections=("summary",))).sections)
    assert "The model sees no gain in it" in text
    assert "pays back" not in text


def test_a_budget_that_buys_nothing_is_named_as_the_cause():
    assert "within a budget of $10k" in section_of(report_on("small budget"), "summary").slides[0].title


def test_a_timeline_covers_the_given_dates_and_turns_to_years_when_long():
    def timeline(due):
        plan = {"Q1": {"start": "2027-03-31", "due": due}, "Q9": {"start": "2027-07-01", "due": "2027-09-30"}}
        assessment = firm(1, targets={"Q1": 2, "Q9": 2}, plan=plan)
        return next(build_document(assessment, ReportOptions(sections=("plan",))).charts()).data

    near, far = timeline("2028-01-01"), timeline("2040-06-30")
    assert [near.period(task) for task in near.tasks] == ["2027 Q1 to 2028 Q1", "2027 Q3"]
    assert [far.period(task) for task in far.tasks] == ["2027 to 2040", "2027"]


def test_the_plan_command_draws_the_timeline_and_the_budget_curve():
    output = run("plan", ROOT / "questionnaires" / "examples" / "brackenridge.toml").stdout
    assert re.search(r"Data governance +▓+", output)
    bars = re.findall(r"█+", output.partition("What each budget buys")[2])
    assert len(bars) > 3
    assert bars == sorted(bars)


def test_an_unfinished_report_says_what_is_known_and_promises_no_figure():
    document = report_on("unfinished")
    assert [section.key for section in body_of(document)] == ["summary", "dimensions"]
    text = text_of(*body_of(document))
    assert "2 of 29" in text
    assert "Workforce augmentation: no score yet" in text
    assert "$" not in text


def test_the_appendices_hold_all_that_the_first_release_reported():
    text = text_of(*build_document(case("interview").edited({"targets.Q9": 2}), ReportOptions()).sections)
    for words in (
        *("Uncertainty (UQ)", "Feasibility (IFS)", "Terminal value", "Signal: Diligence", "Value tier", "ADRI"),
        *("Evidence worth getting", "The targets", "Sobol", "Break-even", "The frontier in two years", "JPMorgan"),
        *("Simulation seed", "Not investment advice", "Limited Confidence", "Glossary", "Scoring again."),
    ):
        assert words in text
