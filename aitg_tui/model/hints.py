"""What the paper reports as typical in an industry, to show beside an empty field. None of it enters a figure."""

from aitg_tui.common.display import percent
from aitg_tui.common.text import listed
from aitg_tui.model.published import published_firms, typical_costs


def cost_hint(industry: str) -> str:
    """What an AI program typically costs there; across all sectors, where the paper does not name this one."""
    sectors = typical_costs()
    own = [sector for sector in sectors if industry in sector.industries]
    low, high = min(sector.low for sector in own or sectors), max(sector.high for sector in own or sectors)
    amount = f"about {percent(low, 1)}" if low == high else f"{percent(low, 1)} to {percent(high, 1)}"
    return f"The paper cites {amount} of revenue {f'in {own[0].name}' if own else 'across sectors'}."


def exit_multiple_hint(industry: str) -> str:
    """The multiples of the paper's case studies there, or their whole range where it has none."""
    cases = [(firm, firm.case_study.exit_multiple) for firm in published_firms() if firm.case_study]
    if own := [f"{multiple:g}× for {firm.name}" for firm, multiple in cases if firm.industry == industry]:
        return f"The paper uses {listed(own)}. A smaller firm usually fetches less."
    multiples = [multiple for _, multiple in cases]
    return f"The paper's cases, large firms in other industries, use {min(multiples):g}× to {max(multiples):g}×."
