"""What screens and dialogs are built on: their base classes, the open assessment, and work in threads."""
