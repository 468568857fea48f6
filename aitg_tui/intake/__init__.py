"""Answer sheets and spreadsheets, in and out."""
