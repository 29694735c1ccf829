"""relgb against its peers: the same input, the same answer, in the same run."""
