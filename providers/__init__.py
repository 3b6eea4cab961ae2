"""One package for each provider type. Each exports its adapter class as `ADAPTER`."""
