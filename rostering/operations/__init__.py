"""Running an installation: its environment, its processes and their health."""
