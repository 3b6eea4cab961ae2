# The unified codes, and what an HTTP status means when the provider's own code is in no table.
meanings:
  address_not_found: the provider does not know this address
  postcode_not_found: the provider does not know this postcode
  multiple_matches: several addresses match
  low_confidence: the nearest match is not close enough to be trusted
  undeliverable: mail is not delivered to this address
  unit_missing: the building has units, and none was given
  unit_not_found: the building is known, but this unit is not
  street_not_verified: the street was not checked
  extra_input: part of the input is not part of the address
  missing_field: a required part of the address is missing
  invalid_field: a part of the address is malformed
  field_mismatch: two parts of the address disagree
  invalid_config: the configuration is wrong
  invalid_request: the request is malformed
  unauthenticated: the credentials are missing or were refused
  forbidden: the credentials do not allow this call
  quota_exceeded: the credit or quota is spent
  rate_limited: too many requests
  not_found: there is no such resource
  conflict: the request conflicts with the resource's state
  unsupported: the provider cannot do this
  timeout: no answer came in time
  unavailable: the provider is failing or cannot be reached
  bad_response: the reply is not what the provider's API promises

statuses:
  3xx: {code: bad_response, message: "the reply is a redirect, which is never followed; check base_url"}
  401: {code: unauthenticated}
  402: {code: quota_exceeded}
  403: {code: forbidden}
  404: {code: not_found, message: there is no such resource or route; check the id and base_url}
  405: {code: unsupported}
  407: {code: unauthenticated, message: the proxy refused the credentials}
  408: {code: timeout}
  409: {code: conflict}
  410: {code: not_found}
  429: {code: rate_limited}
  4xx: {code: invalid_request}
  501: {code: unsupported}
  5xx: {code: unavailable}
  other: {code: bad_response}
