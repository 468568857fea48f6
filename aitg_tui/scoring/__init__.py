"""From an assessment to its figures, their derivations, findings and levers."""
