"""What differs between the editions of NBR 8800. An edition is a value that the checks are given."""
