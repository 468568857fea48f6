"""The Plan step: the screen, its pages, and the edits that its keys make."""
