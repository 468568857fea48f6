"""Bringing answers into an assessment that may already hold some."""
