"""Shell completion for the first word, which may be a command or a file."""

from collections.abc import Mapping

from click.shell_completion import CompletionItem


def first_word(incomplete: str, commands: Mapping[str, tuple[str, str]]) -> list[CompletionItem]:
    # Shells drop the other suggestions once files are offered, so files come only when no command fits.
    fitting = [
        CompletionItem(name, help=summary) for name, (_, summary) in commands.items() if name.startswith(incomplete)
    ]
    return fitting if fitting or incomplete.startswith("-") else [CompletionItem(incomplete, type="file")]
