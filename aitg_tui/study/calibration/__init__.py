"""Making and adopting calibrations: industries, the frontier and θ."""
