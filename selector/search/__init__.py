"""The search: which profile, steel and bracing each member gets."""
