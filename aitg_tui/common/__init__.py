"""What every layer needs: errors, limits, safe text, numbers, and whole-file writes."""
