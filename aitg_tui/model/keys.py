"""The framework's fixed vocabulary. Array axes follow these orders."""

DIMENSIONS = ("DIM", "PAC", "WAR", "DAR", "APR", "OAC")
FACTORS = ("OCC", "DR", "VTR", "CRS", "REG")
TIMING_FACTORS, RISK_FACTORS = slice(0, 2), slice(2, 5)
"""Along a factors axis: OCC and DR, which delay the value, and the three that put it at risk."""
COMPONENTS = DIMENSIONS + FACTORS
SUB_SCORES = ("CTD", "DRSA", "PRI", "RFF", "CADR", "CLSR")
POOLS = ("labor", "revenue", "working_capital", "risk", "operations", "customer", "data")
MOAT_PARTS = ("switching_costs", "network_effects", "regulatory_barriers", "proprietary_data")
TIERS = ("A", "B", "C", "D")
COVERAGES = ("large_cap", "mid_cap", "small_cap", "private")
SCENARIOS = ("Conservative", "Base case", "Aggressive")
WAVES = ("Foundation AI", "Generative and agentic AI", "Autonomous AI")

SUB_SCORE_NAMES = {
    "CTD": "Cognitive task density",
    "DRSA": "Data richness",
    "PRI": "Process repeatability",
    "RFF": "Regulatory freedom",
    "CADR": "Competitive diffusion",
    "CLSR": "Labor substitutability",
}
TIER_NAMES = {
    "A": "public, structured",
    "B": "public, unstructured",
    "C": "verified in diligence",
    "D": "no evidence",
}
RISK_LEVELS = ("Low", "Moderate", "High", "Critical")
RISK_ACTIONS = (
    "Review once a year",
    "Plan the change over three to five years",
    "Invest now",
    "Escalate to the board now",
)
