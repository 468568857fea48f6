"""The plan's actions, a row each, and the one under the cursor in full."""

from typing import ClassVar

from rich.cells import cell_len
from rich.console import Console, Group, RenderableType
from rich.text import Text
from textual.binding import Binding, BindingType
from textual.widgets import DataTable

from aitg_tui.common.text import one_line
from aitg_tui.planning.plan import Plan
from aitg_tui.planning.schedule import Slot, quarter_name
from aitg_tui.report.sections.plan import cost_cell
from aitg_tui.tui import theme
from aitg_tui.tui.widgets.drawing import Drawing, HangingText, cut

MOST_WORD_LINES = 6
WIDEST_OWNER, LEAST_WIDTH = 24, 12
_MARGINS, _PADDING = 3, 2  # beside the table, with its scrollbar; and around each column
_INDENT = " " * len("Q25a ")


def first_lines(console: Console, text: Text, width: int, most: int) -> Text:
    """Wrapped, and cut short where it needs more lines."""
    lines = list(text.wrap(console, max(width, 1)))
    if len(lines) > most:
        lines[most - 1] = cut(Text(" ".join(line.plain.strip() for line in lines[most - 1 :])), width)
    return Text("\n").join(lines[:most])


def _cells(plan: Plan, slot: Slot, *, wide: bool) -> dict[str, str]:
    action = slot.action
    status = action.entry.status
    start = quarter_name(slot.start) if status == "planned" else status
    return {
        "Action": f"{action.key:<4} {one_line(action.title)}",
        "Level": f"{action.start:g} → {action.end:g}",
        "Owner": one_line(action.owner),
        **({"When": slot.quarters, "Status": status} if wide else {"Start": start}),
        "Cost": cost_cell(plan, action),
    }


def _widths(rows: list[dict[str, str]], width: int, *, wide: bool) -> dict[str, int]:
    """Of the columns that say anything. The owner gives way first, and a wide window's room goes to the action."""
    widths = {name: max(len(name), *(cell_len(row[name]) for row in rows)) for name in rows[0]}
    widths["Owner"] = min(widths["Owner"], WIDEST_OWNER)
    if not any(row["Owner"] for row in rows):
        del widths["Owner"]
    if all(row.get("Status") == "planned" for row in rows):
        del widths["Status"]
    spare = width - _MARGINS - _PADDING * len(widths) - sum(widths.values())
    if spare < 0 and "Owner" in widths:
        given_up = min(-spare, max(widths["Owner"] - LEAST_WIDTH, 0))
        widths["Owner"], spare = widths["Owner"] - given_up, spare + given_up
    if spare < 0 or wide:
        widths["Action"] = max(widths["Action"] + spare, LEAST_WIDTH)
    return widths


class ActionTable(DataTable[Text], inherit_bindings=False):
    """It leaves ← and → to the screen's pages. A wide one also has each action's words."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "cursor_up", show=False),
        Binding("down", "cursor_down", show=False),
        Binding("pageup", "page_up", show=False),
        Binding("pagedown", "page_down", show=False),
        Binding("home", "scroll_top", show=False),
        Binding("end", "scroll_bottom", show=False),
    ]

    def __init__(self) -> None:
        super().__init__(cursor_type="row")
        self._plan: Plan | None = None
        self._shown: object = None

    @property
    def slot(self) -> Slot | None:
        """Under the cursor."""
        slots = self._plan.schedule if self._plan else []
        return slots[self.cursor_row] if 0 <= self.cursor_row < len(slots) else None

    def show(self, plan: Plan, at: str | None = None) -> None:
        """The cursor stays with its action, unless `at` names another."""
        keys, place = [slot.action.key for slot in plan.schedule], self.cursor_row
        at = at or (self.slot.action.key if self.slot else None)
        self._plan = plan
        self._fill(plan)
        self.move_cursor(row=keys.index(at) if at in keys else min(place, len(keys) - 1))

    def on_resize(self) -> None:
        if self._plan:
            self.show(self._plan)

    def _fill(self, plan: Plan) -> None:
        width, console = self.app.size.width, self.app.console
        wide = width >= theme.WIDE_FROM
        rows = [_cells(plan, slot, wide=wide) for slot in plan.schedule]
        words = [one_line(slot.action.text) if wide else "" for slot in plan.schedule]
        if (rows, words, width) == self._shown:
            return
        self._shown = rows, words, width
        self.clear(columns=True)
        widths = _widths(rows, width, wide=wide) if rows else {}
        for name, room in widths.items():
            self.add_column(Text(name, justify="right" if name == "Cost" else "left"), width=room)
        for row, text in zip(rows, words, strict=True):
            cells = {name: first_lines(console, Text(row[name]), room, 2) for name, room in widths.items()}
            cells["Cost"].justify = "right"
            if text:
                for line in first_lines(console, Text(text), widths["Action"] - len(_INDENT), MOST_WORD_LINES).split():
                    cells["Action"].append(f"\n{_INDENT}{line}", theme.QUIET)
            height = max(len(cell.split()) for cell in cells.values())
            self.add_row(*cells.values(), height=height)


def action_details(console: Console, plan: Plan, slot: Slot, *, wide: bool) -> Drawing:
    """What the table leaves out. In a narrow window that is the action's words, and its cost if there is room."""
    action, case = slot.action, plan.case
    placeholder = " (a placeholder)" if action.placeholder else ""
    cost = f"{cost_cell(plan, action).rstrip('*')} once{placeholder}, and {case.rough(action.running)} a year to run."
    is_ours = plan.card.assessment.instrument.is_standard and not action.entry.action
    facts = {
        "Cost": cost,
        "Done with": action.done,
        "How": action.how(case.valuation.buys),
        "Words": "Model-written general practice, until you reword it." if is_ours else "",
    }

    def drawing(width: int) -> RenderableType:
        rule = Text("─" * width, theme.QUIET)
        if wide:
            given = {label: one_line(fact) for label, fact in facts.items() if fact}
            return Group(rule, *(HangingText(Text(f"{name:<11}", theme.QUIET), Text(given[name])) for name in given))
        words = first_lines(console, Text(one_line(action.text)), width, MOST_WORD_LINES)
        return Group(rule, words, Text(cost, theme.QUIET)) if len(words.split()) < 3 else Group(rule, words)

    return drawing
