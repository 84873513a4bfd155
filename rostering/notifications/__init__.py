"""Telling people what has happened, in the app and by mail."""
