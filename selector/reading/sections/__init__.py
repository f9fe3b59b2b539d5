"""Users' catalogs."""
