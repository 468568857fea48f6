"""The names under which a file remembers how far its user has come, and what they chose."""

ACCOUNTS_SEEN = "accounts.seen"
EXPORTED = "report.exported"
SECTIONS = "report.sections"
YES = "yes"
