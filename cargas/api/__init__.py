"""The HTTP API. Its paths, parameters and keys are public: add to them, but never change or remove one."""

ROOT = "/api/v1/"


def is_api(path: str) -> bool:
    return f"{path}/".startswith(ROOT)
