"""Colleagues give away and exchange published shifts."""
