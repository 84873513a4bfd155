"""Demand in blocks, which people get by the week that they have painted."""
