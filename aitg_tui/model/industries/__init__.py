"""From an industry as a user or a list gives it to one of the calibration's."""
