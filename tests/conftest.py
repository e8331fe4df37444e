import os

# As the command does: threads only slow matrices this small.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
