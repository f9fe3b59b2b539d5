"""From a design to its records, totals and curves."""
