"""The AI Transformation Gap Index."""
