"""Cross-validation: the same problems go to relgb and to each host's own Gröbner routines."""
