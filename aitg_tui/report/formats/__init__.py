"""The formats that render a document."""
