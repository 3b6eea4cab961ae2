# TMF673's error codes are free text, so a failed call is judged by its HTTP status.
codes: {}

# Words are matched by their letters alone, in lower case.
# A task's `state`: pending, done, or the unified code to raise.
states:
  accepted: pending
  acknowledged: pending
  inprogress: pending
  pending: pending
  done: done
  completed: done
  rejected: invalid_request
  cancelled: unavailable
  terminatedwitherror: unavailable

# A task's `validationResult`, which is free text too.
results:
  success: success
  partial: partial
  closematch: partial       # AT&T
  closematchmdu: partial    # AT&T: a building with several dwellings
  fail: fail
  fails: fail
  nomatch: fail             # AT&T

# Canonical names that `addresses_at` takes as filters, beside the street and place fields.
filters: {country: country, country_code: countryCode.value}
