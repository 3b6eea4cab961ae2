"""The service behind `address-gateway serve`. Its public surface is its HTTP routes."""
