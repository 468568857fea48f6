"""The Report step: the screen, and the lines of its form."""
