"""From a design to what a user is told: records, totals, steps, assumptions and curves."""
