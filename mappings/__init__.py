"""YAML tables: provider codes, field names, aliases and street words. Read them with `gateway.tables.table`."""
