"""Routing, retries, limits, the breaker, the cache, authentication, and the only HTTP code."""
