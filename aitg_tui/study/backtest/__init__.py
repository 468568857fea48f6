"""Whether scores foretell outcomes."""
