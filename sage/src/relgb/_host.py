"""What relgb takes from Sage, whole or in passagemath's parts."""

import importlib
import importlib.util

# Sage's modules import each other in cycles, and load only in the order of its own start.
if importlib.util.find_spec("sage") is None:
    raise ImportError("relgb needs SageMath, or the packages of: pip install 'relgb[passagemath]'")
importlib.import_module(
    "sage.all" if importlib.util.find_spec("sage.all") else "sage.all__sagemath_singular"
)
