"""The yardstick: a Textual application that shows one screenful of text, and swaps it at each key."""

from textual.app import App, ComposeResult
from textual.widgets import Static


class Bare(App[None]):
    presses = 0

    def screenful(self) -> str:
        width, height = self.size
        line = f"line of plain words, number {self.presses} " * width
        return "\n".join([f"screen {self.presses}.", *[line[: width - 1]] * (height - 1)])

    def compose(self) -> ComposeResult:
        yield Static(self.screenful(), markup=False)

    def on_key(self) -> None:
        self.presses += 1
        self.query_one(Static).update(self.screenful())


if __name__ == "__main__":
    Bare().run()
