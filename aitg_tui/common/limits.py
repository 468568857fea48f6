"""Sizes past which input is refused; docs/formats.md lists them."""

MB = 1_000_000

EVIDENCE_BYTES = 2_000 * MB
SHEET_BYTES = 20 * MB
TABLE_BYTES = 200 * MB
UNPACKED_WORKBOOK_BYTES = 1_000 * MB
TABLE_ROWS = 500_000
TABLE_COLUMNS = 2_000
TABLE_CELLS = 50_000_000
NESTING = 20
DRAWS = 1_000_000
TEXT_CHARACTERS = 100_000
QUESTIONS = 500
COST_YEARS = 30
AMOUNT = 1e18
PLAN_STEPS = 24  # the search for a proposal grows steeply with this
