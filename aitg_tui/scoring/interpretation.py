"""How to read the framework's figures. Each sentence is written once, for every screen, report and explanation."""

from aitg_tui.assessment.instrument import standard_instrument
from aitg_tui.common.display import chance, number, times
from aitg_tui.model.keys import RISK_LEVELS
from aitg_tui.scoring.scorecard import Scorecard

SWEET_SPOT = (1.3, 3.0)
"""The gaps at which the paper expects the best return on cost."""
VARIED = "the exit multiple, capture rates, cost, score and share kept after risk"
BELOW_RANGE = (
    "The firm is below the framework's range: its value for an acquirer is made for larger firms, which build their own"
    " AI, and is no verdict on this one."
)


def gives_verdict(card: Scorecard) -> bool:
    """Whether the investor's signal and value tier are shown."""
    return not card.below_range and not card.assessment.engagement.self_assessment


def loss_sentence(card: Scorecard) -> str:
    return (
        f"The value is negative in {chance(card.simulation.chance_of_loss)} of the simulated cases. That is not the"
        f" chance that a program fails: they vary only {VARIED}, and leave the terminal value undiscounted."
    )


def signal_meaning(card: Scorecard) -> str:
    """Why the signal is what it is, to follow "Monitor: "."""
    simulation, (monitor_from, _) = card.simulation, card.parameters.signal_densities
    if simulation.signal == "Diligence" and simulation.delta_ev.p10 <= 0:
        return "the low case loses money, so look closer before deciding"
    # The value tier has lower bars than the signal, so a return is never called short of "the framework's" bar.
    return {
        "Invest": "a high return, and a large value even in the low case",
        "Monitor": "a sound return, without both the very high return and the large low case that Invest needs",
        "Diligence": f"it pays even in the low case; Monitor needs a net return of {times(monitor_from)} the cost",
        "Do Not Invest": "the middle case costs more than it brings",
    }[simulation.signal]


def regulation_sentence(card: Scorecard, places: int = 2) -> str:
    """Empty where regulation does not lower the industry's ceiling."""
    psi = card.assessment.industry.psi(card.parameters)
    if psi > 0.995:
        return ""
    held, without = number(card.ceiling, places), number(min(card.ceiling / psi, 10), places)
    return f"Regulation holds this industry's ceiling at {held}, where AI would allow {without}."


def gap_sentence(card: Scorecard) -> str:
    """The paper's sweet spot, and its warning that a wider gap is not a better return."""
    low, high = SWEET_SPOT
    best = f"the {low:.1f} to {high:.1f} in which the framework expects the best return"
    gap = f"The gap of {number(card.gap)}"
    if card.gap < low:
        return f"{gap} is below {best}: little room is left under today's ceiling."
    if card.gap <= high:
        return f"{gap} is within {best}: there is room to gain, and something to build on."
    return f"{gap} is above {best}. A wider gap is not a larger prize, since foundations must be paid for first."


def urgency_sentence(card: Scorecard) -> str:
    """The gap and the disruption risk read together. Empty unless the gap is wide."""
    if card.gap <= SWEET_SPOT[1]:
        return ""
    level = RISK_LEVELS.index(card.risk_level)
    if level >= RISK_LEVELS.index("High"):
        return "A wide gap with a high risk calls for a commitment now."
    if level == RISK_LEVELS.index("Low"):
        return "A wide gap with a low risk can be closed patiently."
    return "A wide gap with a moderate risk leaves time to plan, but should not be left to widen."


def public_evidence(card: Scorecard, dimension: str) -> str:
    """Where an outsider finds evidence on a dimension, if the questionnaire says. Its first wording did not."""
    instrument = card.assessment.instrument
    return (standard_instrument() if instrument.is_standard else instrument).dimensions[dimension].public_evidence
