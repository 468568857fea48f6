"""The scorecard as JSON. Its keys are public: they may be added to, and never renamed or removed."""

from dataclasses import asdict
from typing import Any

from aitg_tui.assessment.assessment import Assessment
from aitg_tui.common.version import __version__
from aitg_tui.scoring.findings import findings_of
from aitg_tui.scoring.scorecard import Scorecard, scorecard_from
from aitg_tui.scoring.standing import Standing


def result_of(standing: Standing) -> dict[str, Any]:
    """While a whole dimension is open, whatever needs an AITG is null."""
    assessment, card = standing.assessment, scorecard_from(standing)
    company = assessment.company
    return {
        "company": {"name": company.name, "industry": company.industry, "currency": company.currency},
        "scores": {
            "dimensions": {item.key: item.score for item in standing.dimensions},
            "aitg": standing.aitg,
            "ceiling": standing.ceiling,
            "ir": standing.ir,
            "gap": card and card.gap,
            "uq": standing.uq,
            "aitg_band": card and list(card.aitg_band),
            "ir_band": card and list(card.ir_band),
            "limited_confidence": card and card.limited_confidence,
            "capped": standing.capped,
            "open": [reading.id for reading in standing.open],
            "not_applicable": [reading.id for reading in standing.not_applicable],
            "provisional": bool(standing.open),
            "aitg_range": list(standing.aitg_range),
        },
        "feasibility": {
            "factors": {item.key: item.score for item in standing.factors},
            "delay": card and float(card.outcome.delay),
            "residual": card and float(card.outcome.residual),
        },
        "trajectory": card and _trajectory(card),
        "risk": card and {"adri": card.adri, "level": card.risk_level, "moat": float(card.outcome.moat)},
        "value": card and _value(card),
        "simulation": card and _simulation(card),
        "findings": [
            {"key": item.key, "title": item.title, "text": item.full_text}
            for item in findings_of(standing, card, always_graded=True)
        ],
        "provenance": provenance_of(assessment),
    }


def provenance_of(assessment: Assessment) -> dict[str, str]:
    return {
        "version": __version__,
        "calibration": assessment.calibration.label,
        "questionnaire": assessment.instrument.label,
        "fingerprint": assessment.fingerprint,
    }


def _trajectory(card: Scorecard) -> dict[str, Any]:
    figures = {name: float(getattr(card.outcome, name)) for name in ("t_hat", "t50", "ramp_increment")}
    return {**figures, "wave": card.wave}


def _value(card: Scorecard) -> dict[str, Any]:
    names = ("scale_factor", "run_rate", "terminal_value", "interim_cash_flow", "total_cost", "cost_npv")
    return {
        **{name: float(getattr(card.outcome, name)) for name in names},
        "pools": {
            pool.key: {name: figure for name, figure in asdict(pool).items() if name not in ("key", "name")}
            for pool in card.pools
        },
        "delta_ev": card.delta_ev,
        "discounted_delta_ev": card.discounted_delta_ev,
        "below_range": card.below_range,
        "value_density": card.value_density,
        "tier": card.tier,
        "screening_estimate": card.screening_estimate,
    }


def _simulation(card: Scorecard) -> dict[str, Any]:
    simulation = card.simulation
    return {
        "delta_ev": simulation.delta_ev._asdict(),
        "value_density": simulation.value_density._asdict(),
        "chance_of_loss": simulation.chance_of_loss,
        "signal": simulation.signal,
        "draws": card.parameters.draws,
        "seed": card.parameters.seed,
    }
