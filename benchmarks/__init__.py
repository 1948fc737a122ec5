"""Measurements against peers and against the papers. Run each from the checkout: python -m benchmarks.NAME"""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # one core means one core
os.environ.setdefault("SYNTHREC_CACHE", "off")  # so that compilation is measured
