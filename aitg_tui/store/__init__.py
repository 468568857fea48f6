"""The .aitg file."""
