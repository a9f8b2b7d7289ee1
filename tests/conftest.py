import gc

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("inspection", "annex_a")

# With the CAD kernel loaded, each full collection looks over a million objects.
gc.set_threshold(200_000)

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def plain_environment(monkeypatch):
    for name in ("SOURCE_DATE_EPOCH", "PRUZHINA_DEFAULTS", "PRUZHINA_TEMPLATES"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("PRUZHINA_LANG", "en")
