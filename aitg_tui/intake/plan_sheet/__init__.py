"""The plan as a spreadsheet, a row an action, and the edits that come back in it."""
