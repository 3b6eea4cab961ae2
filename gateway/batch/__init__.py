"""The work behind `address-gateway batch`. It is no public API: in code, use `validate_many`."""
