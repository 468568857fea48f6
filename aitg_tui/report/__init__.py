"""One document of sections, tables and charts, and the formats that render it."""
