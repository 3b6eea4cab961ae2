"""The `address-gateway` command."""
