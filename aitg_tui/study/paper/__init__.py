"""The paper's published figures, recomputed with the engine that scores assessments."""
