"""The columns that dimensions and feasibility factors share: from answers or a desk score to one score."""

import numpy as np

from aitg_tui.model import survey
from aitg_tui.model.keys import COMPONENTS, DIMENSIONS, TIERS
from aitg_tui.report.workbook.book import Page
from aitg_tui.report.workbook.cells import NONE, Fixed, Formula, Input, Item
from aitg_tui.report.workbook.rules import JUST_ABOVE, Rule
from aitg_tui.report.workbook.survey import tier_rank
from aitg_tui.scoring.standing import Component

HEADER = ("Questions answered", "From the answers", "Desk score", "Desk tier", Fixed("Rests on", style="center"))
DESK_CAPPED = "desk, capped"
_DESK_TIERS = (*TIERS, "A/B", "B/C", "C/D")


def answers_sum(key: str, column: str = "survey_counted") -> str:
    return f'SUMIF(survey_feeds,"{key}",{column})'


def desk_ranks(key: str) -> tuple[str, str]:
    """The two halves of a tier such as A/B."""
    return tier_rank(f"LEFT(desk_tier_{key})"), tier_rank(f"RIGHT(desk_tier_{key})")


def component_cells(page: Page, component: Component) -> list[Item]:
    """Columns A to G: the name, the score, then `HEADER`."""
    card, key, desk = page.book.card, component.key, component.desk
    index, is_dimension = COMPONENTS.index(key), key in DIMENSIONS
    answered, from_answers = f"C{page.row}", f"D{page.row}"
    no_desk = np.full(len(COMPONENTS), np.nan)
    standing = card.standing
    surveyed = survey.component_scores(standing.tally.counted, no_desk, standing.responses.feeds, card.parameters)
    if is_dimension:
        level = f'IF({answered}=0,"{NONE}",1+2*{answers_sum(key)}/{answered})'
    else:
        level = f"IF({answered}=0,open_factor,INDEX(factor_levels,{answers_sum(key)}+1))"
    unevidenced = f'OR(desk_tier_{key}="",desk_tier_{key}="D",desk_tier_{key}="D/D")'
    at_desk = f"IF({unevidenced},MIN(desk_{key},{survey.DESK_CAPS[index]:g}),desk_{key})"
    unanswered = "open" if is_dimension else "assumed"
    basis = (
        f'IF(ISNUMBER(desk_{key}),IF(score_{key}<desk_{key},"{DESK_CAPPED}","desk score"),'
        f'IF({answered}=0,"{unanswered}","answers"))'
    )
    if desk:
        rests_on = DESK_CAPPED if component.desk_capped else "desk score"
    else:
        rests_on = "answers" if component.answered else unanswered
    style = "score" if is_dimension else "factor"
    tiers = tuple(dict.fromkeys([*_DESK_TIERS, desk.tier if desk else "D"]))
    limits = Rule(0, 10, optional=True) if is_dimension else Rule(JUST_ABOVE, 1, optional=True)
    return [
        component.label,
        Formula(
            f"IF(ISNUMBER(desk_{key}),{at_desk},{from_answers})",
            component.score,
            name=f"score_{key}",
            style=f"{style} strong",
        ),
        Formula(f'SUMPRODUCT((survey_feeds="{key}")*ISNUMBER(survey_counted))', component.answered, style="whole"),
        Formula(level, surveyed[index], style=style),
        Input(desk.score if desk else None, limits, name=f"desk_{key}", style=style),
        Input(desk.tier if desk else None, Rule(choices=tiers, optional=True), name=f"desk_tier_{key}"),
        Formula(basis, rests_on, name="dimension_bases" if is_dimension else "factor_bases", style="center"),
    ]


def close_table(page: Page, components: list[Component], bases: str) -> None:
    """Marks what is open or capped, and adds the notes on desk scores."""
    first = page.first_of(bases)
    page.highlight(page.cells_of(bases), f'AND({first}<>"answers",{first}<>"desk score")')
    for component in components:
        if component.desk and component.desk.note:
            page.add(f"Interviewer's note on {component.key}", Fixed(component.desk.note, style="small", span=0))
