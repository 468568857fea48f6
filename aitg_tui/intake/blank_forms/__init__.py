"""Blank forms to send ahead. Each reads back once it is filled in."""
