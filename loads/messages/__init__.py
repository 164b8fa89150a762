"""Words in either language, and the problems and notices that are made of them."""

from loads.messages.problems import (
    InvalidError,
    Level,
    Notice,
    Path,
    Problem,
    RefusalError,
    Spot,
    merged,
    reading,
    warning,
)
from loads.messages.text import (
    LANGUAGES,
    Joined,
    Label,
    Text,
    Words,
    excerpt,
    folded,
    follow_language,
    in_english,
    language,
    some,
    spellings,
)
