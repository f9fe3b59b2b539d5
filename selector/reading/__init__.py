"""From flags, files and DataFrames to validated members, or to every fault that they hold."""
