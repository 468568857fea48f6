"""What reading a table or a folder gives."""

from dataclasses import dataclass, field

from aitg_tui.assessment.instrument import Instrument
from aitg_tui.common.errors import Fault
from aitg_tui.model.calibration import Calibration
from aitg_tui.portfolio.batch import FirmBatch


@dataclass
class FoundFirms:
    batches: list[FirmBatch] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    left_out: int = 0
    """The number of rows or files that `faults` are about."""
    notices: list[str] = field(default_factory=list)
    instruments: dict[str, Instrument] = field(default_factory=dict)
    calibrations: dict[str, Calibration] = field(default_factory=dict)
    """Like `instruments`, those that the firms were scored with, by label."""

    def scored_with(self, instrument: Instrument, calibration: Calibration) -> None:
        self.instruments[instrument.label] = instrument
        self.calibrations[calibration.label] = calibration
