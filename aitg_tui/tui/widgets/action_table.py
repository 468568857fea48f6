"""The plan's actions, a row each, and the one under the cursor in full."""

from typing import ClassVar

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


def first_lines(console: Console, text: Text, width: int, most: int) -> Text:
    """Wrapped, and cut short where it needs more lines."""
    lines = list(text.wrap(console, max(width, 8)))
    if len(lines) > most:
        lines[most - 1] = cut(Text(" ".join(line.plain.strip() for line in lines[most - 1 :])), width)
    return Text("\n").join(lines[:most])


def _cells(plan: Plan, slot: Slot, *, wide: bool) -> dict[str, str]:
    action = slot.action
    cells = {
        "Action": f"{action.key:<4} {action.title}",
        "Level": f"{action.start:g} → {action.end:g}",
        "What to do": action.text,
        "Owner": action.owner,
        "When" if wide else "Start": slot.quarters if wide else quarter_name(slot.start),
        "Status": action.entry.status,
        "Cost": cost_cell(plan, action),
    }
    if not wide:
        del cells["What to do"]
    return {name: cell if name == "Action" else one_line(cell) for name, cell in cells.items()}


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

    def _widths(self, rows: list[dict[str, str]]) -> dict[str, int]:
        widths = {name: max(len(name), *(Text(row[name]).cell_len for row in rows)) for name in rows[0]}
        if not any(row["Owner"] for row in rows):
            del widths["Owner"]
        if all(row["Status"] == "planned" for row in rows):
            del widths["Status"]
        room = self.app.size.width - 3 - 2 * len(widths)
        if "What to do" in widths:
            widths |= {
                name: min(widths[name], most) for name, most in (("Action", 30), ("Owner", 14)) if name in widths
            }
        for name, least in (("What to do", 20), ("Owner", 12), ("Action", 12)):
            if name in widths:
                widths[name] = max(
                    min(least, widths[name]), min(widths[name], widths[name] + room - sum(widths.values()))
                )
        return widths

    def _fill(self, plan: Plan) -> None:
        wide = self.app.size.width >= theme.WIDE_FROM
        rows = [_cells(plan, slot, wide=wide) for slot in plan.schedule]
        widths = self._widths(rows) if rows else {}
        height = 2 if wide else 1
        if (rows, widths) == self._shown:
            return
        self._shown = rows, widths
        self.clear(columns=True)
        for name, width in widths.items():
            self.add_column(Text(name, justify="right" if name == "Cost" else "left"), width=width)
        for row in rows:
            cells = [first_lines(self.app.console, Text(row[name]), width, height) for name, width in widths.items()]
            cells[-1].justify = "right"
            self.add_row(*cells, height=height)


def action_details(console: Console, plan: Plan, slot: Slot, lines: int) -> Drawing:
    """Its words first, and then as much as fits in so many lines."""
    action, case = slot.action, plan.case
    placeholder = " (a placeholder)" if action.placeholder else ""
    cost = f"{cost_cell(plan, action).rstrip('*')} once{placeholder}, and {case.rough(action.running)} a year to run."
    facts = {
        "Cost": cost,
        "Done with": action.done,
        "How": action.how(case.valuation.buys),
        "Who, when": f"{action.owner or 'No owner yet'}, from {slot.start} to {slot.due}.",
    }

    def drawing(width: int) -> RenderableType:
        words = first_lines(console, Text(one_line(action.text)), width, lines)
        parts: list[RenderableType] = [Text("─" * width, theme.QUIET), words]
        room = lines - len(words.split())
        for label, fact in facts.items():
            text = Text(one_line(fact), theme.QUIET)
            if fact and (needed := len(text.wrap(console, max(width - 11, 8)))) <= room:
                parts.append(HangingText(Text(f"{label:<11}", theme.QUIET), text))
                room -= needed
        return Group(*parts)

    return drawing
