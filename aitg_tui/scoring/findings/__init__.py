"""What a reader must be told about a scorecard, in plain words."""

from aitg_tui.scoring.findings import answers, position, value
from aitg_tui.scoring.findings.finding import Finding
from aitg_tui.scoring.findings.position import binding_dimension
from aitg_tui.scoring.interpretation import gives_verdict
from aitg_tui.scoring.scorecard import Scorecard
from aitg_tui.scoring.standing import Standing

__all__ = ["Finding", "binding_dimension", "findings_of"]


def findings_of(standing: Standing, card: Scorecard | None, *, always_graded: bool = False) -> list[Finding]:
    """Cautions first. They speak of the signal and the value tier only where those are shown, or if asked to."""
    graded = always_graded or bool(card and gives_verdict(card))
    found = [*value.about_the_value(card, graded), *position.about_the_position(card)] if card else []
    found += [*answers.about_the_answers(standing), *answers.about_the_inputs(standing)]
    if card:
        found += value.decisive_constants(card, graded)
    return sorted(found, key=lambda finding: finding.kind != "caution")
