"""From arrays in Python to invariants: relgb.tda against multipers, with GUDHI as a witness."""
