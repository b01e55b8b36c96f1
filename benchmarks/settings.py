"""The site as it is deployed, with one more page: an empty one, to compare the others with."""

from trainbank.settings import *  # noqa: F403

ROOT_URLCONF = "benchmarks.urls"
