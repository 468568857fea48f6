"""Corrections to Textual and its add-ons. Whatever touches their private parts is here."""
