"""The parts of the planning benchmark. Each module has `run(data)`, as a suite does."""
