"""The framework's mathematics: pure functions on numbers or arrays, and the calibration as data."""
