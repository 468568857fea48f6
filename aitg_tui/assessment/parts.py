"""The tables that make up an assessment. None means "not given", and the model's default applies."""

import re
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo

from aitg_tui.assessment.evidence import upper
from aitg_tui.common import limits
from aitg_tui.common.errors import BadValueError
from aitg_tui.common.numbers import parse_revenue, parse_whole, quoted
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


Amount = Annotated[Money, Field(ge=0)]
YearlyAmounts = Annotated[tuple[Amount, ...], Listed, Field(max_length=limits.COST_YEARS)]
Response = Annotated[int, BeforeValidator(_response)]


class Company(Record):
    name: Name
    industry: Name
    currency: Annotated[str, BeforeValidator(upper), AfterValidator(_currency)] = "USD"
    usd_rate: Annotated[Number, Field(ge=1e-7, le=1e6)] | None = None
    vendor_ai_only: bool = False
    public_only: Literal["large_cap", "mid_cap", "small_cap", "private"] | None = None


class Engagement(Record):
    assessor: Text = ""
    date: Date | None = None
    round: Annotated[Whole, Field(ge=1, le=10_000)] = 1


class Financials(Record):
    revenue: Annotated[Money, Field(ge=1), BeforeValidator(_revenue)]
    ebitda: Money | None = None
    exit_multiple: Multiple | None = None
    wacc: Rate | None = None
    cost: Annotated[Money, Field(ge=1)] | None = None
    capex: YearlyAmounts = ()
    opex: YearlyAmounts = ()


class PoolInput(Record):
    baseline: Amount | None = None
    line: Amount | None = None
    uplift: Rate | None = None


class Moat(Record):
    overall: Rate | None = None
    switching_costs: Rate | None = None
    network_effects: Rate | None = None
    regulatory_barriers: Rate | None = None
    proprietary_data: Rate | None = None


class Answer(Record):
    response: Response | None = None
    """The assessor's own answer, as given. The gate is applied when scoring."""
    dont_know: bool = False
    note: Text = ""
    flagged: bool = False
    claim: Text = ""
    """Text that a form offered as evidence. It counts only once the assessor accepts it."""
    reason: Text = ""
    """Why the assessor settled the respondents' disagreement as they did."""
    evidence: dict[str, Literal[True]] = Field(default_factory=dict)
    """Keys into the assessment's evidence: a set, stored a member at a time so that two windows can add to it."""


class DeskScore(Record):
    score: Points | None = None
    tier: Annotated[str, BeforeValidator(upper), AfterValidator(_desk_tier)] = "D"
    note: Text = ""


class Respondent(Record):
    name: Name
    role: Text = ""
    answers: dict[str, Response] = Field(default_factory=dict)
    notes: dict[str, Text] = Field(default_factory=dict)

    @property
    def label(self) -> str:
        return f"{self.name} ({self.role})" if self.role else self.name
