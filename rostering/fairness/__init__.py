"""How the burden has been shared: per person, against their contract, over time."""
