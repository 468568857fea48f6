"""Looking after .aitg files: checking one, sharing one, and starting the next round from one."""

from dataclasses import asdict
from pathlib import Path

import click

from aitg_tui.cli.export import names_option, notes_option
from aitg_tui.cli.options import FILE, force_option, json_option
from aitg_tui.cli.output import print_json, print_sections, say, warn
from aitg_tui.common.errors import InputError
from aitg_tui.common.text import count, listed


@click.command()
@click.argument("file", type=FILE)
@click.option("--recover", "copy", type=FILE, metavar="NEW.aitg", help="Make a mended copy, and check that instead.")
@force_option
@json_option
def verify(file: Path, copy: Path | None, force: bool, as_json: bool) -> None:
    """Check an .aitg file: its structure, every value, its history, and each evidence file's SHA-256.

    Exits with 2 if anything is at fault.
    """
    from aitg_tui.report.document import Row, Section, Table
    from aitg_tui.store.recovery import recover
    from aitg_tui.store.verification import examine, faults_of

    if copy:
        for notice in recover(file, copy, force=force):
            warn(notice)
        file = copy
    _, checks = examine(file)
    faults = faults_of(checks)
    if as_json:
        print_json({"ok": not faults, "checks": [{**asdict(check), "ok": not check.faults} for check in checks]})
    else:
        rows = [
            Row(
                [
                    check.subject,
                    f"{check.detail}, SHA-256 {check.sha256[:12]}…" if check.sha256 else check.detail,
                    "FAULT" if check.faults else "sound",
                ],
                strong=bool(check.faults),
            )
            for check in checks
        ]
        title = f"{file.name} has {count(len(faults), 'fault')}" if faults else f"{file.name} is sound"
        print_sections([Section("verify", title, [Table(["Checked", "Holds", "Result"], "lll", rows)])])
    if faults:
        raise InputError(faults)


@click.command()
@click.argument("file", type=FILE)
@click.option("-o", "--output", type=FILE, required=True, metavar="NEW.aitg", help="The file for the new round.")
@force_option
def reassess(file: Path, output: Path, force: bool) -> None:
    """Start a new round from the last one, which stays as it is.

    The new file is dated today. It has the same answers, and all evidence is marked for renewal.
    """
    from aitg_tui.intake.load import load
    from aitg_tui.planning.progress import next_round
    from aitg_tui.store.files import check_new_name, create

    check_new_name(output, file)
    loaded = load(file)
    for notice in loaded.notices:
        warn(notice)
    assessment = next_round(loaded.assessment)
    create(output, assessment, force=force)
    say(f"Round {assessment.engagement.round} of {assessment.company.name} is in {output}.")
    if assessment.evidence:
        say(f"Due for renewal: {count(len(assessment.evidence), 'item')} of evidence, still counted until then.")


@click.command()
@click.argument("file", type=FILE)
@click.option("-o", "--output", type=FILE, required=True, metavar="COPY.aitg", help="The copy to send.")
@notes_option
@names_option
@click.option("--no-evidence", is_flag=True, help="Leave out evidence files, links and titles. Their tiers stay.")
@force_option
def share(file: Path, output: Path, no_notes: bool, no_names: bool, no_evidence: bool, force: bool) -> None:
    """Write a copy that is safe to mail.

    It has the same figures, and no private note, no history and no trace of deleted text.
    """
    from aitg_tui.intake.load import load
    from aitg_tui.store import sharing

    loaded = load(file)
    for notice in loaded.notices:
        warn(notice)
    kept = {"notes": not no_notes, "names": not no_names, "evidence": not no_evidence}
    sharing.share(loaded.assessment, output, force=force, **kept)
    left_out = ["history", *(["private notes"] if kept["notes"] else []), *(name for name in kept if not kept[name])]
    say(f"Wrote {output}, with the same figures and no {listed(left_out, 'or')}.")
    if still_there := [name for name in kept if kept[name]]:
        flags = listed((f"--no-{name}" for name in still_there), "or")
        say(f"It still has the {listed(still_there)}: to leave them out, add {flags}.")
