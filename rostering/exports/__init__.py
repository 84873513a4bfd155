"""Rosters and hours as files."""
