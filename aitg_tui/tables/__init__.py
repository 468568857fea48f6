"""Any file as a grid of cells: delimited text, workbooks and their encodings."""
