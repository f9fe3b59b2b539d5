"""From results to the terminal, data files, workbooks, reports and charts."""
