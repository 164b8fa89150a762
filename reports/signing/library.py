"""The parts of pyHanko that sign, imported quietly."""

import warnings

with warnings.catch_warnings():
    # pyHanko imports DSA, which we never use, and the notice would reach the user's terminal.
    warnings.filterwarnings("ignore", message="DSA is deprecated")
    from pyhanko.sign import fields, signers
    from pyhanko.sign.timestamps import HTTPTimeStamper as TimeStamper
    from pyhanko.sign.validation import generic_cms

__all__ = ["TimeStamper", "fields", "generic_cms", "signers"]
