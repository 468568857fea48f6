"""The years ahead."""

from aitg_tui.common.display import number, percent
from aitg_tui.report.document import Block, Heading, Paragraph, Row, Section, Table
from aitg_tui.report.sections.scorecard import displacement_table
from aitg_tui.scoring.outlook import Outlook
from aitg_tui.scoring.scorecard import Scorecard

PATH_NOTE = Paragraph(
    "These are the framework's ideal curves: a full program on every front, from today, that never stalls. They are"
    " not a forecast or a plan, and do not enter the value.",
    quiet=True,
)


def path_table(outlook: Outlook) -> Table:
    years = range(len(outlook.years) + 1)
    paths = {"At this firm's readiness": outlook.firm, "If it were fully ready": outlook.ready_peer}
    paths |= {f"AI advances: {item.name.lower()}": item.path for item in outlook.scenarios}
    rows = [Row([name, *(number(path[12 * year], 1) for year in years)]) for name, path in paths.items()]
    return Table(
        ["Ideal curve", "Today", *(f"Year {year}" for year in years[1:])],
        "l" + "r" * len(years),
        rows,
        "The score, year by year",
    )


def target_blocks(card: Scorecard, outlook: Outlook) -> list[Block]:
    """The plan's target score against the ideal curve; nothing where there are no targets."""
    if outlook.target is None:
        return []
    text = f"Meeting its targets takes the score from {number(card.aitg)} to {number(outlook.target)}."
    if outlook.firm[12] > outlook.target:
        text += f" The ideal curve is at {number(outlook.firm[12], 1)} after a year because it assumes far more than"
        text += " the plan contains."
    return [Paragraph(f"{text} Judge progress against the plan.", "The plan.")]


def frontier_blocks(card: Scorecard, outlook: Outlook) -> list[Block]:
    today = ["Today", "", "", number(card.parameters.capability_index), number(card.ceiling), number(card.gap)]
    rows = [Row(today, strong=True, figure="ceiling")]
    for item in outlook.scenarios:
        figures = map(number, (item.capability_index, item.ceiling, item.gap))
        rows.append(Row([item.name, percent(item.growth, 1), percent(item.weight), *figures], figure="scenario_growth"))
    note = f"The gap is that of a firm that stands still. Weighted, the ceiling is {number(outlook.expected_ceiling)}."
    if len({item.ceiling for item in outlook.scenarios}) < len(outlook.scenarios):
        note += f" Some scenarios agree because the frontier's effect is capped at {card.parameters.frontier_cap:g}×."
    return [
        Heading("The frontier in two years"),
        Table(["Scenario", "AI growth a year", "Weight", "Index", "Ceiling", "Gap"], "lrrrrr", rows),
        Paragraph(note, quiet=True),
    ]


def cash_flow_blocks(card: Scorecard, outlook: Outlook) -> list[Block]:
    rows = [
        Row(
            [f"Year {item.year}", percent(item.arrived), card.money(item.cash_flow), card.money(item.present_value)],
            figure=f"year{item.year}.cash_flow",
        )
        for item in outlook.years
    ]
    rows.append(Row(["Five years", "", "", card.money(card.outcome.interim_cash_flow)], True, "interim_cash_flow"))
    columns = ["Year", "Gain arrived", "Cash flow", "Present value"]
    return [Heading("The framework's yearly cash flows, before cost"), Table(columns, "lrrr", rows)]


def waiting_blocks(card: Scorecard) -> list[Block]:
    return [displacement_table(card)]


def outlook_section(card: Scorecard, outlook: Outlook, *, with_risk: bool = True) -> Section:
    blocks: list[Block] = [
        *target_blocks(card, outlook),
        path_table(outlook),
        PATH_NOTE,
        *frontier_blocks(card, outlook),
        *cash_flow_blocks(card, outlook),
        *(waiting_blocks(card) if with_risk else []),
    ]
    return Section("outlook", "The years ahead", blocks)
