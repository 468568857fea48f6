"""Looking after .aitg files: checking one, and starting the next round from one."""

from dataclasses import asdict
from pathlib import Path

import click

from aitg_tui.cli.options import FILE, force_option, json_option
from aitg_tui.cli.output import print_json, print_sections, say, warn
from aitg_tui.common.errors import InputError, refuse
from aitg_tui.common.text import count


@click.command()
@click.argument("file", type=FILE)
@json_option
def verify(file: Path, as_json: bool) -> None:
    """Check an .aitg file: its structure, every value, its history, and each evidence file's SHA-256.

    Exits with 2 if anything is at fault.
    """
    from aitg_tui.report.document import Row, Section, Table
    from aitg_tui.store.verification import examine, faults_of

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
    from aitg_tui.store.database import SUFFIX
    from aitg_tui.store.files import create

    if output.suffix.lower() != SUFFIX:
        raise refuse(output, "A new round is kept in an .aitg file.", f"End the name with {SUFFIX}.")
    loaded = load(file)
    if output.exists() and output.samefile(file):
        raise refuse(output, "This is the last round's own file, which would be lost.", "Choose another name.")
    for notice in loaded.notices:
        warn(notice)
    assessment = next_round(loaded.assessment)
    create(output, assessment, force=force)
    say(f"Round {assessment.engagement.round} of {assessment.company.name} is in {output}.")
    if assessment.evidence:
        say(f"Due for renewal: {count(len(assessment.evidence), 'item')} of evidence, still counted until then.")
