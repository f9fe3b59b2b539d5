"""From sheets to typed columns: headers, layout and values."""
