"""Calibration, rater agreement, the backtest, and the comparison with the paper."""
