from rich.console import Console

from aitg_tui.report.chart_data import TimelineTask, Tone
from aitg_tui.report.charts import timeline_chart
from aitg_tui.report.formats.terminal import render_block
from tests.report.showcase import QUARTERS


def printed(block, width):
    console = Console(width=width, color_system=None)
    with console.capture() as capture:
        console.print(render_block(block))
    return [line.rstrip() for line in capture.get().splitlines()]


def test_a_timeline_puts_each_bar_under_its_quarters():
    tasks = [TimelineTask("[b]Hire", 0, 1, tone=Tone.DARK), TimelineTask("A label that is far too long to fit", 3, 4)]
    assert printed(timeline_chart("When", QUARTERS[:5], tasks, {Tone.DARK: "Done"}), 40) == [
        "When",
        "                    Q1  Q2  Q3  Q4  Q1",
        "                    2027            2028",
        "[b]Hire             ████████·   ·   ·",
        "A label that is f…  ·   ·   ·   ▓▓▓▓▓▓▓▓",
        "█ Done",
    ]


def test_a_timeline_names_each_quarter_when_the_year_comes_first():
    quarters = ["2027 Q3", "2027 Q4", "2028 Q1"]
    _, years, names, _ = printed(timeline_chart("When", quarters, [TimelineTask("Hire", 0, 2)]), 24)
    assert (years.split(), names.split()) == (["2027", "2028"], ["Q3", "Q4", "Q1"])
