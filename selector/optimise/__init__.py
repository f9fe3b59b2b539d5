"""What couples members: groups, and the cap and the charge on distinct profiles."""
