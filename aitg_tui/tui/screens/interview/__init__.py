"""The interview: a question a screen."""
