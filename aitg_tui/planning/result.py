"""A plan as JSON. Its keys are public: they may be added to, and never renamed or removed."""

from dataclasses import asdict
from typing import Any

from aitg_tui.model.keys import COMPONENTS, DIMENSIONS
from aitg_tui.planning.actions import Action
from aitg_tui.planning.cautions import cautions_of, wanted_inputs, why_nothing_pays
from aitg_tui.planning.levers import CostedLever, first_steps
from aitg_tui.planning.plan import Plan
from aitg_tui.planning.progress import Progress, progress_of
from aitg_tui.planning.schedule import Slot
from aitg_tui.scoring.result import provenance_of


def _action(action: Action) -> dict[str, Any]:
    whole = int if action.key not in COMPONENTS else float
    return {
        "key": action.key,
        "title": action.title,
        "start": whole(action.start),
        "end": whole(action.end),
        "action": action.text,
        "cost": action.cost,
        "running": action.running,
        "placeholder": action.placeholder,
    }


def _scheduled(slot: Slot, buys: bool) -> dict[str, Any]:
    action = slot.action
    return {
        **_action(action),
        "how": action.how(buys),
        "owner": action.owner,
        "start_date": slot.start.isoformat(),
        "due": slot.due.isoformat(),
        "status": action.entry.status,
        "done_when": action.done,
    }


def lever_result(lever: CostedLever) -> dict[str, Any]:
    figures = {name: getattr(lever, name) for name in ("yearly_gain", "npv", "most_worth_paying", "claimed")}
    return {**_action(lever.action), **figures}


def _progress(progress: Progress) -> dict[str, Any]:
    return {
        "since_round": progress.earlier.round,
        "aitg_before": progress.aitg_before,
        "aitg": progress.card.aitg,
        "moves": [asdict(move) for move in progress.moves],
        "targets": [asdict(target) for target in progress.targets],
        "yearly_gain": progress.yearly_gain,
        "backed_gain": progress.backed_gain,
        "measured_gain": progress.measured_gain,
    }


def plan_result(plan: Plan) -> dict[str, Any]:
    case, card, valuation = plan.case, plan.card, plan.case.valuation
    accounts, company, progress = valuation.accounts, card.assessment.company, progress_of(card)
    figures = ("yearly_gain", "one_off_cost", "running_cost", "cash_flows", "cash_value", "terminal_value", "npv")
    return {
        "company": {"name": company.name, "industry": company.industry, "currency": company.currency},
        "proposed": plan.proposed,
        "budget": plan.budget,
        "route": valuation.route,
        "scale_factor": valuation.scale,
        "accounts": {"revenue": accounts.revenue, **accounts.amounts, "from_norms": list(accounts.from_norms)},
        "pools": {
            line.key: {"line": line.line, "basis": line.basis, "baseline": line.baseline, "yearly_gain": gain}
            for line, gain in zip(valuation.lines, case.pool_gains.tolist(), strict=True)
        },
        "actions": [_scheduled(slot, valuation.buys) for slot in plan.schedule],
        "scores": {"aitg": case.aitg, "dimensions": dict(zip(DIMENSIONS, case.scores.tolist(), strict=False))},
        **{name: getattr(case, name) for name in figures},
        "payback_year": case.payback_year,
        "simulation": {
            **{name: getattr(case.range, name)._asdict() for name in ("yearly_gain", "npv", "one_off_cost")},
            "chance_of_loss": case.range.chance_of_loss,
            "draws": card.parameters.draws,
            "seed": card.parameters.seed,
        },
        "get_first": next((item.path for item in wanted_inputs(case)), None),
        "cautions": [asdict(caution) for caution in cautions_of(plan)],
        "why_no_action": None if case.actions else why_nothing_pays(plan),
        "first_steps": [] if case.actions else [lever_result(lever) for lever in first_steps(valuation)],
        "budget_curve": [
            {"cost": offer.cost, "yearly_gain": offer.yearly_gain, "npv": offer.npv} for offer in plan.curve.offers
        ],
        "progress": progress and _progress(progress),
        "provenance": provenance_of(card.assessment),
    }
