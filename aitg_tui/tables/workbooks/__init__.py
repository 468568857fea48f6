"""The worksheets of xlsx, ods and xls files."""
