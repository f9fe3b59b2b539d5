"""The best profile, steel and bracing for each member taken alone."""
