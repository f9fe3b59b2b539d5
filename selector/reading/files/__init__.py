"""From bytes to sheets."""
