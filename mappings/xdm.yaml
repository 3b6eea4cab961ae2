# The `xdm:status` that each verdict sets.
statuses:
  valid: active
  corrected: active
  plausible: pending_verification
  ambiguous: pending_verification
  incomplete: incomplete
  invalid: incomplete

# These record someone's decision not to use the address, which its existing does not undo.
kept_statuses: [blocked, blacklisted]
