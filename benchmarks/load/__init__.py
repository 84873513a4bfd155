"""The parts of `python -m benchmarks load`. Django is set up before they are imported."""
