"""The REST API: `core` is what all endpoints share, and `subjects` has the endpoints."""
