"""The parts of `python -m benchmarks faults`. Django is set up before any is imported."""
