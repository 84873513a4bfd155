"""A whole installation in one file, from and to either database. See docs/backups.md."""
