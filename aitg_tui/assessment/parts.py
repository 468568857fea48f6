"""The tables that make up an assessment. None means "not given", and the model's default applies."""

import re
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo, model_validator

from aitg_tui.assessment.evidence import upper
from aitg_tui.assessment.traits import Trait
from aitg_tui.common import limits
from aitg_tui.common.display import typed_rate
from aitg_tui.common.errors import BadValueError
from aitg_tui.common.numbers import parse_money, parse_rate, parse_revenue, parse_whole, quoted
from aitg_tui.common.validation import Date, Listed, Money, Name, Number, Rate, Record, Text, Whole
from aitg_tui.model.parameters import Multiple, Points
from aitg_tui.model.survey import TOP_ANSWER


def _currency(code: str) -> str:
    if not re.fullmatch(r"[A-Z]{3}", code):
        raise BadValueError(f"'{code}' is not a currency code.", "Use three letters, such as EUR.")
    return code


def _revenue(value: object, info: ValidationInfo) -> object:
    # A number has been through this check already: readers pass what users wrote as text.
    return parse_revenue(value, currency=(info.context or {}).get("currency")) if isinstance(value, str) else value


def _response(value: object) -> int:
    try:
        if 0 <= (answer := parse_whole(value)) <= TOP_ANSWER:
            return answer
    except BadValueError:
        pass
    raise BadValueError(f"{quoted(value)} is not an answer.", "Give 0, 1, 2, 3 or 4, or leave the question out.")


def _desk_tier(tier: str) -> str:
    if not re.fullmatch(r"[A-D](/[A-D])?", tier):
        raise BadValueError(f"'{tier}' is not a tier.", "Use A, B, C or D, or a split such as A/B.")
    return tier


def _amount_or_share(value: object, info: ValidationInfo) -> float | str:
    """A share stays text, so that it follows the revenue. A spreadsheet hands 35% over as 0.35."""
    if isinstance(value, str) and value.strip().endswith("%"):
        size = value.strip().lstrip("-−")
        return ("" if size == value.strip() else "-") + typed_rate(parse_rate(size))
    amount = parse_money(value, currency=(info.context or {}).get("currency"))
    return typed_rate(amount) if 0 < abs(amount) < 1 else amount


def _not_negative(value: float | str) -> float | str:
    if str(value).startswith("-"):
        raise BadValueError(f"{quoted(value)} is below zero.", "Give a cost as a positive amount.")
    return value


def _text_alone(value: object) -> object:
    return {"text": value} if isinstance(value, str) else value


def _lower(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


Amount = Annotated[Money, Field(ge=0)]
AmountOrShare = Annotated[float | str, BeforeValidator(_amount_or_share)]
Spending = Annotated[AmountOrShare, AfterValidator(_not_negative)]
YearlyAmounts = Annotated[tuple[Amount, ...], Listed, Field(max_length=limits.COST_YEARS)]
Response = Annotated[int, BeforeValidator(_response)]
RoundNumber = Annotated[Whole, Field(ge=1, le=10_000)]
KeySet = dict[str, Literal[True]]
"""A set, stored a member at a time so that two windows can add to it."""
PrivateNote = Annotated[Text, Trait.NOTE | Trait.PRIVATE]
AccountsLine = Literal["ebitda", "payroll", "direct_costs"]
ActionStatus = Literal["planned", "started", "done"]


class Company(Record):
    name: Annotated[Name, Trait.INPUT]
    industry: Annotated[Name, Trait.INPUT]
    currency: Annotated[str, BeforeValidator(upper), AfterValidator(_currency), Trait.INPUT] = "USD"
    usd_rate: Annotated[Annotated[Number, Field(ge=1e-7, le=1e6)] | None, Trait.INPUT] = None
    vendor_ai_only: Annotated[bool, Trait.INPUT] = False
    public_only: Annotated[Literal["large_cap", "mid_cap", "small_cap", "private"] | None, Trait.INPUT] = None


class Engagement(Record):
    """Who assesses the firm, when, and for whom."""

    assessor: Annotated[Text, Trait.PLAIN] = ""
    """The report's author, whose name stays when the respondents' are left out."""
    date: Annotated[Date | None, Trait.PLAIN] = None
    round: Annotated[RoundNumber, Trait.PLAIN] = 1
    prepared_for: Annotated[Text, Trait.PLAIN] = ""
    status: Annotated[Literal["draft", "final"], BeforeValidator(_lower), Trait.PLAIN] = "draft"
    self_assessment: Annotated[bool, Trait.PLAIN] = False
    """The firm assesses itself, so its report leaves out the investor's signal and tier."""


class Financials(Record):
    revenue: Annotated[Money, Field(ge=1), BeforeValidator(_revenue), Trait.INPUT]
    ebitda: Annotated[AmountOrShare | None, Trait.INPUT] = None
    payroll: Annotated[Spending | None, Trait.INPUT] = None
    direct_costs: Annotated[Spending | None, Trait.INPUT] = None
    exit_multiple: Annotated[Multiple | None, Trait.INPUT] = None
    wacc: Annotated[Rate | None, Trait.INPUT] = None
    cost: Annotated[Annotated[Money, Field(ge=1)] | None, Trait.INPUT] = None
    capex: Annotated[YearlyAmounts, Trait.INPUT] = ()
    opex: Annotated[YearlyAmounts, Trait.INPUT] = ()
    budget: Annotated[Amount | None, Trait.INPUT] = None
    """The most that a plan may cost, one-off."""
    measured_gain: Annotated[Money | None, Trait.INPUT] = None
    """The yearly gain that the firm has itself measured since the last round."""

    def amount(self, line: AccountsLine) -> float | None:
        """In money, whether it was given so or as a share of revenue."""
        given: float | str | None = getattr(self, line)
        return self.revenue * float(given.removesuffix("%")) / 100 if isinstance(given, str) else given


class PoolInput(Record):
    """The firm's own figures for a value pool."""

    baseline: Annotated[Amount | None, Trait.INPUT] = None
    line: Annotated[Amount | None, Trait.INPUT] = None
    uplift: Annotated[Rate | None, Trait.INPUT] = None


class Moat(Record):
    """What shields the firm from disruption, each from 0 to 1."""

    overall: Annotated[Rate | None, Trait.INPUT] = None
    switching_costs: Annotated[Rate | None, Trait.INPUT] = None
    network_effects: Annotated[Rate | None, Trait.INPUT] = None
    regulatory_barriers: Annotated[Rate | None, Trait.INPUT] = None
    proprietary_data: Annotated[Rate | None, Trait.INPUT] = None


class Answer(Record):
    response: Annotated[Response | None, Trait.INPUT] = None
    """The assessor's own answer, as given. The gate is applied when scoring."""
    dont_know: Annotated[bool, Trait.PLAIN] = False
    not_applicable: Annotated[Text, Trait.INPUT] = ""
    """Why the question does not apply. Once this is set, no answer to it counts."""
    note: PrivateNote = ""
    private: Annotated[bool, Trait.PLAIN] = False
    flagged: Annotated[bool, Trait.PLAIN] = False
    claim: Annotated[Text, Trait.NOTE] = ""
    """Text that a form offered as evidence. It counts only once the assessor accepts it."""
    reason: PrivateNote = ""
    """Why the assessor settled the respondents' disagreement as they did."""
    evidence: Annotated[KeySet, Trait.TALLIED] = Field(default_factory=dict)
    """Keys into the assessment's evidence."""


class DeskScore(Record):
    """A dimension or factor scored straight from the rubric, in place of its questions."""

    score: Annotated[Points | None, Trait.INPUT] = None
    tier: Annotated[str, BeforeValidator(upper), AfterValidator(_desk_tier), Trait.INPUT] = "D"
    note: PrivateNote = ""
    private: Annotated[bool, Trait.PLAIN] = False


class AsImported(Record):
    """A respondent as a spreadsheet last gave them, so that a later export is told from the assessor's corrections."""

    name: Text = ""
    time: Text = ""
    answers: Text = ""
    """A digit for each question in order, and a full stop for an open one."""


class Respondent(Record):
    name: Annotated[Name, Trait.PERSON]
    role: Annotated[Text, Trait.PERSON] = ""
    """A role such as CFO names its holder."""
    address: Annotated[Text, Trait.PERSON] = ""
    response_id: Annotated[Text, Trait.PERSON] = ""
    """The survey tool's own id, by which a later export finds them again."""
    imported: Annotated[AsImported, Trait.PERSON] = AsImported()
    answers: Annotated[dict[str, Response], Trait.TALLIED] = Field(default_factory=dict)
    notes: Annotated[dict[str, Text], Trait.NOTE | Trait.PRIVATE] = Field(default_factory=dict)
    private: Annotated[KeySet, Trait.PLAIN] = Field(default_factory=dict)
    """The questions whose notes are private."""

    @property
    def label(self) -> str:
        return f"{self.name} ({self.role})" if self.role else self.name


class PlanEntry(Record):
    """What the user says of one question's move to its target. What is left out comes from the playbook."""

    cost: Annotated[Amount | None, Trait.INPUT] = None
    running: Annotated[Amount | None, Trait.INPUT] = None
    action: Annotated[Text, Trait.PLAIN] = ""
    owner: Annotated[Text, Trait.PERSON] = ""
    start: Annotated[Date | None, Trait.PLAIN] = None
    due: Annotated[Date | None, Trait.PLAIN] = None
    status: Annotated[ActionStatus, BeforeValidator(_lower), Trait.PLAIN] = "planned"
    skip: Annotated[bool, Trait.INPUT] = False
    """Left out of the plan, and of every proposal."""
    level: Annotated[Points | None, Trait.INPUT] = None
    """The target that all this was entered for, while the action is out of the plan."""


class Comment(Record):
    """The assessor's own words: paragraphs, and bullets that start with a hyphen."""

    text: Annotated[Text, Trait.PLAIN] = ""
    written_for: Annotated[Text, Trait.PLAIN] = ""
    """The headline figures as they stood when it was written."""

    _from_text = model_validator(mode="before")(staticmethod(_text_alone))


class EarlierRound(Record):
    """What a round keeps of the one before it. It holds no note and no name."""

    round: RoundNumber = 1
    date: Date | None = None
    levels: dict[str, Number] = Field(default_factory=dict)
    """Answers by question, and desk scores by dimension or factor, as they counted."""
    claimed: dict[str, Number] = Field(default_factory=dict)
    """What was said, where it counted for less for want of evidence."""
    targets: dict[str, Number] = Field(default_factory=dict)
    planned_cost: Amount | None = None
    planned_gain: Amount | None = None
