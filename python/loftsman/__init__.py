"""Loftsman: a B-rep and NURBS geometry kernel."""
