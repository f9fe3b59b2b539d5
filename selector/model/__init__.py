"""What reading hands to the search: the inputs, validated members and prices."""
