"""The AI Transformation Gap Index: load an assessment, score it, write its report."""

from aitg_tui.common.version import __version__

TYPE_CHECKING = False
if TYPE_CHECKING:
    from aitg_tui.api import Assessment, InputError, Scorecard, load, score, write_report

__all__ = ["Assessment", "InputError", "Scorecard", "__version__", "load", "score", "write_report"]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        # The command imports this package too, and must not wait for numpy and pydantic.
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from aitg_tui import api

        return getattr(api, name)
