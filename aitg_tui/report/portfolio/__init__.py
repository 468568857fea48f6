"""A portfolio or a group as a document, as data and as a workbook."""
