"""The framework's terms, in plain words."""

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.report.document import Row, Section, Table

GLOSSARY = {
    "AITG": "The firm's score from 0 to 10: the mean of six dimensions, each the mean of its questions.",
    "Ceiling": "The best score that today's AI allows in an industry: its IASS × the frontier multiplier (AFC).",
    "IASS": "How much of an industry's work AI can take on, after regulation (ψ).",
    "AFC, θ": "How much progress in AI has raised a ceiling, and how sensitive the industry is to that progress.",
    "Gap": "The ceiling less the score.",
    "IR": "The score as a share of the ceiling, out of 10. Use it to compare across industries.",
    "Capped": "A 3 or 4 with no evidence counts as 2. The answer is kept, and evidence lifts the cap at any time.",
    "Tiers A–D": "Strength of evidence. A: public and structured, such as filings. B: public and unstructured, such as"
    " earnings calls. C: internal, and verified. D: none.",
    "UQ": "The uncertainty of the score, in points either way. Stronger evidence narrows it.",
    "Limited Confidence": "Public sources back less than half of the score, as in most interviews.",
    "Provisional": "Some questions are open. They are left out, never counted as 0.",
    "Desk score": "A dimension or factor judged straight from the rubric, in place of its questions.",
    "Wave": "The stage of adoption: 1 foundation AI, 2 generative and agentic AI, 3 autonomous AI.",
    "IFS": "Feasibility: five factors from Q25. OCC and DR delay the value; VTR, CRS and REG put some of it at risk.",
    "ΔEV": "The enterprise value still to be had from AI over five years, after risk and cost.",
    "Value density": "The net return on cost: ΔEV for each unit spent; 0× breaks even.",
    "Value tier": "A grade of the value density: 1 from 2×, 2 from 1×, and else 3.",
    "Pool": "One of seven places where AI adds earnings, such as labor or customer experience.",
    "Screening estimate": "A value from standard shares of revenue, for want of the firm's own figures.",
    "Bottleneck, CES": "A pool's value follows the weakest dimension that it needs. CES is the formula for that.",
    "Φ": "The scale factor: the share of each pool that a firm of this size can reach with AI that it builds.",
    "P10, P50, P90": "The low, middle and high case of the simulated outcomes. “Likely” means P10 to P90.",
    "Signal": "Invest, Monitor, Diligence or Do Not Invest: the paper's screen for an acquirer. It is not advice.",
    "Sobol index": "The share of the value's spread that comes from one input.",
    "ADRI": "The risk of standing still, from 0 to 10: roughly the percent chance a year of losing ground to rivals.",
    "Moat": "How well the firm is shielded from rivals, from 0 to 1.",
    "Build, buy": "A large firm can build its own AI. A smaller one buys it, and is below the range of ΔEV.",
    "Net present value": "A plan's gains less its costs, in today's money: five years of cash, and what follows.",
    "Placeholder": "A cost that nobody has entered yet, taken as a share of the firm's net revenue.",
    "Norm": "An industry's usual payroll, direct costs or EBITDA, used for want of the firm's own.",
    "Origin": "Where a constant comes from: the paper, this tool (fitted to the paper, or assumed), or the assessor.",
}


def glossary_section(assessment: Assessment) -> Section:
    hidden = ("Signal", "Value tier") if assessment.engagement.self_assessment else ()
    rows = [Row([term, meaning]) for term, meaning in GLOSSARY.items() if term not in hidden]
    return Section("glossary", "Glossary", [Table(["Term", "Meaning"], "ll", rows)])
