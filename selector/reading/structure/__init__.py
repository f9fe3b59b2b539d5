"""From a table of members or forces to a structure."""
