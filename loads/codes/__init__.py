"""The codes. Each is a package here that names its `loads.rules.Code` as `CODE`. Nothing imports them."""
