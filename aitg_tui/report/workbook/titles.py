"""The sheets, in their order, with what each is for."""

INSTRUCTIONS = "Instructions"
DASHBOARD = "IC Dashboard"
CASE = "Business Case"
ACTIONS = "Actions"
SURVEY = "Survey"
RESPONDENTS = "Respondents"
SCORER = "Company Scorer"
IASS = "IASS Calculator"
IFS = "IFS Calculator"
LOOKUP = "t-hat Lookup"
VCB = "VCB Model"
SENSITIVITY = "Sensitivity"
CONSTANTS = "Constants"
CHECKS = "Checks"

PURPOSES = {
    INSTRUCTIONS: "This page.",
    DASHBOARD: "One page for the board or the investment committee: the plan, the score, and what to bear in mind.",
    CASE: "What the plan costs and brings, from the accounts to its net present value. Our extension of the framework.",
    ACTIONS: "Each action's target and cost. Give any other answer a target to add it.",
    SURVEY: "Each answer with its evidence tier, and what it counts as after the evidence gate.",
    RESPONDENTS: "What each respondent said. Their lower median stands in where the assessor gave no answer.",
    SCORER: "The six dimensions, the score (AITG) with its band, the gap, and disruption risk.",
    IASS: "How far AI can take this industry: its susceptibility (IASS) and its ceiling.",
    IFS: "Five feasibility factors (IFS), which delay the value and put some of it at risk.",
    LOOKUP: "Where the score lies on the adoption curve, in months (t-hat).",
    VCB: "The framework's Value Creation Bridge: what closing the whole gap is worth to an acquirer (ΔEV).",
    SENSITIVITY: "ΔEV under other readiness and other exit multiples.",
    CONSTANTS: "The model's constants, each with its origin.",
    CHECKS: "Whether every input is valid, and whether the figures are still those that were exported.",
}
