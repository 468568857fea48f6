"""Amounts that are valid, and probably not what was meant."""

from aitg_tui.assessment.assessment import Assessment

LEAST_SHARE_OF_REVENUE = 1e-5
TOO_LARGE, TOO_SMALL = "as large or larger", "tiny, as if in millions"


def doubtful_amounts(assessment: Assessment) -> dict[str, str]:
    """What each is beside the revenue, by path."""
    given = assessment.financials
    amounts = {f"financials.{line}": given.amount(line) for line in ("ebitda", "payroll", "direct_costs")}
    amounts |= {"financials.cost": given.cost}
    amounts |= {"financials.capex": sum(given.capex), "financials.opex": sum(given.opex)}
    for key, pool in assessment.pools.items():
        amounts |= {f"pools.{key}.line": pool.line, f"pools.{key}.baseline": pool.baseline}
    return {
        path: TOO_LARGE if amount >= given.revenue else TOO_SMALL
        for path, amount in amounts.items()
        if amount and not (LEAST_SHARE_OF_REVENUE * given.revenue < abs(amount) and amount < given.revenue)
    }
