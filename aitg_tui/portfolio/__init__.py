"""Many firms: reading them, ranking them, and adding up a group."""
