"""What analysis programs export. Each program is a description of its tables, signs and axes."""
