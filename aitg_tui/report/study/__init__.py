"""The study tools' results, as sections."""
