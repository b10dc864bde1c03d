"""Seeded hypothesis profiles: `ci` by default, and `long` with HYPOTHESIS_PROFILE=long."""

import os

from hypothesis import HealthCheck, settings

for name, examples in (("ci", 70), ("long", 3000)):
    settings.register_profile(
        name,
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=[HealthCheck.too_slow, HealthCheck.data_too_large],
    )
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "ci"))
