"""What cannot work, and why: for a period, a person and a gap."""
