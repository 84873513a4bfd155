"""Demand as staffing levels through the day, from which a run designs the shifts."""
