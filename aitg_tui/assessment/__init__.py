"""What an assessment holds: the instrument, answers, evidence and financials."""
