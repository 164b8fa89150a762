"""Putting an editor's page together from its replies, as `static/js/regions.js` does."""

import re

_REGION = re.compile(r"<!--([0-9a-f]{16})(?:/-->|-->(.*?)<!--/-->)", re.DOTALL)


class Regions:
    """Those of the last page read."""

    def __init__(self) -> None:
        self._by_digest: dict[str, str] = {}

    @property
    def held(self) -> str:
        """For the next request's field of that name."""
        return " ".join(self._by_digest)

    def read(self, reply: str) -> str:
        """The whole page, without the regions' marks."""
        before, self._by_digest = self._by_digest, {}

        def content(region: re.Match[str]) -> str:
            digest, sent = region.groups()
            self._by_digest[digest] = before[digest] if sent is None else sent
            return self._by_digest[digest]

        return _REGION.sub(content, reply)
