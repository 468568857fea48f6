"""One firm's answers from a spreadsheet or a form tool's export."""
