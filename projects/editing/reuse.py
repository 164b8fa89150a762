"""What the editor keeps between requests. Revisions, memos, exports and the API's results never draw on it."""

from loads.reuse import Reuse

# Several projects the size of the benchmark's tower.
RECENT = Reuse(200_000)
