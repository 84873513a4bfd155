"""Blocks by painted weeks, after Thomas (2013). `search` and `programme` load the optimisers."""
