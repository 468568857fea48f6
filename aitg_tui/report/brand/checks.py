"""Trying a brand's files when they are chosen, so that a bad one is not first met at a deadline."""

from aitg_tui.report.brand.logo import read_logo
from aitg_tui.report.brand.profile import Brand


def check_files(brand: Brand) -> None:
    if brand.logo:
        read_logo(brand.logo)
    if brand.word_template:
        from aitg_tui.report.formats.word.file import WordFile

        WordFile(brand)
    if brand.slides_template:
        from aitg_tui.report.formats.slides.deck import Deck

        Deck(brand)
