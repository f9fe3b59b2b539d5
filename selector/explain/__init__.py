"""A design in words: its steps, its assumptions, and why a member fails."""
