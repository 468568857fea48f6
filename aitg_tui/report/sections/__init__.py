"""Each part of the report, written once for the terminal, the application and every file format."""
