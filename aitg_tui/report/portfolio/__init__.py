"""A portfolio as a document, a table and a workbook."""
